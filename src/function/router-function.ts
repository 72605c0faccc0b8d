import { defineContract } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { andThen, type MaybePromise, type Nullable } from '../core/maybe-async';
import type { Declaration, RouterFunctionLike } from './declaration';
import {
  filtered,
  type HandlerFilterFunction,
  HandlerFunction,
  type HandlerFunctionLike,
  nameOf,
  toHandler,
} from './handler-function';
import { type RequestPredicateLike, toPredicate } from './request-predicate';
import { ALL } from './request-predicates';
import { choose, RouteTable } from './route-table';
import type { Scope } from './routing';
import type { ServerRequest } from './server-request';

/** Finds the handler function for a request. Make one with `RouterFunctions`, and declare it as a bean. */
export abstract class RouterFunction {
  /** With no answer, the next route is asked. */
  abstract route(request: ServerRequest): MaybePromise<Nullable<HandlerFunctionLike>>;

  /** These routes, then the other's. */
  and(other: RouterFunctionLike): RouterFunction {
    return inTurn([this, other]);
  }

  andRoute(predicate: RequestPredicateLike, handler: HandlerFunctionLike): RouterFunction {
    return this.and(routeTo(predicate, handler));
  }

  andNest(predicate: RequestPredicateLike, routes: RouterFunctionLike): RouterFunction {
    return this.and(nest(predicate, routes));
  }

  /** These routes with a filter around each handler, outside the filters that it has already. */
  filter(filter: HandlerFilterFunction): RouterFunction {
    return new DeclaredRoutes(
      declarationsOf(this).map((declaration) => ({ ...declaration, target: withFilter(declaration.target, filter) })),
    );
  }
}
// `route` alone would also find a configuration with a @Bean method of that name.
defineContract(RouterFunction, { all: ['route', 'andRoute'] });

/** Routes that are known in advance. A mapping takes them into its own table, and does not call `route`. */
class DeclaredRoutes extends RouterFunction {
  private tables: WeakMap<Scope, RouteTable> | undefined;

  constructor(readonly declarations: readonly Declaration[]) {
    super();
  }

  route(request: ServerRequest): MaybePromise<HandlerFunction | undefined> {
    const { scope } = request.routing;
    this.tables ??= new WeakMap();
    let table = this.tables.get(scope);
    if (!table) this.tables.set(scope, (table = new RouteTable(this.declarations, scope, scope.matching)));
    return andThen(choose(table.candidatesFor(request.requestPath()), request), (choice) => choice?.handler);
  }
}

/** A router function of one route. */
export function routeTo(predicate: RequestPredicateLike, given: HandlerFunctionLike): RouterFunction {
  const target = toHandler(given);
  return new DeclaredRoutes([{ nests: [], predicate: toPredicate(predicate), target, name: nameOf(target) }]);
}

/** Routes that share a predicate. If it has a path, their patterns continue it. */
export function nest(predicate: RequestPredicateLike, routes: RouterFunctionLike): RouterFunction {
  const outer = toPredicate(predicate);
  return new DeclaredRoutes(declarationsOf(routes).map((each) => ({ ...each, nests: [outer, ...each.nests] })));
}

/** The routes of each, one after the other. */
export function inTurn(routers: readonly RouterFunctionLike[]): RouterFunction {
  return new DeclaredRoutes(routers.flatMap(declarationsOf));
}

/** An application's own router function counts as one route that is asked for every request. */
export function declarationsOf(router: RouterFunctionLike): readonly Declaration[] {
  if (router instanceof DeclaredRoutes) return router.declarations;
  if (typeof (router as Partial<RouterFunctionLike> | undefined)?.route !== 'function' || 'build' in router) {
    throw new WebMvcError(
      'WEBMVC_BAD_ROUTE',
      'Something that is no router function was given as one. If it is a builder, end it with build().',
    );
  }
  return [{ nests: [], predicate: ALL, target: router, name: nameOf(router) }];
}

function withFilter(target: Declaration['target'], filter: HandlerFilterFunction): Declaration['target'] {
  if (target instanceof HandlerFunction) return filtered(target, filter);
  return { route: (request) => andThen(target.route(request), (found) => found && filtered(toHandler(found), filter)) };
}
