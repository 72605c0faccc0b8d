import { TypeMismatchException } from '../../binding/conversion/type-mismatch-exception';
import { ErrorResponseException } from '../../http/error-response-exception';
import { ServletRequestBindingException } from '../../http/exceptions';
import { HttpStatus } from '../../http/http-status';

/** 400: a value that a handler requires is missing or empty. */
export class MissingRequestValueException extends ServletRequestBindingException {
  /** `kind` is a noun, such as `header`. */
  constructor(
    kind: string,
    private readonly valueName: string,
  ) {
    super(`The required ${kind} '${valueName}' is missing or empty.`, { code: 'WEBMVC_MISSING_VALUE' });
  }

  getName(): string {
    return this.valueName;
  }
}

/** 400: a required `@RequestParam` is missing. */
export class MissingServletRequestParameterException extends MissingRequestValueException {
  constructor(name: string) {
    super('parameter', name);
  }

  getParameterName(): string {
    return this.getName();
  }
}

/** 400: a required `@RequestHeader` is missing. */
export class MissingRequestHeaderException extends MissingRequestValueException {
  constructor(name: string) {
    super('header', name);
  }

  getHeaderName(): string {
    return this.getName();
  }
}

/** 400: a required `@CookieValue` is missing. */
export class MissingRequestCookieException extends MissingRequestValueException {
  constructor(name: string) {
    super('cookie', name);
  }

  getCookieName(): string {
    return this.getName();
  }
}

/** 500: the pattern that matched lacks a `@PathVariable` that the handler requires. */
export class MissingPathVariableException extends ErrorResponseException {
  constructor(name: string) {
    super(HttpStatus.INTERNAL_SERVER_ERROR, `The matched pattern has no variable '${name}'. Write required: false.`, {
      code: 'WEBMVC_MISSING_PATH_VARIABLE',
    });
  }
}

/** 400: a parameter, path variable, header or cookie does not convert to the type of its argument. */
export class MethodArgumentTypeMismatchException extends TypeMismatchException {
  constructor(
    kind: string,
    private readonly valueName: string,
    mismatch: TypeMismatchException,
  ) {
    super(`The ${kind} '${valueName}'`, mismatch.getValue(), mismatch.expected, { cause: mismatch.cause });
  }

  getName(): string {
    return this.valueName;
  }
}
