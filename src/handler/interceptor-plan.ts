import { isOfType } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { covers } from '../path/covers';
import { PathContainer } from '../path/path-container';
import type { PathMatching } from '../path/path-matching';
import type { RoutePattern } from '../path/route-pattern';
import { HandlerInterceptor } from '../spi/handler-interceptor';
import { MappedInterceptor } from './mapped-interceptor';

const ROOT = PathContainer.parsePath('/');

interface Guard {
  readonly interceptor: HandlerInterceptor;
  /** With none, every path. */
  readonly includes: readonly RoutePattern[];
  readonly excludes: readonly RoutePattern[];
}

/** Which interceptors a path gets. Narrowed to one route, it mostly knows without looking at the path. */
export class InterceptorPlan {
  private readonly settled: readonly HandlerInterceptor[] | undefined;

  private constructor(private readonly guards: readonly Guard[]) {
    const isSettled = guards.every(({ includes, excludes }) => includes.length + excludes.length === 0);
    this.settled = isSettled ? guards.map(({ interceptor }) => interceptor) : undefined;
  }

  static of(
    interceptors: readonly (HandlerInterceptor | MappedInterceptor)[],
    matching: PathMatching,
  ): InterceptorPlan {
    // A trailing slash that reaches a handler must reach its guards, and must not widen a hole in them.
    const strict = matching.withTrailingSlash(false);
    const guards = interceptors.map((given): Guard => {
      const mapped = given instanceof MappedInterceptor ? given : new MappedInterceptor([], given);
      const includes = mapped.getIncludePathPatterns().map((text) => matching.compileLenient(text));
      // An empty mapping answers both `/app/` and `/app`, so a guard on the one is a guard on the other.
      if (includes.some((pattern) => pattern.match(ROOT))) includes.push(strict.compile(''));
      return {
        interceptor: checked(mapped.getInterceptor()),
        includes,
        excludes: mapped.getExcludePathPatterns().map((text) => strict.compileLenient(text)),
      };
    });
    return new InterceptorPlan(guards);
  }

  /** The plan for the paths that one pattern matches. */
  narrowTo(route: RoutePattern): InterceptorPlan {
    if (this.settled) return this;
    const guards = this.guards.flatMap(({ interceptor, includes, excludes }): Guard[] => {
      const always = (guard: RoutePattern): boolean => covers(guard, route) === true;
      const possibly = (guard: RoutePattern): boolean => covers(guard, route) !== false;
      if (excludes.some(always) || (includes.length > 0 && !includes.some(possibly))) return [];
      return [{ interceptor, includes: includes.some(always) ? [] : includes, excludes: excludes.filter(possibly) }];
    });
    return new InterceptorPlan(guards);
  }

  select(path: PathContainer): readonly HandlerInterceptor[] {
    if (this.settled) return this.settled;
    const matches = (pattern: RoutePattern): boolean => pattern.match(path) !== undefined;
    return this.guards
      .filter(({ includes, excludes }) => (includes.length === 0 || includes.some(matches)) && !excludes.some(matches))
      .map(({ interceptor }) => interceptor);
  }

  /** Each interceptor that some path gets, and whether all do. */
  describe(): { interceptor: HandlerInterceptor; always: boolean }[] {
    return this.guards.map(({ interceptor, includes, excludes }) => ({
      interceptor,
      always: includes.length + excludes.length === 0,
    }));
  }
}

function checked(interceptor: unknown): HandlerInterceptor {
  if (isOfType(interceptor, HandlerInterceptor)) return interceptor;
  const name = typeof interceptor === 'function' ? `The class ${interceptor.name}` : interceptor?.constructor.name;
  throw new WebMvcError(
    'WEBMVC_WRONG_COMPONENT',
    `${name} is no interceptor. Pass an instance with preHandle, postHandle or afterCompletion.`,
  );
}
