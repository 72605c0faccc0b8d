const CLASSES: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Punct: '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e',
  Graph: '\\x21-\\x7e',
  Print: '\\x20-\\x7e',
  Blank: '\\x20\\t',
  Space: '\\x20\\t-\\r',
  Cntrl: '\\x00-\\x1f\\x7f',
  javaLowerCase: '\\p{Lowercase}',
  javaUpperCase: '\\p{Uppercase}',
  javaLetter: '\\p{L}',
  javaDigit: '\\p{Nd}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  IsDigit: '\\p{Nd}',
};

const ESCAPES: Readonly<Record<string, string>> = {
  '\\A': '^',
  '\\z': '$',
  '\\Z': '$',
  '\\a': '\\x07',
  '\\e': '\\x1b',
  '\\s': '[\\x20\\t-\\r]',
  '\\S': '[^\\x20\\t-\\r]',
  '\\h': '[\\t\\p{Zs}]',
  '\\H': '[^\\t\\p{Zs}]',
};

const ESCAPE = /\\(?:[pPx]\{[^}]*\}|[pP].|x..|u....|k<\w+>|.)/suy;
const GROUP = /\((?:\?(?:[=!>]|<[=!]|<\w+>|[is]*(?:-i)?[:)]))?/y;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?/y;
const CHARACTER = /./suy;

/** Text as a regular expression that matches only it, inside or outside a character class. */
export function quote(text: string): string {
  return text.replace(/[^a-zA-Z\d]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}

/**
 * Rewrites a regular expression in Java's dialect for JavaScript's `s` and `v` flags. Names of the groups that it adds
 * start with `prefix`. What has no counterpart is left for `RegExp` to refuse.
 */
export function translateRegex(source: string, prefix: string): string {
  const unquoted = source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, text?: string) =>
    text === undefined ? all : text.replace(/[^a-zA-Z\d]/gu, '\\$&'),
  );
  return new Translator(unquoted, prefix).all();
}

class Translator {
  private position = 0;
  private atomicGroups = 0;
  private ignoreCase = false;

  constructor(
    private readonly source: string,
    private readonly prefix: string,
  ) {}

  all(): string {
    const result = this.sequence();
    if (this.position < this.source.length) throw new SyntaxError('Unmatched ")"');
    return result;
  }

  private sequence(): string {
    let result = '';
    while (this.position < this.source.length && this.source[this.position] !== ')') {
      const atom = this.atom();
      const quantifier = this.take(QUANTIFIER) ?? '';
      const isPossessive = quantifier.length > 1 && quantifier.endsWith('+');
      result += isPossessive ? this.atomic(atom + quantifier.slice(0, -1)) : atom + quantifier;
    }
    return result;
  }

  private atom(): string {
    const opening = this.take(GROUP);
    if (opening) return this.group(opening);
    if (this.take(/\[/y)) return this.characterClass();
    const special = this.take(/[.^$|*+?{]/y);
    if (special) return special;
    const char = this.character();
    return this.ignoreCase && /^[a-z]$/i.test(char) ? `[${char}${otherCase(char)}]` : char;
  }

  private group(opening: string): string {
    const outer = this.ignoreCase;
    const setsFlags = /[:)]$/.test(opening);
    if (setsFlags && opening.includes('i')) this.ignoreCase = !opening.includes('-');
    if (opening.endsWith(')')) return '';
    const body = this.sequence();
    if (!this.take(/\)/y)) throw new SyntaxError('Unterminated group');
    this.ignoreCase = outer;
    return opening === '(?>' ? this.atomic(body) : `${setsFlags ? '(?:' : opening}${body})`;
  }

  // A lookahead never gives back what it matched.
  private atomic(body: string): string {
    const name = `${this.prefix}_${this.atomicGroups++}`;
    return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
  }

  private characterClass(): string {
    const negation = this.take(/\^/y) ?? '';
    const operands: string[] = [];
    let members = this.member();
    while (!this.take(/\]/y)) {
      if (this.take(/&&/y)) {
        operands.push(members);
        members = '';
      } else members += this.member();
    }
    return `[${negation}${operands.map((operand) => `[${operand}]&&`).join('')}[${members}]]`;
  }

  private member(): string {
    if (this.take(/\[/y)) return this.characterClass();
    const first = this.character();
    const isSet = /^(?:\[|\\[dDwWpP])/.test(first);
    const range = !isSet && this.take(/-(?![[\]])/y) ? `${first}-${this.character()}` : first;
    return this.ignoreCase && /^(?:[a-z](?:-[a-z])?|[A-Z](?:-[A-Z])?)$/.test(range) ? range + otherCase(range) : range;
  }

  private character(): string {
    const token = this.take(ESCAPE) ?? this.take(CHARACTER);
    if (token === undefined) throw new SyntaxError('Unterminated character class');
    if (!token.startsWith('\\')) return quote(token);
    if (/^\\[^a-zA-Z\d]/.test(token)) return quote(token.slice(1));
    if (/^\\p/i.test(token)) return `[${token[1] === 'P' ? '^' : ''}${property(token.slice(2).replace(/[{}]/g, ''))}]`;
    return ESCAPES[token] ?? token.replace('\\x{', '\\u{');
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const token = pattern.exec(this.source)?.[0];
    this.position += token?.length ?? 0;
    return token;
  }
}

function otherCase(letters: string): string {
  return letters === letters.toLowerCase() ? letters.toUpperCase() : letters.toLowerCase();
}

function property(name: string): string {
  if (Object.hasOwn(CLASSES, name)) return CLASSES[name]!;
  if (!name.startsWith('Is')) return `\\p{${name}}`;
  // Java's `Is` introduces a category, a binary property or a script alike.
  try {
    return new RegExp(`\\p{${name.slice(2)}}`, 'v').source;
  } catch {
    return `\\p{Script=${name.slice(2)}}`;
  }
}
