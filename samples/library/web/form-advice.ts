import { ControllerAdvice, InitBinder, StringTrimmerEditor, WebDataBinder } from 'webmvc';

@ControllerAdvice
export class FormAdvice {
  /** Trims text, and takes a blank field for a missing one. Not for signing in: a password counts as typed. */
  @InitBinder(['bookForm', 'application'])
  trimText(binder: WebDataBinder): void {
    // NUL is dropped, since SQLite would end the text there.
    binder.registerCustomEditor(String, new StringTrimmerEditor('\0', true));
  }
}
