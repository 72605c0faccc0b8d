import type { ConversionService } from '../binding/conversion/conversion-service';
import type { BodyReader } from '../converter/body-reader';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { BoundedCache } from '../core/bounded-cache';
import type { MaybePromise } from '../core/maybe-async';
import { createRecord } from '../core/records';
import type { PathMatching } from '../path/path-matching';
import { NO_VARIABLES, type RoutePattern } from '../path/route-pattern';
import type { ServerResponse } from './server-response';

/** The request attribute that takes a `ServerRequest` from the mapping to the adapter. */
export const REQUEST_ATTRIBUTE = 'webmvc.RouterFunctions.request';

/** How a mapping's requests read their bodies and forms. */
export interface ReadSettings {
  readonly converters: readonly HttpMessageConverter[];
  readonly reader: BodyReader;
  readonly conversionService: ConversionService | undefined;
}

/** What a path predicate has found out. */
interface PathMatch {
  readonly pattern: RoutePattern | undefined;
  readonly variables: Record<string, string>;
}

/** Answers an error, if it is one of those that an `onError` names. */
export type Recovery = (error: Error) => MaybePromise<ServerResponse> | undefined;

const NO_MATCH: PathMatch = { pattern: undefined, variables: NO_VARIABLES };

/** A place among nested routes. Its patterns continue the prefix, so each is matched against the whole lookup path. */
export class Scope {
  private readonly children = new Map<string, Scope>();
  private readonly patterns = new BoundedCache(1024, (text: string) => this.matching.compile(this.resolve(text)));

  /**
   * Only the pattern that a route is filed under may ignore a trailing slash: the mapping checks that one for filters
   * that the slash would evade.
   */
  static root(matching: PathMatching): Scope {
    return new Scope(matching.withTrailingSlash(false), '');
  }

  private constructor(
    readonly matching: PathMatching,
    private readonly prefix: string,
  ) {}

  nest(pattern: string): Scope {
    let child = this.children.get(pattern);
    if (!child)
      this.children.set(pattern, (child = new Scope(this.matching, this.resolve(pattern).replace(/\/$/, ''))));
    return child;
  }

  /** The whole pattern. With none, whatever is at or below the prefix. */
  resolve(pattern: string | undefined): string {
    if (pattern === undefined) return /\/(\*\*|\{\*[^/]*\})$/.test(this.prefix) ? this.prefix : `${this.prefix}/**`;
    return pattern === '' || pattern.startsWith('/') ? this.prefix + pattern : `${this.prefix}/${pattern}`;
  }

  compile(pattern: string): RoutePattern {
    return this.patterns.get(pattern);
  }
}

/** How far one request has come. The copies that filters make of the request share it. */
export class Routing {
  match = NO_MATCH;
  /** The `onError` handlers that the response has passed, innermost first. They also see a failure to write it. */
  recoveries: Recovery[] | undefined = undefined;

  constructor(
    readonly settings: ReadSettings,
    public scope: Scope,
  ) {}

  /** Adds to what is known. A match is never changed, so that putting an earlier one back undoes this. */
  record(match: PathMatch): void {
    const known = this.match.variables;
    this.match =
      known === NO_VARIABLES
        ? match
        : { pattern: match.pattern, variables: Object.assign(createRecord<string>(), known, match.variables) };
  }
}
