import { andThen, firstAnswer, isPromise, mapInTurn, type MaybePromise } from '../core/maybe-async';
import { Route } from '../handler/route';
import type { PathContainer } from '../path/path-container';
import type { PathMatching } from '../path/path-matching';
import { type RouteMatch, RouteTree } from '../path/route-tree';
import { alternativesOf, type Condition, type Declaration } from './declaration';
import { HandlerFunction, toHandler } from './handler-function';
import type { Scope } from './routing';
import type { ServerRequest } from './server-request';

/** A declaration under one of its patterns. */
export interface Entry {
  readonly declaration: Declaration;
  readonly route: Route;
  readonly scope: Scope;
  readonly conditions: readonly Condition[];
}

/** An entry whose pattern matches, with its conditions still to test. */
export type Candidate = RouteMatch<Entry>;

/** The entry that takes a request, and the handler that it gave. */
export interface Choice {
  readonly entry: Entry;
  readonly handler: HandlerFunction;
}

/** Routes by path, so that only those whose pattern matches are asked. Of these the first declared wins. */
export class RouteTable {
  readonly entries: Entry[] = [];
  private readonly tree = new RouteTree<Entry>();

  constructor(declarations: readonly Declaration[], root: Scope, matching: PathMatching) {
    for (const declaration of declarations) {
      for (const { scope, pattern, conditions } of alternativesOf(declaration, root)) {
        const route = new Route(matching.compile(scope.resolve(pattern)), declaration.target);
        const entry = { declaration, route, scope, conditions };
        this.entries.push(entry);
        this.tree.add(route.pattern, entry);
      }
    }
  }

  candidatesFor(path: PathContainer): readonly Candidate[] {
    return this.tree.find(path);
  }
}

/** The first candidate that takes the request. Only that one leaves its path variables on it. */
export function choose(candidates: readonly Candidate[], request: ServerRequest): MaybePromise<Choice | undefined> {
  const { routing } = request;
  const { match, scope } = routing;
  return firstAnswer(candidates, (candidate) => {
    routing.record(candidate);
    return andThen(handlerOf(candidate.value, request), (handler) => {
      routing.scope = scope;
      if (!handler) routing.match = match;
      return handler && { entry: candidate.value, handler };
    });
  });
}

/** For each candidate, the first of its conditions that the request does not meet. */
export function diagnose(
  candidates: readonly Candidate[],
  newRequest: () => ServerRequest,
): MaybePromise<(Condition | undefined)[]> {
  return mapInTurn(candidates, (candidate) => {
    const request = newRequest();
    request.routing.record(candidate);
    return firstUnmet(candidate.value.conditions, request);
  });
}

function handlerOf(entry: Entry, request: ServerRequest): MaybePromise<HandlerFunction | undefined> {
  return andThen(firstUnmet(entry.conditions, request), (unmet) => {
    if (unmet) return undefined;
    const { target } = entry.declaration;
    if (target instanceof HandlerFunction) return target;
    request.routing.scope = entry.scope;
    return andThen(target.route(request), (found) => (found ? toHandler(found) : undefined));
  });
}

function firstUnmet(
  conditions: readonly Condition[],
  request: ServerRequest,
  from = 0,
): MaybePromise<Condition | undefined> {
  for (let index = from; index < conditions.length; index++) {
    const condition = conditions[index]!;
    request.routing.scope = condition.scope;
    const passed = condition.predicate.test(request);
    if (isPromise(passed)) return passed.then((met) => (met ? firstUnmet(conditions, request, index + 1) : condition));
    if (!passed) return condition;
  }
  return undefined;
}
