import { createRecord } from '../core/records';
import type { PathContainer } from './path-container';
import { NO_VARIABLES, type Outline, type RoutePattern } from './route-pattern';
import { SegmentNode } from './segment-node';

/** A route whose pattern matches, with the variables that it took from the path. */
export interface RouteMatch<T> {
  readonly pattern: RoutePattern;
  readonly value: T;
  readonly variables: Record<string, string>;
}

interface Entry<T> {
  readonly pattern: RoutePattern;
  readonly value: T;
  readonly sequence: number;
  /** Only text, `{name}` and `*`: for a path without a closing slash, reaching the entry in the tree is the match. */
  readonly isPlain: boolean;
}

const NO_MATCHES: readonly never[] = Object.freeze([]);

/** Finds the routes that match a path, at a cost that does not grow with their number. */
export class RouteTree<T> {
  private entries: Entry<T>[] = [];
  private sensitive = new SegmentNode<Entry<T>>();
  private insensitive: SegmentNode<Entry<T>> | undefined = undefined;
  /** Entries whose patterns tell nothing, and so are tried for every path. */
  private opaque: Entry<T>[] | undefined = undefined;
  /** Results without variables, for paths that are the text of a route: never more than there are routes. */
  private readonly literals = new Map<string, readonly RouteMatch<T>[]>();

  add(pattern: RoutePattern, value: T): void {
    const { outline } = pattern;
    const entry = { pattern, value, sequence: this.entries.length, isPlain: outline !== undefined && isPlain(outline) };
    this.entries.push(entry);
    if (this.literals.size > 0) this.literals.clear();
    if (!outline) (this.opaque ??= []).push(entry);
    else if (ignoresCase(outline)) (this.insensitive ??= new SegmentNode()).add(outline, entry);
    else this.sensitive.add(outline, entry);
  }

  /** Removes every route to a value. This rebuilds the tree. */
  remove(value: T): void {
    const kept = this.entries.filter((entry) => entry.value !== value);
    this.entries = [];
    this.sensitive = new SegmentNode();
    this.insensitive = this.opaque = undefined;
    this.literals.clear();
    for (const entry of kept) this.add(entry.pattern, entry.value);
  }

  /** Every route that matches, in the order of adding. The result may be shared between calls. */
  find(path: PathContainer): readonly RouteMatch<T>[] {
    if (this.entries.length === 0) return NO_MATCHES;
    if (!path.isNormal) return matchAll(this.entries, path, false);
    return this.literals.get(path.decoded) ?? this.search(path);
  }

  private search(path: PathContainer): readonly RouteMatch<T>[] {
    const { segments, decoded } = path;
    let candidates = this.sensitive.collect(segments, 0, this.opaque);
    if (this.insensitive) candidates = this.insensitive.collect(segments.map(lowerCase), 0, candidates);
    if (!candidates) return NO_MATCHES;
    if (candidates.length > 1) candidates = candidates.toSorted(bySequence);
    const matches = matchAll(candidates, path, !decoded.endsWith('/'));
    if (matches.every(hasNoVariables)) this.remember(decoded, matches);
    return matches;
  }

  private remember(path: string, matches: readonly RouteMatch<T>[]): void {
    const own = matches.find(({ pattern }) => pattern.text === path);
    if (own) this.literals.set(own.pattern.text, matches);
  }
}

function matchAll<T>(entries: readonly Entry<T>[], path: PathContainer, trustPlain: boolean): readonly RouteMatch<T>[] {
  let matches: RouteMatch<T>[] | undefined;
  for (const { pattern, value, isPlain } of entries) {
    const variables = trustPlain && isPlain ? plainVariables(pattern, path.segments) : pattern.match(path);
    if (!variables) continue;
    if (matches) matches.push({ pattern, value, variables });
    else matches = [{ pattern, value, variables }];
  }
  return matches ?? NO_MATCHES;
}

function plainVariables({ variableNames, outline }: RoutePattern, values: readonly string[]): Record<string, string> {
  if (variableNames.length === 0) return NO_VARIABLES;
  const variables = createRecord<string>();
  for (let index = 0; index < values.length; index++) {
    const { kind, names } = outline!.segments[index]!;
    if (kind === 'variable') variables[names[0]!] = values[index]!;
  }
  return variables;
}

function isPlain({ segments, rest, slash }: Outline): boolean {
  return rest === 'none' && slash !== 'always' && segments.every(({ kind }) => kind !== 'glob');
}

function ignoresCase({ segments, last }: Outline): boolean {
  return (segments[0] ?? last)?.ignoreCase ?? false;
}

function lowerCase(text: string): string {
  return text.toLowerCase();
}

function bySequence(a: Entry<unknown>, b: Entry<unknown>): number {
  return a.sequence - b.sequence;
}

function hasNoVariables({ variables }: RouteMatch<unknown>): boolean {
  return variables === NO_VARIABLES;
}
