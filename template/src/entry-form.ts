import { NotBlank, Size } from 'webmvc';

/** What a visitor sends, as a form or as JSON. Only fields with a constraint or `@Field` are bound. */
export class EntryForm {
  @NotBlank({ message: 'Please tell us your name.' })
  @Size({ max: 40, message: 'A name can have {max} characters at most.' })
  name: string = '';

  @NotBlank({ message: 'Please write a message.' })
  @Size({ max: 280, message: 'A message can have {max} characters at most.' })
  message: string = '';
}
