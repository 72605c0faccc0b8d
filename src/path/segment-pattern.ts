import { Glob, type Token, variableNamesOf, type Variables } from './glob';

/** `literal` is plain text, `variable` a lone `{name}`, `wildcard` a lone `*`, and `glob` anything else. */
type SegmentKind = 'literal' | 'variable' | 'wildcard' | 'glob';

/** What a pattern has between two separators, in either syntax. */
export class SegmentPattern {
  readonly kind: SegmentKind;
  readonly names: readonly string[];
  private readonly glob: Glob | undefined;

  /** Throws a `SyntaxError` for a bad regular expression. */
  constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
    readonly ignoreCase: boolean,
  ) {
    this.kind = kindOf(tokens);
    this.names = variableNamesOf(tokens);
    this.glob = this.kind === 'glob' ? new Glob(tokens, ignoreCase) : undefined;
  }

  /** On a match, also writes the variables to `into`. */
  matches(segment: string, into?: Variables): boolean {
    switch (this.kind) {
      case 'literal':
        return segment === this.text || (this.ignoreCase && segment.toLowerCase() === this.text.toLowerCase());
      case 'variable':
        if (into) into[this.names[0]!] = segment;
        return true;
      case 'wildcard':
        return true;
      case 'glob':
        return this.glob!.matches(segment, into);
    }
  }
}

function kindOf(tokens: readonly Token[]): SegmentKind {
  const [token] = tokens;
  if (tokens.length > 1) return 'glob';
  if (!token || token.kind === 'text') return 'literal';
  if (token.kind === 'variable' && token.regex === undefined) return 'variable';
  return token.kind === '*' ? 'wildcard' : 'glob';
}
