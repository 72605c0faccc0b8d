import { ControllerAdvice, InitBinder, StringTrimmerEditor, WebDataBinder } from 'webmvc';

@ControllerAdvice
export class FormAdvice {
  /** Trims text, and takes a blank field for a missing one. The sign-in form is left out: a password is taken as typed. */
  @InitBinder(['bookForm', 'application'])
  trimText(binder: WebDataBinder): void {
    binder.registerCustomEditor(String, new StringTrimmerEditor(true));
  }
}
