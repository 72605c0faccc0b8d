import type { Class } from '../core/classes';
import { entriesOf, type MapLike } from '../core/records';
import type { AbstractHandlerMapping } from '../handler/abstract-handler-mapping';
import {
  ContentNegotiationManager,
  type ContentNegotiationStrategy,
  FixedContentNegotiationStrategy,
  HeaderContentNegotiationStrategy,
  ParameterContentNegotiationStrategy,
} from '../handler/content-negotiation';
import { MediaType } from '../http/media-type';
import type { PathMatcher } from '../path/path-matcher';
import type { PathPatternParser } from '../path/path-pattern-parser';

/** How paths are matched, for handlers, interceptors and CORS alike. */
export class PathMatchConfigurer {
  /** @internal */ readonly pathPrefixes = new Map<string, (type: Class) => boolean>();
  /** @internal */ trailingSlash: boolean | undefined;
  private parser: PathPatternParser | null | undefined;
  private matcher: PathMatcher | undefined;

  /** With `null`, patterns are matched by the path matcher, which by default is an `AntPathMatcher`. */
  setPatternParser(parser: PathPatternParser | null): this {
    this.parser = parser;
    return this;
  }

  /** Such as an `AntPathMatcher`, which also takes `**` in the middle of a pattern. */
  setPathMatcher(matcher: PathMatcher): this {
    this.matcher = matcher;
    return this;
  }

  /** Lets an annotated `/users` answer `/users/` too. */
  setUseTrailingSlashMatch(match: boolean): this {
    this.trailingSlash = match;
    return this;
  }

  /** Puts the prefix before every mapping of the controllers whose class passes the test. */
  addPathPrefix(prefix: string, test: (type: Class) => boolean): this {
    const earlier = this.pathPrefixes.get(prefix);
    this.pathPrefixes.set(prefix, (type) => earlier?.(type) || test(type));
    return this;
  }

  /** @internal What was not set here stays as the mapping has it. */
  applyTo(mapping: AbstractHandlerMapping): void {
    if (this.parser !== undefined) mapping.setPatternParser(this.parser);
    if (this.matcher) mapping.setPathMatcher(this.matcher);
  }
}

/** How a client says which media type it wants: by a parameter if that is turned on, then by `Accept`, then the default. */
export class ContentNegotiationConfigurer {
  private readonly types = new Map([['json', MediaType.APPLICATION_JSON]]);
  private usesParameter = false;
  private parameter = 'format';
  private usesHeader = true;
  private fallback: ContentNegotiationStrategy | undefined;
  private replacements: readonly ContentNegotiationStrategy[] | undefined;

  favorParameter(favor: boolean): this {
    this.usesParameter = favor;
    return this;
  }

  /** By default `format`. */
  parameterName(name: string): this {
    this.parameter = name;
    return this;
  }

  /** What a value of the parameter stands for. `json` is known already. */
  mediaType(key: string, mediaType: MediaType): this {
    this.types.set(key, mediaType);
    return this;
  }

  mediaTypes(mediaTypes: MapLike<MediaType>): this {
    for (const [key, mediaType] of entriesOf(mediaTypes)) this.mediaType(key, mediaType);
    return this;
  }

  ignoreAcceptHeader(ignore: boolean): this {
    this.usesHeader = !ignore;
    return this;
  }

  /** For a client with no preference. End with `MediaType.ALL` to let other types through. */
  defaultContentType(...mediaTypes: MediaType[]): this {
    return this.defaultContentTypeStrategy(new FixedContentNegotiationStrategy(...mediaTypes));
  }

  defaultContentTypeStrategy(strategy: ContentNegotiationStrategy): this {
    this.fallback = strategy;
    return this;
  }

  /** Replaces all of the above. */
  strategies(strategies: readonly ContentNegotiationStrategy[]): this {
    this.replacements = strategies;
    return this;
  }

  /** @internal */
  build(): ContentNegotiationManager {
    const strategies = this.replacements ?? [
      ...(this.usesParameter ? [new ParameterContentNegotiationStrategy(this.types, this.parameter)] : []),
      ...(this.usesHeader ? [new HeaderContentNegotiationStrategy()] : []),
      this.fallback ?? new FixedContentNegotiationStrategy(MediaType.ALL),
    ];
    return new ContentNegotiationManager(...strategies);
  }
}

/** Settings for results that come later. */
export class AsyncSupportConfigurer {
  /** @internal */ timeout: number | undefined;

  /** In milliseconds, for promises, `DeferredResult`s and emitters. Past it, the answer is 503. */
  setDefaultTimeout(timeout: number): this {
    this.timeout = timeout;
    return this;
  }
}
