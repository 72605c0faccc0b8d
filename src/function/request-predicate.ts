import { WebMvcError } from '../core/errors';
import { andThen, type MaybePromise } from '../core/maybe-async';
import type { ServerRequest } from './server-request';

type Test = (request: ServerRequest) => MaybePromise<boolean>;

/** A predicate, or a function or object that stands for one. */
export type RequestPredicateLike = Test | { test: Test };

/** Decides whether a route takes a request. `RequestPredicates` has the common ones. */
export abstract class RequestPredicate {
  abstract test(request: ServerRequest): MaybePromise<boolean>;

  and(other: RequestPredicateLike): RequestPredicate {
    return new Both(this, toPredicate(other));
  }

  or(other: RequestPredicateLike): RequestPredicate {
    return new Either(this, toPredicate(other));
  }

  negate(): RequestPredicate {
    return new Not(this);
  }

  /** How a list of routes shows it. */
  toString(): string {
    return this.constructor.name;
  }
}

/** Accepts a function, or any object with `test`. */
export function toPredicate(given: RequestPredicateLike): RequestPredicate {
  if (given instanceof RequestPredicate) return given;
  if (typeof given === 'function') return new Described(given.name || 'a function', given);
  if (typeof (given as Partial<RequestPredicate> | undefined)?.test === 'function')
    return new Described('a predicate', (request) => given.test(request));
  throw new WebMvcError(
    'WEBMVC_BAD_ROUTE',
    `${JSON.stringify(given)} is no request predicate. Pass a function, or one such as RequestPredicates.path('/items').`,
  );
}

/** Tests a predicate. One that fails leaves no path variables behind. */
export function holds(predicate: RequestPredicate, request: ServerRequest): MaybePromise<boolean> {
  const { routing } = request;
  const before = routing.match;
  return andThen(predicate.test(request), (passed) => {
    if (!passed) routing.match = before;
    return passed;
  });
}

/** A test, with the text that a list of routes shows for it. */
export class Described extends RequestPredicate {
  constructor(
    private readonly description: string,
    readonly test: Test,
  ) {
    super();
  }

  override toString(): string {
    return this.description;
  }
}

/** Matches a pattern within the request's scope, and records its variables. */
export class PathPredicate extends RequestPredicate {
  constructor(readonly pattern: string) {
    super();
  }

  test(request: ServerRequest): boolean {
    const pattern = request.routing.scope.compile(this.pattern);
    const variables = pattern.match(request.requestPath());
    if (variables) request.routing.record({ pattern, variables });
    return variables !== undefined;
  }

  override toString(): string {
    return this.pattern;
  }
}

/** `left.and(right)` */
export class Both extends RequestPredicate {
  constructor(
    readonly left: RequestPredicate,
    readonly right: RequestPredicate,
  ) {
    super();
  }

  test(request: ServerRequest): MaybePromise<boolean> {
    const before = request.routing.match;
    const both = andThen(this.left.test(request), (passed) => passed && this.right.test(request));
    return andThen(both, (passed) => {
      if (!passed) request.routing.match = before;
      return passed;
    });
  }

  override toString(): string {
    return `(${this.left.toString()} && ${this.right.toString()})`;
  }
}

/** `left.or(right)` */
export class Either extends RequestPredicate {
  constructor(
    readonly left: RequestPredicate,
    readonly right: RequestPredicate,
  ) {
    super();
  }

  test(request: ServerRequest): MaybePromise<boolean> {
    return andThen(holds(this.left, request), (passed) => passed || holds(this.right, request));
  }

  override toString(): string {
    return `(${this.left.toString()} || ${this.right.toString()})`;
  }
}

/** `negated.negate()`. It never records path variables. */
export class Not extends RequestPredicate {
  constructor(readonly negated: RequestPredicate) {
    super();
  }

  test(request: ServerRequest): MaybePromise<boolean> {
    const before = request.routing.match;
    return andThen(this.negated.test(request), (passed) => {
      request.routing.match = before;
      return !passed;
    });
  }

  override toString(): string {
    return `!${this.negated.toString()}`;
  }
}
