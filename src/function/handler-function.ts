import { toError, WebMvcError } from '../core/errors';
import { andThen, type MaybePromise, onOutcome } from '../core/maybe-async';
import type { Recovery } from './routing';
import type { ServerRequest } from './server-request';
import type { ServerResponse } from './server-response';

type Handle = (request: ServerRequest) => MaybePromise<ServerResponse>;
type Filter = (request: ServerRequest, next: HandlerFunction) => MaybePromise<ServerResponse>;

/** Answers a request that a router function has routed to it. */
export abstract class HandlerFunction {
  abstract handle(request: ServerRequest): MaybePromise<ServerResponse>;
}

/** A handler function, or a plain function that stands for one. */
export type HandlerFunctionLike = Handle | HandlerFunction;

/** Runs around a handler. It calls `next.handle(request)`, or answers by itself. */
export type HandlerFilterFunction = Filter | { filter: Filter };

/** Ready-made filters. The builder's `before`, `after` and `onError` use them. */
export const HandlerFilterFunction = {
  /** Hands on the request that `process` returns. */
  ofRequestProcessor(process: (request: ServerRequest) => MaybePromise<ServerRequest>): HandlerFilterFunction {
    return (request, next) =>
      andThen(process(request), (processed) => next.handle(returned(processed, 'before', 'request')));
  },

  /** Answers with the response that `process` returns. */
  ofResponseProcessor(
    process: (request: ServerRequest, response: ServerResponse) => MaybePromise<ServerResponse>,
  ): HandlerFilterFunction {
    return (request, next) =>
      andThen(next.handle(request), (response) =>
        andThen(process(request, response), (processed) => returned(processed, 'after', 'response')),
      );
  },

  /** Answers the errors that pass the test, from the handler or from writing its response. */
  ofErrorHandler(
    test: (error: Error) => boolean,
    answer: (error: Error, request: ServerRequest) => MaybePromise<ServerResponse>,
  ): HandlerFilterFunction {
    return (request, next) => {
      const recover: Recovery = (error) => (test(error) ? answer(error, request) : undefined);
      return onOutcome(
        () => next.handle(request),
        (response) => {
          (request.routing.recoveries ??= []).push(recover);
          return response;
        },
        (error) => recover(toError(error)) ?? rethrow(error),
      );
    };
  },
} as const;

/** A function as a handler. Interceptors and lists of routes know it by its name. */
class NamedHandler extends HandlerFunction {
  constructor(
    private readonly name: string,
    readonly handle: Handle,
  ) {
    super();
  }

  override toString(): string {
    return this.name;
  }
}

/** Accepts a function, or any object with `handle`. */
export function toHandler(given: HandlerFunctionLike): HandlerFunction {
  const own: unknown = given;
  if (own instanceof HandlerFunction) return own;
  if (typeof given === 'function') return new NamedHandler(given.name || 'a function', given);
  if (typeof (given as Partial<HandlerFunction> | undefined)?.handle === 'function')
    return new NamedHandler(given.constructor.name, (request) => given.handle(request));
  throw new WebMvcError(
    'WEBMVC_BAD_ROUTE',
    `A route has ${typeof given === 'object' ? 'an object without handle()' : String(given)} for a handler. End its arguments with a function from the request to a response.`,
  );
}

/** What errors and lists of routes call a handler. */
export function nameOf(handler: object): string {
  return handler instanceof NamedHandler ? handler.toString() : handler.constructor.name;
}

/** The handler with a filter around it, under the same name. */
export function filtered(handler: HandlerFunction, filter: HandlerFilterFunction): HandlerFunction {
  const around: Filter = typeof filter === 'function' ? filter : (request, next) => filter.filter(request, next);
  return new NamedHandler(nameOf(handler), (request) => around(request, handler));
}

function returned<T>(value: T | undefined, hook: string, what: string): T {
  if (value) return value;
  throw new WebMvcError('WEBMVC_BAD_ROUTE', `A function given to ${hook}() returned nothing. Return the ${what}.`);
}

function rethrow(error: unknown): never {
  throw error;
}
