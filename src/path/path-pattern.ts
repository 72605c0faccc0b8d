import { MultiValueMap } from '../core/multi-value-map';
import { createRecord } from '../core/records';
import { compareText } from '../core/text';
import { combinePatterns } from './combine-patterns';
import type { Variables } from './glob';
import { PathContainer } from './path-container';
import { parseSyntax, type PatternSyntax } from './pattern-syntax';
import type { SegmentPattern } from './segment-pattern';

/** What a pattern captured from a path. */
export interface PathMatchInfo {
  getUriVariables(): Record<string, string>;
  /** The `;` parameters of the segments that variables matched, by variable name. */
  getMatrixVariables(): Map<string, MultiValueMap>;
}

/** What a pattern captured from the start of a path, and where it stopped. */
export interface PathRemainingMatchInfo extends PathMatchInfo {
  getPathMatched(): PathContainer;
  getPathRemaining(): PathContainer;
}

const WILDCARD_SCORE = 100;

/** A parsed pattern, with `?`, `*`, `{name}`, `{name:regex}`, and at its end `**` or `{*name}`. */
export class PathPattern {
  /** Sorts the most specific pattern first. */
  static readonly SPECIFICITY_COMPARATOR = (a: PathPattern, b: PathPattern): number => {
    if (!a.syntax.rest !== !b.syntax.rest) return a.syntax.rest ? 1 : -1;
    const longerFirst = b.length - a.length;
    return (a.syntax.rest ? longerFirst : 0) || a.score - b.score || longerFirst;
  };

  /** @internal */
  readonly syntax: PatternSyntax;
  private readonly isAbsolute: boolean;
  private readonly score: number = 0;
  private readonly length: number = 0;

  /** @internal */
  constructor(
    private readonly text: string,
    private readonly ignoreCase: boolean,
    private readonly optionalTrailingSeparator: boolean,
  ) {
    const { segments, rest } = (this.syntax = parseSyntax(text, ignoreCase));
    this.isAbsolute = text.startsWith('/') || segments.length === 0;
    this.length = (rest ? 1 : 0) - (this.isAbsolute ? 0 : 1);
    for (const segment of segments) {
      this.score += scoreOf(segment);
      this.length += 1 + lengthOf(segment);
    }
  }

  getPatternString(): string {
    return this.text;
  }

  /** Whether the pattern is more than plain text. */
  hasPatternSyntax(): boolean {
    return this.syntax.rest !== undefined || this.syntax.segments.some(({ kind }) => kind !== 'literal');
  }

  matches(path: PathContainer): boolean {
    return this.matchesPath(path, this.optionalTrailingSeparator);
  }

  matchAndExtract(path: PathContainer): PathMatchInfo | undefined {
    const variables = createRecord<string>();
    return this.matchesPath(path, this.optionalTrailingSeparator, variables) ? this.infoOf(path, variables) : undefined;
  }

  /** Matches the first segments of a path and tells what remains, for nested routes. */
  matchStartOfPath(path: PathContainer): PathRemainingMatchInfo | undefined {
    const { segments, rest } = this.syntax;
    const variables = createRecord<string>();
    const endsWithSlash = !rest && this.text.endsWith('/');
    const count = segments.length - (endsWithSlash ? 1 : 0);
    if (this.text !== '') {
      if (path.segments.length < Math.max(segments.length, 1)) return undefined;
      if (!this.matchesFirst(count, path, variables)) return undefined;
    }
    const tail = this.text === '' ? path.value() : path.dropSegments(count).value();
    const remaining = rest ? '' : tail.slice(endsWithSlash ? 1 : 0);
    return {
      ...this.infoOf(path, variables),
      getPathMatched: () => PathContainer.parsePath(path.value().slice(0, path.value().length - remaining.length)),
      getPathRemaining: () => PathContainer.parsePath(remaining),
    };
  }

  /** The part of a matching path from the first segment that is not plain text: `b/c` of `/a/b/c` for `/a/**`. */
  extractPathWithinPattern(path: PathContainer): PathContainer {
    const { segments, rest } = this.syntax;
    const first = segments.findIndex(({ kind }) => kind !== 'literal');
    const within = first >= 0 || rest ? path.rawSegments.slice(first >= 0 ? first : segments.length) : [];
    return PathContainer.parsePath(within.filter((segment) => segment !== '').join('/'));
  }

  /** Joins this pattern, such as a class's, with another, such as a method's. */
  combine(other: PathPattern): PathPattern {
    const matches = (path: string): boolean => this.matches(new PathContainer(path, path, true));
    const text = combinePatterns(this.text, other.text, '/', matches);
    return new PathPattern(text, this.ignoreCase, this.optionalTrailingSeparator);
  }

  /** By specificity, then by text. */
  compareTo(other: PathPattern): number {
    return PathPattern.SPECIFICITY_COMPARATOR(this, other) || compareText(this.text, other.text);
  }

  toString(): string {
    return this.text;
  }

  /** @internal */
  matchesPath(path: PathContainer, trailingSlash: boolean, into?: Variables): boolean {
    const { segments, rest } = this.syntax;
    const count = segments.length;
    const extra = path.segments.length - count;
    if (extra < 0) return false;
    if (extra > 0 && !rest) {
      const hasExtraSlash = extra === 1 && path.segments[count] === '' && path.segments[count - 1] !== '';
      if (!trailingSlash || !hasExtraSlash) return false;
    }
    return this.matchesFirst(count, path, into);
  }

  /** @internal */
  matrixVariablesOf(path: PathContainer): Map<string, MultiValueMap> {
    const { segments, rest } = this.syntax;
    const found = new Map<string, MultiValueMap>();
    for (const index of path.segments.keys()) {
      const name = index < segments.length ? segments[index]!.names.at(-1) : rest?.name;
      if (name === undefined) continue;
      const parameters = path.getMatrixVariables(index);
      if (parameters.size > 0) found.set(name, (found.get(name) ?? new MultiValueMap()).addAll(parameters));
    }
    return found;
  }

  private matchesFirst(count: number, path: PathContainer, into: Variables | undefined): boolean {
    const { segments, rest } = this.syntax;
    const values = path.segments;
    if (values.length > 0 && path.isAbsolute !== this.isAbsolute) return false;
    for (let index = 0; index < count; index++) {
      const segment = segments[index]!;
      const value = values[index]!;
      if (value === '' && segment.kind !== 'literal') {
        // Only a closing wildcard settles for nothing: `/a/*` matches `/a/`.
        const closes = !rest && index === segments.length - 1 && index === values.length - 1;
        if (!closes || segment.names.length > 0) return false;
      }
      if (!segment.matches(value, into)) return false;
    }
    if (into && rest?.name !== undefined) into[rest.name] = path.dropSegments(count).decoded;
    return true;
  }

  private infoOf(path: PathContainer, variables: Variables): PathMatchInfo {
    return { getUriVariables: () => variables, getMatrixVariables: () => this.matrixVariablesOf(path) };
  }
}

// Spring does not count the star of `.*`, nor a question mark.
function scoreOf({ tokens, names }: SegmentPattern): number {
  const stars = tokens.filter((token, index) => {
    const before = index > 0 ? tokens[index - 1] : undefined;
    return token.kind === '*' && !(before?.kind === 'text' && before.text.endsWith('.'));
  });
  return names.length + stars.length * WILDCARD_SCORE;
}

// A lone variable counts as one character. Among other tokens only its name does, and its braces and regex count in full.
function lengthOf({ text, tokens, names }: SegmentPattern): number {
  if (tokens.length === 1 && names.length === 1) return 1;
  return names.reduce((length, name) => length - name.length + 1, text.length);
}
