import type { WebDataBinder } from '../binding/form/web-data-binder';
import type { Class } from '../core/classes';
import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { MethodParameter } from '../core/method-parameter';
import type { MediaType } from '../http/media-type';
import type { HttpInputMessage } from '../http/messages';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { WebRequest } from '../servlet/web-request';
import type { ModelAndViewContainer } from './model-and-view-container';

/** Makes binders that the controller's `@InitBinder` methods have set up. */
export interface WebDataBinderFactory {
  createBinder(request: WebRequest, target: unknown, objectName: string): MaybePromise<WebDataBinder>;
}

/** Supplies a kind of handler argument. It is asked after the built-in kinds, and before form objects. */
export abstract class HandlerMethodArgumentResolver {
  /** Asked once for each parameter, at start-up. */
  abstract supportsParameter(parameter: MethodParameter): boolean;

  abstract resolveArgument(
    parameter: MethodParameter,
    container: ModelAndViewContainer,
    request: WebRequest,
    binders: WebDataBinderFactory,
  ): unknown;
}
defineContract(HandlerMethodArgumentResolver, { all: ['supportsParameter', 'resolveArgument'] });

/** Handles a kind of return value. It is asked after the built-in kinds, `@ResponseBody` among them. */
export abstract class HandlerMethodReturnValueHandler {
  /** Asked once for each class that a handler returns, which `returnType.getParameterType()` gives. */
  abstract supportsReturnType(returnType: MethodParameter): boolean;

  abstract handleReturnValue(
    value: unknown,
    returnType: MethodParameter,
    container: ModelAndViewContainer,
    request: WebRequest,
  ): MaybePromise<void>;
}
defineContract(HandlerMethodReturnValueHandler, { all: ['supportsReturnType', 'handleReturnValue'] });

/** Steps in around the reading of a body, from a `@ControllerAdvice`. What each step returns is used from there on. */
export abstract class RequestBodyAdvice {
  abstract supports(parameter: MethodParameter, targetType: Class, converterType: Class): boolean;

  beforeBodyRead?(
    input: HttpInputMessage,
    parameter: MethodParameter,
    targetType: Class,
    converterType: Class,
  ): MaybePromise<HttpInputMessage>;

  afterBodyRead?(
    body: unknown,
    input: HttpInputMessage,
    parameter: MethodParameter,
    targetType: Class,
    converterType: Class,
  ): unknown;

  handleEmptyBody?(
    body: unknown,
    input: HttpInputMessage,
    parameter: MethodParameter,
    targetType: Class,
    converterType: Class,
  ): unknown;
}
defineContract(RequestBodyAdvice, { any: ['beforeBodyRead', 'afterBodyRead', 'handleEmptyBody'] });

/** Changes or replaces a body after its converter was chosen, from a `@ControllerAdvice`. It also sees a missing one. */
export abstract class ResponseBodyAdvice<T = unknown> {
  abstract supports(returnType: MethodParameter, converterType: Class): boolean;

  abstract beforeBodyWrite(
    body: T | undefined,
    returnType: MethodParameter,
    contentType: MediaType,
    converterType: Class,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): unknown;
}
defineContract(ResponseBodyAdvice, { all: ['supports', 'beforeBodyWrite'] });
