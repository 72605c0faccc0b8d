import { PathPattern } from './path-pattern';

/** Makes `PathPattern`s. A pattern keeps the settings that it was parsed with. */
export class PathPatternParser {
  private caseSensitive = true;
  private optionalTrailingSeparator = false;

  /** On by default. */
  setCaseSensitive(caseSensitive: boolean): void {
    this.caseSensitive = caseSensitive;
  }

  isCaseSensitive(): boolean {
    return this.caseSensitive;
  }

  /** Whether `/users` also matches `/users/`. Off by default. */
  setMatchOptionalTrailingSeparator(optional: boolean): void {
    this.optionalTrailingSeparator = optional;
  }

  isMatchOptionalTrailingSeparator(): boolean {
    return this.optionalTrailingSeparator;
  }

  /** Adds a missing leading slash to a pattern that is not empty. */
  initFullPathPattern(pattern: string): string {
    return pattern === '' || pattern.startsWith('/') ? pattern : `/${pattern}`;
  }

  /** Throws a `PatternParseException` for a malformed pattern. */
  parse(pattern: string): PathPattern {
    return new PathPattern(pattern, !this.caseSensitive, this.optionalTrailingSeparator);
  }
}
