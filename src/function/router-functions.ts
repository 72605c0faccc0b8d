import type { Class } from '../core/classes';
import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import type { RouterFunctionLike } from './declaration';
import { HandlerFilterFunction, type HandlerFunctionLike } from './handler-function';
import type { RequestPredicateLike } from './request-predicate';
import { RequestPredicates } from './request-predicates';
import { inTurn, nest, type RouterFunction, routeTo } from './router-function';
import { REQUEST_ATTRIBUTE } from './routing';
import type { ServerRequest } from './server-request';
import type { ServerResponse } from './server-response';

type RouteArguments =
  | [handler: HandlerFunctionLike]
  | [pattern: string, handler: HandlerFunctionLike]
  | [predicate: RequestPredicateLike, handler: HandlerFunctionLike]
  | [pattern: string, predicate: RequestPredicateLike, handler: HandlerFunctionLike];

/** Adds routes to the builder that it gets, or returns a router function. */
type Nested = (builder: RouterFunctionBuilder) => unknown;

type ErrorAnswer<E> = (error: E, request: ServerRequest) => MaybePromise<ServerResponse>;

/** Collects routes. The first that matches a request wins, and filters apply to all, wherever they stand. */
export class RouterFunctionBuilder {
  private readonly routes: RouterFunctionLike[] = [];
  private readonly filters: HandlerFilterFunction[] = [];
  private readonly errorHandlers: HandlerFilterFunction[] = [];

  /** @internal */
  constructor() {}

  /** Does not take HEAD requests, which need a route of their own. */
  GET(...route: RouteArguments): this {
    return this.addFor('GET', route);
  }

  HEAD(...route: RouteArguments): this {
    return this.addFor('HEAD', route);
  }

  POST(...route: RouteArguments): this {
    return this.addFor('POST', route);
  }

  PUT(...route: RouteArguments): this {
    return this.addFor('PUT', route);
  }

  PATCH(...route: RouteArguments): this {
    return this.addFor('PATCH', route);
  }

  DELETE(...route: RouteArguments): this {
    return this.addFor('DELETE', route);
  }

  OPTIONS(...route: RouteArguments): this {
    return this.addFor('OPTIONS', route);
  }

  route(predicate: RequestPredicateLike, handler: HandlerFunctionLike): this {
    return this.add(routeTo(predicate, handler));
  }

  add(routes: RouterFunctionLike): this {
    this.routes.push(routes);
    return this;
  }

  /** Routes below a path. Their patterns continue this one. */
  path(pattern: string, routes: Nested): this {
    return this.nest(RequestPredicates.path(pattern), routes);
  }

  /** Routes that share a predicate. */
  nest(predicate: RequestPredicateLike, routes: Nested): this {
    const builder = new RouterFunctionBuilder();
    const result = routes(builder);
    const isSupplied = builder.routes.length === 0 && result != null && result !== builder;
    return this.add(nest(predicate, isSupplied ? (result as RouterFunctionLike) : builder.build()));
  }

  /** The first filter is the outermost. */
  filter(filter: HandlerFilterFunction): this {
    this.filters.push(filter);
    return this;
  }

  /** A filter that returns the request for the handler. */
  before(process: (request: ServerRequest) => MaybePromise<ServerRequest>): this {
    return this.filter(HandlerFilterFunction.ofRequestProcessor(process));
  }

  /** A filter that returns the response for the client. */
  after(process: (request: ServerRequest, response: ServerResponse) => MaybePromise<ServerResponse>): this {
    return this.filter(HandlerFilterFunction.ofResponseProcessor(process));
  }

  /** Answers errors of a class, or that pass a test. The first that fits wins, and the filters see its response. */
  onError<E extends Error>(type: Class<E>, answer: ErrorAnswer<E>): this;
  onError(test: (error: Error) => boolean, answer: ErrorAnswer<Error>): this;
  onError(selector: Class<Error> | ((error: Error) => boolean), answer: ErrorAnswer<Error>): this {
    const test = isErrorClass(selector) ? (error: Error) => selector === Error || error instanceof selector : selector;
    this.errorHandlers.unshift(HandlerFilterFunction.ofErrorHandler(test, answer));
    return this;
  }

  build(): RouterFunction {
    if (this.routes.length === 0)
      throw new WebMvcError(
        'WEBMVC_BAD_ROUTE',
        'A router function has no routes. Add one with GET(), POST() or add().',
      );
    const outermostFirst = [...this.filters, ...this.errorHandlers];
    return outermostFirst.reduceRight((routes, filter) => routes.filter(filter), inTurn(this.routes));
  }

  private addFor(method: string, route: RouteArguments): this {
    let predicate = RequestPredicates.method(method);
    for (const part of route.slice(0, -1) as (string | RequestPredicateLike)[])
      predicate = predicate.and(typeof part === 'string' ? RequestPredicates.path(part) : part);
    return this.route(predicate, route.at(-1) as HandlerFunctionLike);
  }
}

function isErrorClass(selector: object): selector is Class<Error> {
  // Not `instanceof Error`, which fails for the classes of another realm.
  return 'message' in Object((selector as { prototype?: unknown }).prototype);
}

/** Starts a builder. */
function route(): RouterFunctionBuilder;
/** A router function of one route. */
function route(predicate: RequestPredicateLike, handler: HandlerFunctionLike): RouterFunction;
function route(
  predicate?: RequestPredicateLike,
  handler?: HandlerFunctionLike,
): RouterFunctionBuilder | RouterFunction {
  return predicate === undefined ? new RouterFunctionBuilder() : routeTo(predicate, handler!);
}

/** Makes router functions: `RouterFunctions.route().GET('/items/{id}', show).build()`. */
export const RouterFunctions = {
  /** The request attribute that holds the `ServerRequest`, for interceptors. */
  REQUEST_ATTRIBUTE,
  route,
  /** Routes that share a predicate. If it has a path, their patterns continue it. */
  nest,
} as const;
