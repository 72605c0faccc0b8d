import type { Duration } from '../../core/duration';
import { WebMvcError } from '../../core/errors';
import { OriginPattern } from './origin-pattern';

type List = readonly string[] | undefined;

const ALL = '*';
// Told apart from the same values set by hand, so that `combine` lets explicit ones replace them.
const DEFAULT_ALL: List = Object.freeze([ALL]);
const DEFAULT_METHODS: List = Object.freeze(['GET', 'HEAD', 'POST']);

/** Which cross-origin requests are allowed. A new one allows none. */
export class CorsConfiguration {
  static readonly ALL = ALL;

  private origins: List;
  private originPatterns: readonly OriginPattern[] | undefined;
  private methods: List;
  private headers: List;
  private exposedHeaders: List;
  private allowCredentials: boolean | undefined;
  private maxAge: number | undefined;

  /** An entry can be a list with commas. */
  setAllowedOrigins(origins: readonly string[]): void {
    this.origins = origins.flatMap(splitOrigins);
  }

  addAllowedOrigin(origin: string): void {
    this.setAllowedOrigins([...explicit(this.origins), origin]);
  }

  /** Such as `https://*.example.org` or `http://localhost:[*]`. Unlike the origin `*`, they go with credentials. */
  setAllowedOriginPatterns(patterns: readonly string[]): void {
    this.originPatterns = patterns.flatMap(splitOrigins).map((text) => new OriginPattern(text));
    if (this.origins === DEFAULT_ALL) this.origins = undefined;
  }

  addAllowedOriginPattern(pattern: string): void {
    this.setAllowedOriginPatterns([...(this.originPatterns ?? []).map(({ text }) => text), pattern]);
  }

  /** By default GET and HEAD. */
  setAllowedMethods(methods: readonly string[]): void {
    this.methods = methods;
  }

  addAllowedMethod(method: string): void {
    this.methods = [...(this.methods ?? []), method];
  }

  setAllowedHeaders(headers: readonly string[]): void {
    this.headers = headers;
  }

  addAllowedHeader(header: string): void {
    this.headers = [...explicit(this.headers), header];
  }

  getExposedHeaders(): readonly string[] | undefined {
    return this.exposedHeaders;
  }

  setExposedHeaders(headers: readonly string[]): void {
    this.exposedHeaders = headers;
  }

  addExposedHeader(header: string): void {
    this.exposedHeaders = [...(this.exposedHeaders ?? []), header];
  }

  getAllowCredentials(): boolean | undefined {
    return this.allowCredentials;
  }

  setAllowCredentials(allow: boolean): void {
    this.allowCredentials = allow;
  }

  getMaxAge(): number | undefined {
    return this.maxAge;
  }

  /** How long a browser may keep the answer to a preflight; a number is in seconds. */
  setMaxAge(age: number | Duration): void {
    this.maxAge = typeof age === 'number' ? age : age.toSeconds();
  }

  /** Fills in what is unset: any origin, any header, GET, HEAD and POST, for 30 minutes. */
  applyPermitDefaultValues(): this {
    if (!this.originPatterns) this.origins ??= DEFAULT_ALL;
    this.methods ??= DEFAULT_METHODS;
    this.headers ??= DEFAULT_ALL;
    this.maxAge ??= 1800;
    return this;
  }

  /** Lists add up; for single values, `other` wins. */
  combine(other: CorsConfiguration | undefined): CorsConfiguration {
    if (!other) return this;
    const combined = new CorsConfiguration();
    const patterns = [...(this.originPatterns ?? []), ...(other.originPatterns ?? [])];
    const origins = union(this.origins, other.origins);
    combined.originPatterns = patterns.length > 0 ? patterns : undefined;
    combined.origins = origins === DEFAULT_ALL && patterns.length > 0 ? undefined : origins;
    combined.methods = union(this.methods, other.methods);
    combined.headers = union(this.headers, other.headers);
    combined.exposedHeaders = union(this.exposedHeaders, other.exposedHeaders);
    combined.allowCredentials = other.allowCredentials ?? this.allowCredentials;
    combined.maxAge = other.maxAge ?? this.maxAge;
    return combined;
  }

  /** Any site could otherwise act as the signed-in user. `owner` is named in the error. */
  validateAllowCredentials(owner = 'A CORS configuration'): void {
    if (!this.allowCredentials || !this.origins?.includes(ALL)) return;
    throw new WebMvcError(
      'WEBMVC_BAD_CORS',
      `${owner} allows credentials from the origin "*". List the origins, or use origin patterns.`,
    );
  }

  /** The value for `Access-Control-Allow-Origin`, if the origin is allowed. */
  checkOrigin(origin: string): string | undefined {
    this.validateAllowCredentials();
    if (this.origins?.includes(ALL)) return ALL;
    const bare = origin.replace(/\/$/, '');
    const isListed = this.origins?.some((allowed) => allowed.toLowerCase() === bare.toLowerCase());
    return isListed || this.originPatterns?.some((pattern) => pattern.matches(bare)) ? origin : undefined;
  }

  /** The methods to announce, if this one is allowed. */
  checkHttpMethod(method: string): readonly string[] | undefined {
    const methods = this.methods?.length ? this.methods : ['GET', 'HEAD'];
    if (methods.includes(ALL)) return [method];
    return methods.includes(method) ? methods : undefined;
  }

  /** Those of the headers that are allowed; nothing, if there were some and none is. */
  checkHeaders(requested: readonly string[]): readonly string[] | undefined {
    const allowed = (this.headers ?? []).map((header) => header.toLowerCase());
    const granted = requested.filter((header) => allowed.includes(ALL) || allowed.includes(header.toLowerCase()));
    return requested.length > 0 && granted.length === 0 ? undefined : granted;
  }
}

/** A comma inside `[8080,8081]` separates ports, not origins. */
function splitOrigins(list: string): string[] {
  return list.split(/,(?![^[]*\])/).map((origin) => origin.trim().replace(/\/$/, ''));
}

function isDefault(list: List): boolean {
  return list === DEFAULT_ALL || list === DEFAULT_METHODS;
}

function explicit(list: List): readonly string[] {
  return isDefault(list) ? [] : (list ?? []);
}

function union(base: List, other: List): List {
  if (!other) return base;
  if (!base || isDefault(base)) return other;
  if (isDefault(other)) return base;
  const all = [...new Set([...base, ...other])];
  return all.includes(ALL) ? [ALL] : all;
}
