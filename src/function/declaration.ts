import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HandlerFunction, HandlerFunctionLike } from './handler-function';
import { Both, Either, Not, PathPredicate, type RequestPredicate } from './request-predicate';
import { ALL } from './request-predicates';
import type { Scope } from './routing';
import type { ServerRequest } from './server-request';

/** A `RouterFunction`, or any object with its `route` method. */
export interface RouterFunctionLike {
  route(request: ServerRequest): MaybePromise<Nullable<HandlerFunctionLike>>;
}

/** One route as the application wrote it. */
export interface Declaration {
  /** The predicates that it is nested in, outermost first. */
  readonly nests: readonly RequestPredicate[];
  readonly predicate: RequestPredicate;
  /** Its handler or, for an application's own router function, what has to be asked for one. */
  readonly target: HandlerFunction | RouterFunctionLike;
  readonly name: string;
}

/** A predicate that is left to test once the path has matched, with the place where it was written. */
export interface Condition {
  readonly predicate: RequestPredicate;
  readonly scope: Scope;
}

/** One way for a request to meet a declaration. */
interface Alternative {
  readonly scope: Scope;
  /** Within the scope. With none, any path there. */
  readonly pattern: string | undefined;
  readonly conditions: readonly Condition[];
}

/** Takes the paths out of a declaration's predicates, so that a tree can match them. Each `or` of paths gives two. */
export function alternativesOf({ nests, predicate }: Declaration, scope: Scope): Alternative[] {
  let alternatives: Alternative[] = [{ scope, pattern: undefined, conditions: [] }];
  for (const nest of nests) alternatives = alternatives.flatMap((each) => narrow(each, nest, true));
  return alternatives.flatMap((each) => narrow(each, predicate, false));
}

function narrow(from: Alternative, predicate: RequestPredicate, isNest: boolean): Alternative[] {
  const { scope, pattern, conditions } = from;
  if (predicate === ALL) return [from];
  if (predicate instanceof Both)
    return narrow(from, predicate.left, isNest).flatMap((each) => narrow(each, predicate.right, isNest));
  if (predicate instanceof Either && pattern === undefined && patternsIn(predicate).length > 0)
    return [...narrow(from, predicate.left, isNest), ...narrow(from, predicate.right, isNest)];
  if (predicate instanceof PathPredicate && pattern === undefined)
    return [isNest ? { ...from, scope: scope.nest(predicate.pattern) } : { ...from, pattern: predicate.pattern }];
  // A bad pattern stops the start here too.
  for (const text of patternsIn(predicate)) scope.compile(text);
  return [{ ...from, conditions: [...conditions, { predicate, scope }] }];
}

function patternsIn(predicate: RequestPredicate): string[] {
  if (predicate instanceof PathPredicate) return [predicate.pattern];
  if (predicate instanceof Not) return patternsIn(predicate.negated);
  const isPair = predicate instanceof Both || predicate instanceof Either;
  return isPair ? [...patternsIn(predicate.left), ...patternsIn(predicate.right)] : [];
}
