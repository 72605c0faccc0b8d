import type { MultiValueMap } from '../core/multi-value-map';
import { createRecord } from '../core/records';
import { canonicalOf, tokenize } from './glob';
import type { PathContainer } from './path-container';
import type { PathPattern } from './path-pattern';
import { NO_VARIABLES, type Outline, type RoutePattern, slashRuleOf } from './route-pattern';

/** A route pattern in the syntax of `PathPattern`. */
export class ParsedRoutePattern implements RoutePattern {
  readonly text: string;
  readonly variableNames: readonly string[];
  readonly isLiteral: boolean;
  readonly outline: Outline | undefined;

  constructor(
    readonly parsed: PathPattern,
    private readonly trailingSlash: boolean,
  ) {
    const { segments, rest } = parsed.syntax;
    this.text = parsed.getPatternString();
    this.variableNames = segments.flatMap(({ names }) => names).concat(rest?.name ?? []);
    this.isLiteral = !parsed.hasPatternSyntax();
    const slash = slashRuleOf(this.text, trailingSlash);
    const named = slash === 'always' ? segments.slice(0, -1) : segments;
    const outline: Outline = { segments: named, rest: rest ? 'all' : 'none', last: undefined, slash };
    this.outline = this.text.includes('//') ? undefined : outline;
  }

  get canonical(): string {
    return this.variableNames.length === 0 ? this.text : canonicalOf(tokenize(this.text));
  }

  match(path: PathContainer): Record<string, string> | undefined {
    const variables = this.variableNames.length > 0 ? createRecord<string>() : undefined;
    return this.parsed.matchesPath(path, this.trailingSlash, variables) ? (variables ?? NO_VARIABLES) : undefined;
  }

  matchesExactly(path: PathContainer): boolean {
    return this.parsed.matchesPath(path, false);
  }

  pathWithin(path: PathContainer): string {
    return this.isLiteral ? '' : this.parsed.extractPathWithinPattern(path).decoded;
  }

  matrixVariables(path: PathContainer): Map<string, MultiValueMap> {
    return this.parsed.matrixVariablesOf(path);
  }
}
