import type { MultiValueMap } from '../core/multi-value-map';
import { createRecord, entriesOf } from '../core/records';
import { AntPathMatcher } from './ant-path-matcher';
import type { AntPattern } from './ant-pattern';
import { canonicalOf, tokenize, variableNamesOf } from './glob';
import type { PathContainer } from './path-container';
import type { PathMatcher } from './path-matcher';
import { NO_VARIABLES, type Outline, type RoutePattern, slashRuleOf } from './route-pattern';

/** A route pattern that a `PathMatcher` interprets. */
export class MatcherRoutePattern implements RoutePattern {
  readonly canonical: string;
  readonly variableNames: readonly string[];
  readonly isLiteral: boolean;
  readonly outline: Outline | undefined;
  /** Only for an `AntPathMatcher` itself: a subclass may match in any way. */
  private readonly ant: AntPattern | undefined;

  constructor(
    readonly text: string,
    private readonly matcher: PathMatcher,
    private readonly trailingSlash: boolean,
  ) {
    const tokens = tokenize(text);
    this.canonical = canonicalOf(tokens);
    this.variableNames = variableNamesOf(tokens);
    this.isLiteral = !matcher.isPattern(text);
    const ant = matcher.constructor === AntPathMatcher ? (matcher as AntPathMatcher).compile(text) : undefined;
    ant?.checkCapturable();
    this.ant = ant?.options.separator === '/' && !ant.options.trimTokens ? ant : undefined;
    this.outline = this.ant && outlineOf(this.ant, trailingSlash);
  }

  match(path: PathContainer): Record<string, string> | undefined {
    const matched = this.matchedForm(path);
    if (matched === undefined) return undefined;
    if (this.ant && this.variableNames.length === 0) return NO_VARIABLES;
    const variables = createRecord<string>();
    if (this.ant) {
      this.ant.matches(matched, variables);
      return variables;
    }
    const entries = entriesOf(this.matcher.extractUriTemplateVariables(this.text, matched));
    for (const [name, value] of entries) variables[name] = value;
    return entries.length > 0 ? variables : NO_VARIABLES;
  }

  matchesExactly(path: PathContainer): boolean {
    return this.matchedForm(path, false) !== undefined;
  }

  pathWithin(path: PathContainer): string {
    return this.matcher.extractPathWithinPattern(this.text, path.decoded);
  }

  matrixVariables(path: PathContainer): Map<string, MultiValueMap> {
    const positions =
      this.ant?.positionsOfVariables(this.matchedForm(path) ?? '') ??
      Object.entries(this.match(path) ?? {}).map(([name, value]) => [name, path.segments.lastIndexOf(value)] as const);
    const all = positions.map(([name, index]) => [name, path.getMatrixVariables(index)] as const);
    return new Map(all.filter(([, parameters]) => parameters.size > 0));
  }

  /** The spelling of the path that matches, if one does. */
  private matchedForm({ decoded }: PathContainer, trailingSlash = this.trailingSlash): string | undefined {
    // A guard on everything also covers a servlet's own root, whose path is empty.
    const path = decoded === '' && this.text === '/**' ? '/' : decoded;
    if (this.accepts(path)) return path;
    if (!trailingSlash || !path.endsWith('/') || this.text.endsWith('/')) return undefined;
    const trimmed = path.slice(0, -1);
    return this.accepts(trimmed) ? trimmed : undefined;
  }

  private accepts(path: string): boolean {
    return this.ant ? this.ant.matches(path) : this.matcher.match(this.text, path);
  }
}

function outlineOf({ text, blocks }: AntPattern, trailingSlash: boolean): Outline {
  const segments = blocks[0]!;
  const slash = slashRuleOf(text, trailingSlash);
  if (blocks.length === 1) return { segments, rest: 'none', last: undefined, slash };
  const last = blocks.at(-1)!.at(-1);
  const takesAll = blocks.length === 2 && !last && (segments.length > 0 || text === '/**');
  return { segments, rest: takesAll ? 'all' : 'some', last, slash };
}
