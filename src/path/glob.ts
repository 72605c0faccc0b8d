import { quote, translateRegex } from './java-regex';

/** A piece of one segment of a pattern: plain text, `?`, `*`, or `{name}` with or without a regular expression. */
export type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: '?' | '*' }
  | { readonly kind: 'variable'; readonly name: string; readonly regex: string | undefined };

/** Variables by name. */
export type Variables = Record<string, string>;

/** A run of tokens between two gaps. A gap is `*` or a variable with no regular expression. */
interface Run {
  readonly regex: RegExp;
  /** The name of the gap before the run, if that is a variable. */
  readonly gap: string | undefined;
  /** The variable of each of the groups `v0`, `v1` and so on. */
  readonly names: readonly string[];
}

/**
 * Matches text as the regular expression with `(.*)` for each gap would, but without its backtracking: greedy gaps
 * push every run as far right as it can go, so the runs are placed from the last to the first, each of them once.
 */
export class Glob {
  private readonly runs: Run[] = [];

  constructor(tokens: readonly Token[], ignoreCase: boolean) {
    const flags = ignoreCase ? 'isvy' : 'svy';
    let [source, names]: [string, string[]] = ['', []];
    let gap: string | undefined;
    for (const token of tokens) {
      if (token.kind === 'text') source += quote(token.text);
      else if (token.kind === '?') source += '.';
      else if (token.kind === 'variable' && token.regex !== undefined) {
        const group = `v${names.push(token.name) - 1}`;
        source += `(?<${group}>${translateRegex(token.regex, group)})`;
      } else {
        this.runs.push({ regex: new RegExp(source, flags), gap, names });
        [source, names, gap] = ['', [], token.kind === 'variable' ? token.name : undefined];
      }
    }
    this.runs.push({ regex: new RegExp(`${source}$`, flags), gap, names });
  }

  /** On a match, also writes the variables to `into`. */
  matches(text: string, into?: Variables): boolean {
    const places: RegExpExecArray[] = [];
    let room = text;
    for (let index = this.runs.length - 1; index >= 0; index--) {
      const place = lastMatch(this.runs[index]!.regex, room, index === 0 ? 0 : room.length);
      if (!place) return false;
      places.unshift(place);
      room = text.slice(0, place.index);
    }
    if (into) this.bind(text, places, into);
    return true;
  }

  private bind(text: string, places: readonly RegExpExecArray[], into: Variables): void {
    let end = 0;
    for (const [index, { gap, names }] of this.runs.entries()) {
      const place = places[index]!;
      if (gap !== undefined) into[gap] = text.slice(end, place.index);
      for (const [group, name] of names.entries()) into[name] = place.groups![`v${group}`]!;
      end = place.index + place[0].length;
    }
  }
}

function lastMatch(sticky: RegExp, text: string, from: number): RegExpExecArray | undefined {
  for (let start = from; start >= 0; start--) {
    if (start > 0 && text.codePointAt(start - 1)! > 0xffff) continue;
    sticky.lastIndex = start;
    const match = sticky.exec(text);
    if (match) return match;
  }
  return undefined;
}

/** Reads the variable that opens at `start`. Braces nest in its regular expression, unless they are escaped. */
export function readVariable(
  text: string,
  start: number,
): { token: Token & { kind: 'variable' }; end: number } | undefined {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const char = text[index];
    if (char === '\\') index++;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) {
      const body = text.slice(start + 1, index);
      const colon = body.indexOf(':');
      const [name, regex] = colon < 0 ? [body, undefined] : [body.slice(0, colon), body.slice(colon + 1)];
      return { token: { kind: 'variable', name, regex }, end: index + 1 };
    }
  }
  return undefined;
}

/** Splits text into tokens. A brace that opens no variable is text. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const lastClose = text.lastIndexOf('}');
  let start = 0;
  for (let index = 0; index < text.length;) {
    const char = text[index];
    const opens = char === '{' && index < lastClose && text[index + 1] !== '}';
    const variable = opens ? readVariable(text, index) : undefined;
    const token: Token | undefined = char === '*' || char === '?' ? { kind: char } : variable?.token;
    if (token) {
      if (start < index) tokens.push({ kind: 'text', text: text.slice(start, index) });
      tokens.push(token);
      start = index = variable?.end ?? index + 1;
    } else index++;
  }
  if (start < text.length) tokens.push({ kind: 'text', text: text.slice(start) });
  return tokens;
}

/** The tokens written out again, without the names of their variables. */
export function canonicalOf(tokens: readonly Token[]): string {
  const write = (token: Token): string => {
    if (token.kind !== 'variable') return token.kind === 'text' ? token.text : token.kind;
    return `{${token.name.startsWith('*') ? '*' : ''}${token.regex === undefined ? '' : `:${token.regex}`}}`;
  };
  return tokens.map(write).join('');
}

/** In order of writing. */
export function variableNamesOf(tokens: readonly Token[]): string[] {
  return tokens.filter((token) => token.kind === 'variable').map((token) => token.name);
}
