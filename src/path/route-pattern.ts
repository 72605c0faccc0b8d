import type { MultiValueMap } from '../core/multi-value-map';
import { createRecord } from '../core/records';
import type { PathContainer } from './path-container';
import type { SegmentPattern } from './segment-pattern';

/** A pattern in whichever syntax the application chose. `PathMatching` makes them. */
export interface RoutePattern {
  readonly text: string;
  /** Equal for patterns that differ only in the names of their variables. */
  readonly canonical: string;
  readonly variableNames: readonly string[];
  readonly isLiteral: boolean;
  /** For the route tree and `covers`. Nothing is known about the patterns of an application's own matcher. */
  readonly outline: Outline | undefined;
  /** The variables, if the path matches. */
  match(path: PathContainer): Record<string, string> | undefined;
  /** Whether the path matches without the help of the trailing slash option. */
  matchesExactly(path: PathContainer): boolean;
  /** The decoded part of a matching path that wildcards cover. */
  pathWithin(path: PathContainer): string;
  /** The `;` parameters of a matching path, by variable name. */
  matrixVariables(path: PathContainer): Map<string, MultiValueMap>;
}

/** What is known about the request paths that a pattern matches. */
export interface Outline {
  /** The segments up to any `**`, without the empty one after a closing slash. */
  readonly segments: readonly SegmentPattern[];
  /** Which continuations after those segments match. */
  readonly rest: 'none' | 'some' | 'all';
  /** The segment that a path must end with, where more of the pattern follows a `**`. */
  readonly last: SegmentPattern | undefined;
  /** Whether a path ends with a slash, where `rest` is `none`. */
  readonly slash: 'never' | 'optional' | 'always';
}

/** The variables of every match of a pattern that has none. */
export const NO_VARIABLES: Record<string, string> = Object.freeze(createRecord<string>());

/** Whether the paths that a pattern matches end with a slash. */
export function slashRuleOf(pattern: string, trailingSlash: boolean): Outline['slash'] {
  if (pattern.endsWith('/')) return 'always';
  return trailingSlash ? 'optional' : 'never';
}
