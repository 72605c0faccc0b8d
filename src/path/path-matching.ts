import { AntPathMatcher } from './ant-path-matcher';
import { compareAntPatterns } from './ant-specificity';
import { combinePatterns } from './combine-patterns';
import { MatcherRoutePattern } from './matcher-route-pattern';
import { ParsedRoutePattern } from './parsed-route-pattern';
import { PathContainer } from './path-container';
import type { PathMatcher } from './path-matcher';
import { PathPattern } from './path-pattern';
import { PathPatternParser } from './path-pattern-parser';
import { PatternParseException } from './pattern-parse-exception';
import type { RoutePattern } from './route-pattern';

/** Which syntax an application's patterns are in, and how strictly they match. */
export interface PathMatchingOptions {
  readonly parser?: PathPatternParser | undefined;
  /** Wins over the parser. */
  readonly matcher?: PathMatcher | undefined;
  /** Whether `/users` also matches `/users/`. By default, as the parser says. */
  readonly trailingSlash?: boolean | undefined;
}

/** How an application matches paths: the one face of both pattern syntaxes for the rest of the framework. */
export class PathMatching {
  static readonly DEFAULT: PathMatching = new PathMatching();

  readonly trailingSlash: boolean;
  private readonly parser: PathPatternParser;
  private readonly matcher: PathMatcher | undefined;

  constructor({ parser = new PathPatternParser(), matcher, trailingSlash }: PathMatchingOptions = {}) {
    this.parser = parser;
    this.matcher = matcher;
    this.trailingSlash = trailingSlash ?? (!matcher && parser.isMatchOptionalTrailingSeparator());
  }

  /** Adds a missing leading slash, unless the text is empty. */
  compile(text: string): RoutePattern {
    const full = this.parser.initFullPathPattern(text);
    if (this.matcher) return new MatcherRoutePattern(full, this.matcher, this.trailingSlash);
    return new ParsedRoutePattern(this.parser.parse(full), this.trailingSlash);
  }

  /** For guards: a `**` before the end, which only Ant syntax allows, is read in that syntax. */
  compileLenient(text: string): RoutePattern {
    const full = this.parser.initFullPathPattern(text);
    try {
      return this.compile(full);
    } catch (error) {
      if (this.matcher || !(error instanceof PatternParseException)) throw error;
      const matcher = new AntPathMatcher();
      matcher.setCaseSensitive(this.parser.isCaseSensitive());
      const pattern = new MatcherRoutePattern(full, matcher, this.trailingSlash);
      // Ant syntax takes a stray brace for text, and the guard would silently guard nothing.
      if (/[{}]/.test(pattern.canonical.replace(/\{(?::[^/]*)?\}/g, ''))) throw error;
      return pattern;
    }
  }

  /** Joins a class's pattern with a method's. */
  combine(a: string, b: string): string {
    const [first, second] = [this.parser.initFullPathPattern(a), this.parser.initFullPathPattern(b)];
    if (this.matcher) return this.matcher.combine(first, second);
    const firstMatches = (path: string): boolean =>
      this.parser.parse(first).matches(new PathContainer(path, path, true));
    return combinePatterns(first, second, '/', firstMatches);
  }

  /** Of two patterns that match a path: negative if `a` is the more specific, positive if `b` is. */
  compare(a: RoutePattern, b: RoutePattern, path: PathContainer): number {
    if (a instanceof ParsedRoutePattern && b instanceof ParsedRoutePattern) {
      return PathPattern.SPECIFICITY_COMPARATOR(a.parsed, b.parsed);
    }
    // As in Spring, an Ant pattern that needed the trailing slash option is ranked with that slash.
    const [first, second] = [this.asMatched(a, path), this.asMatched(b, path)];
    if (this.matcher) return this.matcher.getPatternComparator(path.decoded)(first, second);
    return compareAntPatterns(first, second, path.decoded, '/');
  }

  withTrailingSlash(on: boolean): PathMatching {
    if (on === this.trailingSlash) return this;
    return new PathMatching({ parser: this.parser, matcher: this.matcher, trailingSlash: on });
  }

  private asMatched(pattern: RoutePattern, path: PathContainer): string {
    const neededSlash = this.trailingSlash && path.decoded.endsWith('/') && !pattern.matchesExactly(path);
    return neededSlash ? `${pattern.text}/` : pattern.text;
  }
}
