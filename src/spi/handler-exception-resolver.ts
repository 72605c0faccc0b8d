import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ModelAndView } from './model-and-view';

/** Turns an error from mapping or handling into a response. */
export abstract class HandlerExceptionResolver {
  /** A view to render, an empty `ModelAndView` if the response is done, or nothing to let the next resolver try. */
  abstract resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | undefined,
    error: Error,
  ): MaybePromise<Nullable<ModelAndView>>;
}
defineContract(HandlerExceptionResolver, { all: ['resolveException'] });
