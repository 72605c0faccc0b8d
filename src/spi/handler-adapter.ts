import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ModelAndView } from './model-and-view';

/** Knows how to call one kind of handler. */
export abstract class HandlerAdapter {
  abstract supports(handler: object): boolean;

  /** With no `ModelAndView`, the handler has answered by itself. */
  abstract handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
  ): MaybePromise<Nullable<ModelAndView> | void>;

  /** In milliseconds, or -1. The dispatcher answers 304 from it, without running the handler. */
  getLastModified?(request: HttpServletRequest, handler: object): MaybePromise<number>;

  /** Called at start-up for each handler that is known in advance. */
  prepare?(handler: object): MaybePromise<void>;
}
defineContract(HandlerAdapter, { all: ['supports', 'handle'] });
