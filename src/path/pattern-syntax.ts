import { readVariable, type Token } from './glob';
import { PatternParseException, reportingBadRegex } from './pattern-parse-exception';
import { SegmentPattern } from './segment-pattern';

/** A `PathPattern`, taken apart. Its segments line up with those of `PathContainer`. */
export interface PatternSyntax {
  readonly segments: readonly SegmentPattern[];
  /** A closing `/**`, or with a name `/{*name}`. */
  readonly rest: { readonly name: string | undefined } | undefined;
}

const VALID_NAME_START = /^(?:[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}-]*)?/u;
const TEXT = /[^/{}*?]+/y;

/** Throws a `PatternParseException` for a malformed pattern. */
export function parseSyntax(pattern: string, ignoreCase: boolean): PatternSyntax {
  return new SyntaxReader(pattern, ignoreCase).read();
}

class SyntaxReader {
  private position = 0;
  private readonly names: string[] = [];

  constructor(
    private readonly pattern: string,
    private readonly ignoreCase: boolean,
  ) {}

  read(): PatternSyntax {
    const { pattern, ignoreCase } = this;
    const segments: SegmentPattern[] = [];
    if (pattern.startsWith('/')) this.position++;
    for (; pattern !== '' && this.position <= pattern.length; this.position++) {
      const start = this.position;
      const tokens = this.readTokens();
      const text = pattern.slice(start, this.position);
      if (text === '**' && start > 0) return { segments, rest: this.rest(start, undefined) };
      const capture = tokens.find((token) => token.kind === 'variable' && token.name.startsWith('*'));
      if (capture?.kind === 'variable') {
        if (tokens.length > 1) this.fail(start, `{${capture.name}} must be a whole segment. Put it last, after a "/".`);
        return { segments, rest: this.rest(start, capture.name.slice(1)) };
      }
      segments.push(reportingBadRegex(pattern, start, () => new SegmentPattern(text, tokens, ignoreCase)));
    }
    return { segments, rest: undefined };
  }

  private rest(start: number, name: string | undefined): PatternSyntax['rest'] {
    if (this.position === this.pattern.length) return { name };
    const fix = 'Move it to the end, use "*" for one segment, or match with an AntPathMatcher.';
    return this.fail(start, `nothing may follow "${this.pattern.slice(start, this.position)}". ${fix}`);
  }

  private readTokens(): Token[] {
    const tokens: Token[] = [];
    for (let char; (char = this.pattern[this.position]) !== undefined && char !== '/';) {
      if (char === '}') this.fail(this.position, 'this "}" closes nothing. Add the "{", or remove it.');
      if (char === '{') tokens.push(this.readVariable());
      else if (char === '*' || char === '?') {
        tokens.push({ kind: char });
        this.position++;
      } else {
        TEXT.lastIndex = this.position;
        tokens.push({ kind: 'text', text: TEXT.exec(this.pattern)![0] });
        this.position = TEXT.lastIndex;
      }
    }
    return tokens;
  }

  private readVariable(): Token {
    const start = this.position;
    const { token, end } =
      readVariable(this.pattern, start) ?? this.fail(start, 'this "{" is never closed. Add the "}".');
    const takesRest = token.name.startsWith('*');
    this.declare(takesRest ? token.name.slice(1) : token.name, start + (takesRest ? 2 : 1));
    if (token.regex !== undefined) {
      const colon = start + 1 + token.name.length;
      if (takesRest) this.fail(colon, `{${token.name}} takes no regular expression. Remove it.`);
      if (token.regex === '') this.fail(colon, 'no regular expression follows the ":". Add one, or remove the ":".');
      const slash = token.regex.replace(/\\./gs, '..').indexOf('/');
      if (slash >= 0) this.fail(colon + 1 + slash, 'a variable stays within one segment. Remove the "/".');
    }
    this.position = end;
    return token;
  }

  private declare(name: string, position: number): void {
    const valid = VALID_NAME_START.exec(name)![0].length;
    if (valid < name.length) {
      const fix = 'Start with a letter or "_", and go on with letters, digits, "_" or "-".';
      this.fail(position + valid, `a variable's name cannot have "${name[valid]}" here. ${fix}`);
    }
    if (this.names.includes(name)) this.fail(position, `the variable "${name}" is used twice. Rename one.`);
    this.names.push(name);
  }

  private fail(position: number, problem: string): never {
    throw new PatternParseException(this.pattern, position, problem);
  }
}
