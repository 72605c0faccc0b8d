import { TypeMismatchException } from '../../binding/conversion/type-mismatch-exception';
import { HandlerMethodValidationException, MethodArgumentNotValidException } from '../../binding/validation/exceptions';
import type { Class } from '../../core/classes';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import { AsyncRequestTimeoutException } from '../../handler/body/timeout';
import { NoHandlerFoundException } from '../../handler/errors/no-handler-found-exception';
import { ErrorResponseException } from '../../http/error-response-exception';
import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
  HttpRequestMethodNotSupportedException,
  ServletRequestBindingException,
} from '../../http/exceptions';
import type { HttpHeaders } from '../../http/http-headers';
import { ProblemDetail } from '../../http/problem-detail';
import { ResponseEntity } from '../../http/response-entity';
import { MaxUploadSizeExceededException, MissingServletRequestPartException } from '../../multipart/exceptions';
import { NoResourceFoundException } from '../../resource/no-resource-found-exception';
import { WebRequest } from '../../servlet/web-request';
import { ExceptionHandler } from '../annotations/controllers';
import { ParameterType } from '../annotations/parameters';
import { MissingPathVariableException, MissingServletRequestParameterException } from '../arguments/exceptions';

type Answer = MaybePromise<Nullable<ResponseEntity>>;
type Rest = [headers: HttpHeaders, status: number, request: WebRequest];

/** Subclasses first. */
const HOOKS = [
  [MethodArgumentNotValidException, 'handleMethodArgumentNotValid'],
  [HandlerMethodValidationException, 'handleHandlerMethodValidationException'],
  [HttpMessageNotReadableException, 'handleHttpMessageNotReadable'],
  [HttpMessageNotWritableException, 'handleHttpMessageNotWritable'],
  [MissingPathVariableException, 'handleMissingPathVariable'],
  [TypeMismatchException, 'handleTypeMismatch'],
  [MissingServletRequestParameterException, 'handleMissingServletRequestParameter'],
  [MissingServletRequestPartException, 'handleMissingServletRequestPart'],
  [ServletRequestBindingException, 'handleServletRequestBindingException'],
  [HttpRequestMethodNotSupportedException, 'handleHttpRequestMethodNotSupported'],
  [HttpMediaTypeNotSupportedException, 'handleHttpMediaTypeNotSupported'],
  [HttpMediaTypeNotAcceptableException, 'handleHttpMediaTypeNotAcceptable'],
  [NoHandlerFoundException, 'handleNoHandlerFoundException'],
  [NoResourceFoundException, 'handleNoResourceFoundException'],
  [AsyncRequestTimeoutException, 'handleAsyncRequestTimeoutException'],
  [MaxUploadSizeExceededException, 'handleMaxUploadSizeExceededException'],
] as const satisfies readonly [Class<ErrorResponseException>, string][];

/**
 * A base for a `@ControllerAdvice` that answers the framework's own errors with problem details. Override the method for
 * one kind to answer it otherwise, or `handleExceptionInternal` for all.
 */
export abstract class ResponseEntityExceptionHandler {
  @ExceptionHandler(ErrorResponseException)
  handleException(@ParameterType(Error) error: Error, @ParameterType(WebRequest) request: WebRequest): Answer {
    // As the mere cause of another error, it does not say what the client did wrong.
    if (!(error instanceof ErrorResponseException)) throw error;
    const hook = HOOKS.find(([type]) => error instanceof type)?.[1] ?? 'handleErrorResponseException';
    return this[hook](error as never, error.getHeaders(), error.getStatusCode(), request);
  }

  protected handleMethodArgumentNotValid(error: MethodArgumentNotValidException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHandlerMethodValidationException(error: HandlerMethodValidationException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHttpMessageNotReadable(error: HttpMessageNotReadableException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHttpMessageNotWritable(error: HttpMessageNotWritableException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleMissingPathVariable(error: MissingPathVariableException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleTypeMismatch(error: TypeMismatchException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleMissingServletRequestParameter(
    error: MissingServletRequestParameterException,
    ...rest: Rest
  ): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleMissingServletRequestPart(error: MissingServletRequestPartException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleServletRequestBindingException(error: ServletRequestBindingException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHttpRequestMethodNotSupported(error: HttpRequestMethodNotSupportedException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHttpMediaTypeNotSupported(error: HttpMediaTypeNotSupportedException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleHttpMediaTypeNotAcceptable(error: HttpMediaTypeNotAcceptableException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleNoHandlerFoundException(error: NoHandlerFoundException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleNoResourceFoundException(error: NoResourceFoundException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleAsyncRequestTimeoutException(error: AsyncRequestTimeoutException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleMaxUploadSizeExceededException(error: MaxUploadSizeExceededException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  protected handleErrorResponseException(error: ErrorResponseException, ...rest: Rest): Answer {
    return this.handleExceptionInternal(error, undefined, ...rest);
  }

  /** With no body, the error's own problem detail is sent. That of a 5xx goes to the log instead. */
  protected handleExceptionInternal(
    error: Error,
    body: unknown,
    headers: HttpHeaders,
    status: number,
    request: WebRequest,
  ): Answer {
    if (status >= 500)
      request.getRequest().getServletContext().getLogger().error({ err: error }, `A request failed with ${status}`);
    const problem =
      error instanceof ErrorResponseException && status < 500 ? error.getBody() : ProblemDetail.forStatus(status);
    return this.createResponseEntity(body ?? problem, headers, status, request);
  }

  protected createResponseEntity(body: unknown, headers: HttpHeaders, status: number, _request: WebRequest): Answer {
    return new ResponseEntity(body, headers, status);
  }
}
