import type { Duration } from '../core/duration';

const DIRECTIVES = [
  'max-age',
  'no-cache',
  'no-store',
  'must-revalidate',
  'no-transform',
  'public',
  'private',
  'proxy-revalidate',
  's-maxage',
  'stale-if-error',
  'stale-while-revalidate',
  'immutable',
] as const;

type Directive = (typeof DIRECTIVES)[number];

/** Builds a `Cache-Control` header: `CacheControl.maxAge(Duration.ofHours(1)).cachePublic()`. */
export class CacheControl {
  private readonly directives = new Map<Directive, string>();
  private headerValue: string | undefined;

  private constructor() {}

  static empty(): CacheControl {
    return new CacheControl();
  }

  static maxAge(age: Duration): CacheControl {
    return new CacheControl().with('max-age', age);
  }

  /** Caches may keep the response, but must ask before each use. */
  static noCache(): CacheControl {
    return new CacheControl().with('no-cache');
  }

  /** Caches must not keep the response. */
  static noStore(): CacheControl {
    return new CacheControl().with('no-store');
  }

  mustRevalidate(): this {
    return this.with('must-revalidate');
  }

  noTransform(): this {
    return this.with('no-transform');
  }

  cachePublic(): this {
    return this.with('public');
  }

  cachePrivate(): this {
    return this.with('private');
  }

  proxyRevalidate(): this {
    return this.with('proxy-revalidate');
  }

  sMaxAge(age: Duration): this {
    return this.with('s-maxage', age);
  }

  staleIfError(age: Duration): this {
    return this.with('stale-if-error', age);
  }

  staleWhileRevalidate(age: Duration): this {
    return this.with('stale-while-revalidate', age);
  }

  immutable(): this {
    return this.with('immutable');
  }

  /** `undefined` if there is no directive. */
  getHeaderValue(): string | undefined {
    return this.headerValue;
  }

  private with(directive: Directive, age?: Duration): this {
    this.directives.set(directive, age ? `${directive}=${age.toSeconds()}` : directive);
    this.headerValue = DIRECTIVES.flatMap((each) => this.directives.get(each) ?? []).join(', ');
    return this;
  }
}
