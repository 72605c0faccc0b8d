import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ModelAndView } from './model-and-view';

/** Runs around the handlers that it is mapped over. Each of its methods is optional. */
export abstract class HandlerInterceptor {
  /** Only `true` lets the request go on. Otherwise, the interceptor has answered it. */
  preHandle?(request: HttpServletRequest, response: HttpServletResponse, handler: object): MaybePromise<boolean>;

  /** After a handler that did not throw, and before the view. */
  postHandle?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    modelAndView: ModelAndView | undefined,
  ): MaybePromise<void>;

  /** At the end, if `preHandle` let the request pass. `error` is one that no resolver has handled. */
  afterCompletion?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    error: Error | undefined,
  ): MaybePromise<void>;
}
defineContract(HandlerInterceptor, { any: ['preHandle', 'postHandle', 'afterCompletion'] });
