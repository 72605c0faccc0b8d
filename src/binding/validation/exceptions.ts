import type { ErrorCode } from '../../core/errors';
import type { MethodParameter } from '../../core/method-parameter';
import { ErrorResponseException } from '../../http/error-response-exception';
import type { BindingResult } from './errors';
import { FieldError, type ObjectError } from './object-error';

/** A 400 whose problem detail lists every error, in its text and as an `errors` property. */
abstract class InvalidInputException extends ErrorResponseException {
  protected constructor(
    code: ErrorCode,
    private readonly result: BindingResult,
  ) {
    const errors = result.getAllErrors().map((error) => ({
      field: error instanceof FieldError ? error.getField() : undefined,
      code: error.getCode(),
      message: error.getDefaultMessage() ?? 'is not valid',
    }));
    const sentences = errors.map(({ field, message }) => (field === undefined ? message : `${field}: ${message}`));
    super(400, `The request is not valid. ${sentences.join('; ')}`, { code });
    this.getBody().setProperty('errors', errors);
  }

  getBindingResult(): BindingResult {
    return this.result;
  }

  getAllErrors(): readonly ObjectError[] {
    return this.result.getAllErrors();
  }

  getGlobalErrors(): ObjectError[] {
    return this.result.getGlobalErrors();
  }

  getFieldErrors(field?: string): FieldError[] {
    return this.result.getFieldErrors(field);
  }

  getFieldError(field?: string): FieldError | undefined {
    return this.result.getFieldError(field);
  }

  getErrorCount(): number {
    return this.result.getErrorCount();
  }
}

/** An object has binding or validation errors. Answers 400. */
export class BindException extends InvalidInputException {
  constructor(result: BindingResult, code: ErrorCode = 'WEBMVC_BIND_FAILED') {
    super(code, result);
  }
}

/** A handler's form object or body has errors, and no `BindingResult` parameter follows it. Answers 400. */
export class MethodArgumentNotValidException extends BindException {
  constructor(
    private readonly parameter: MethodParameter,
    result: BindingResult,
  ) {
    super(result, 'WEBMVC_ARGUMENT_NOT_VALID');
  }

  getParameter(): MethodParameter {
    return this.parameter;
  }
}

/** Constraints written directly on a handler's parameters failed. Each is a field error under the parameter's name. */
export class HandlerMethodValidationException extends InvalidInputException {
  constructor(result: BindingResult) {
    super('WEBMVC_METHOD_VALIDATION', result);
  }
}
