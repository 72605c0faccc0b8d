import { sortByOrder } from '../core/order';
import type { OneOrMany } from '../core/records';
import { MappedInterceptor } from '../handler/mapped-interceptor';
import type { HandlerInterceptor } from '../spi/handler-interceptor';

/** Where and when one interceptor runs. With no patterns, it is on every path. */
export class InterceptorRegistration {
  /** @internal */ position = 0;
  private readonly includes: string[] = [];
  private readonly excludes: string[] = [];

  /** @internal */
  constructor(private readonly interceptor: HandlerInterceptor | MappedInterceptor) {}

  addPathPatterns(...patterns: OneOrMany<string>[]): this {
    this.includes.push(...patterns.flat());
    return this;
  }

  excludePathPatterns(...patterns: OneOrMany<string>[]): this {
    this.excludes.push(...patterns.flat());
    return this;
  }

  /** Lower runs first. By default 0, and ties go in the order of adding. */
  order(order: number): this {
    this.position = order;
    return this;
  }

  /** @internal */
  build(): HandlerInterceptor | MappedInterceptor {
    if (this.includes.length + this.excludes.length === 0) return this.interceptor;
    return new MappedInterceptor(this.includes, this.excludes, this.interceptor as HandlerInterceptor);
  }
}

/** Collects the interceptors of every mapping that `@EnableWebMvc` sets up. */
export class InterceptorRegistry {
  private readonly registrations: InterceptorRegistration[] = [];

  /** A `MappedInterceptor` has its patterns already, and takes no more. */
  addInterceptor(interceptor: HandlerInterceptor | MappedInterceptor): InterceptorRegistration {
    const registration = new InterceptorRegistration(interceptor);
    this.registrations.push(registration);
    return registration;
  }

  /** @internal */
  build(): (HandlerInterceptor | MappedInterceptor)[] {
    return sortByOrder(this.registrations, ({ position }) => position).map((registration) => registration.build());
  }
}
