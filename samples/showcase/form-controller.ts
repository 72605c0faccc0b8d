import {
  BindingResult,
  type Class,
  type Errors,
  Field,
  InitBinder,
  Integer,
  Locale,
  mapOf,
  Max,
  MessageSource,
  Min,
  ModelAttribute,
  NotNull,
  Pattern,
  PostMapping,
  RequestMapping,
  RestController,
  Size,
  StringTrimmerEditor,
  Valid,
  type Validator,
  WebDataBinder,
} from 'webmvc';
import { Color } from './color';

export class Address {
  @NotNull city?: string;
  @Pattern({ regexp: '\\d{5}' }) zip?: string;
}

class Signup {
  @NotNull @Size({ min: 2, max: 10 }) name?: string;
  @Field(Integer) @Min(18) @Max(130) age?: number;
  @Field news?: boolean = true;
  @Field role?: string = 'user';
  @Field(Color) color?: Color;
  @Field([String]) tags?: string[];
  @Field(mapOf(String)) extras?: Record<string, string>;
  @Valid address?: Address;
  @Field([Address]) @Valid others?: Address[];
}

class ReservedNames implements Validator {
  supports(type: Class): boolean {
    return type === Signup;
  }

  validate(target: Signup, errors: Errors): void {
    if (target.name === 'root') errors.rejectValue('name', 'reserved', 'is reserved');
    if (target.name === 'closed') errors.reject('closed', 'sign-up is closed');
  }
}

/** Form binding and validation. */
@RestController
@RequestMapping('/form')
export class FormController {
  constructor(private readonly messages: MessageSource) {}

  @InitBinder('signup')
  signupBinder(binder: WebDataBinder): void {
    binder.setDisallowedFields('role');
    binder.addValidators(new ReservedNames());
  }

  @InitBinder('trimmed')
  trimmedBinder(binder: WebDataBinder): void {
    binder.setAllowedFields('name', 'address.*');
    binder.registerCustomEditor(String, new StringTrimmerEditor(true));
  }

  private report(signup: Signup, result: BindingResult, locale: Locale): object {
    const fields = result
      .getFieldErrors()
      .toSorted((a, b) => (a.getField() + a.getCode() < b.getField() + b.getCode() ? -1 : 1))
      .map((error) => ({
        field: error.getField(),
        code: error.getCode(),
        bindingFailure: error.isBindingFailure(),
        rejected: error.getRejectedValue(),
        firstCode: error.getCodes()?.[0],
        message:
          error.isBindingFailure() || error.getCode() === 'Size' ? this.messages.getMessage(error, locale) : null,
      }));
    return { target: signup, fields, global: result.getGlobalErrors().map((error) => error.getCode()) };
  }

  @RequestMapping(['/signup', '/signup/{name}'])
  signup(@Valid @ModelAttribute('signup') signup: Signup, result: BindingResult, locale: Locale): object {
    return this.report(signup, result, locale);
  }

  @PostMapping('/trimmed')
  trimmed(@ModelAttribute('trimmed') signup: Signup): object {
    return signup;
  }

  @PostMapping('/strict')
  strict(@Valid signup: Signup): object {
    return signup;
  }
}
