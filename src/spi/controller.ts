import { Component } from '../context/annotations';
import { defineAnnotation } from '../core/annotation';
import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ModelAndView } from './model-and-view';

/** Marks a component whose methods are mapped to requests. Its value is the name of the bean. */
export const Controller = defineAnnotation<{ value?: string }, 'class', string>('Controller', {
  implies: ({ value }) => [Component(value)],
});

/** A handler with one method. If that returns no `ModelAndView`, it has answered by itself. */
export interface Controller {
  handleRequest(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<Nullable<ModelAndView> | void>;
}

/** A handler that writes the response by itself. */
export abstract class HttpRequestHandler {
  abstract handleRequest(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;
}
defineContract(HttpRequestHandler, { all: ['handleRequest'] });

/** Lets the dispatcher answer 304 for a `Controller` or an `HttpRequestHandler`. */
export abstract class LastModified {
  /** A date or milliseconds; -1 if it is not known. */
  abstract getLastModified(request: HttpServletRequest): MaybePromise<Date | number>;
}
defineContract(LastModified, { all: ['getLastModified'] });
