import { defineContract } from '../core/contract';
import type { MapLike } from '../core/records';

/** Matches decoded paths against patterns, both as strings. `AntPathMatcher` is the usual one. */
export abstract class PathMatcher {
  /** Whether the text is more than a plain path. */
  abstract isPattern(path: string): boolean;

  abstract match(pattern: string, path: string): boolean;

  /** Whether the path matches as far as it goes, so that a longer one could match in full. */
  abstract matchStart(pattern: string, path: string): boolean;

  /** The part of a matching path that wildcards cover. */
  abstract extractPathWithinPattern(pattern: string, path: string): string;

  /** The variables of a matching path. */
  abstract extractUriTemplateVariables(pattern: string, path: string): MapLike<string>;

  /** Sorts the patterns that match a path, the most specific first. */
  abstract getPatternComparator(path: string): (a: string, b: string) => number;

  /** Joins a pattern, such as a class's, with another, such as a method's. */
  abstract combine(first: string, second: string): string;
}
defineContract(PathMatcher, { all: ['isPattern', 'match', 'extractUriTemplateVariables', 'getPatternComparator'] });
