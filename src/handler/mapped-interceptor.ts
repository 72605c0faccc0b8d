import type { Nullable } from '../core/maybe-async';
import type { HandlerInterceptor } from '../spi/handler-interceptor';

type Patterns = Nullable<readonly string[]>;

/** An interceptor with the paths that it guards. As a bean, it is picked up by every handler mapping. */
export class MappedInterceptor {
  private readonly includes: readonly string[];
  private readonly excludes: readonly string[];
  private readonly interceptor: HandlerInterceptor;

  /** With no patterns to include, it guards every path that is not excluded. */
  constructor(includePatterns: Patterns, interceptor: HandlerInterceptor);
  constructor(includePatterns: Patterns, excludePatterns: Patterns, interceptor: HandlerInterceptor);
  constructor(includes: Patterns, second: Patterns | HandlerInterceptor, third?: HandlerInterceptor) {
    this.includes = includes ?? [];
    this.excludes = (third && (second as Patterns)) ?? [];
    this.interceptor = third ?? (second as HandlerInterceptor);
  }

  getIncludePathPatterns(): readonly string[] {
    return this.includes;
  }

  getExcludePathPatterns(): readonly string[] {
    return this.excludes;
  }

  getInterceptor(): HandlerInterceptor {
    return this.interceptor;
  }
}
