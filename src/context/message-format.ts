import { toError, WebMvcError } from '../core/errors';
import { compileIcu } from './icu-elements';
import { dateFormat, numberFormat, plainFormat, unquote, type ValueFormat } from './message-values';

type Part = (args: readonly unknown[]) => string;

const ELEMENT = /^\s*(\d+)\s*(?:,\s*(\w+)\s*(?:,([^]*))?)?$/;
const CHOICE = /^\s*([^#<≤]+)([#<≤])([^]*)$/;

const NUMBERING =
  ". For a constraint, {0} is the field's name and the attributes follow in alphabetical order: " +
  '@Size has max as {1} and min as {2}';

/** A pattern cannot be compiled, or does not fit its arguments. */
export class InvalidMessageError extends WebMvcError {
  constructor(pattern: string, cause: unknown) {
    super(
      'WEBMVC_BAD_MESSAGE_PATTERN',
      `The message "${pattern}" cannot be formatted: ${toError(cause).message}. ` +
        `Arguments are written {0} or {0,number}, and a literal brace is quoted: '{'.`,
      { cause },
    );
  }
}

/** Compiles a pattern of Java's `MessageFormat`. Plurals, selections and skeletons, which Java lacks, are ICU's. */
export function compileMessage(pattern: string, locale: string): Part {
  const explained = <T>(work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      throw new InvalidMessageError(pattern, cause);
    }
  };
  // A language that Node has no data for would otherwise be formatted in the machine's own.
  const format = explained(() => compile(pattern, [locale, 'en']));
  return (args) => explained(() => format(args));
}

function compile(pattern: string, locales: string[]): Part {
  const parts: (string | Part)[] = [];
  let text = '';
  let isQuoted = false;
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at]!;
    if (char === "'" && pattern[at + 1] === "'") text += pattern[at++]!;
    else if (char === "'") isQuoted = !isQuoted;
    else if (char !== '{' || isQuoted) text += char;
    else {
      const end = findClosingBrace(pattern, at);
      if (end === undefined) throw new Error('a brace is not closed');
      parts.push(text, compileElement(pattern.slice(at + 1, end), locales));
      [text, at] = ['', end];
    }
  }
  parts.push(text);
  return (args) => parts.map((part) => (typeof part === 'string' ? part : part(args))).join('');
}

/** Whether an apostrophe that was meant as text, as in `It's {0}` or `l'article {0} n'est`, quotes an argument. */
export function hidesArgument(pattern: string): boolean {
  const text = pattern.replaceAll("''", ' ');
  for (let at = 0; at < text.length; at++) {
    // Inside an argument, apostrophes have other rules.
    if (text[at] === '{') at = findClosingBrace(text, at) ?? text.length;
    if (text[at] !== "'") continue;
    const end = text.indexOf("'", at + 1);
    const isText = end < 0 || /\p{L}/u.test(text[at - 1] ?? '');
    if (isText && /\{\s*\d/.test(text.slice(at, end < 0 ? undefined : end))) return true;
    at = end < 0 ? text.length : end;
  }
  return false;
}

function findClosingBrace(pattern: string, start: number): number | undefined {
  // In ICU's elements an apostrophe quotes only before a brace, so that `one {l'heure}` is plain text.
  const isIcu = /^\{[^,{}]*,\s*(plural|select)/.test(pattern.slice(start));
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === "'" && pattern[at + 1] === "'") at++;
    else if (char === "'") isQuoted = !isQuoted && (!isIcu || /[{}]/.test(pattern[at + 1] ?? ''));
    else if (!isQuoted && char === '{') depth++;
    else if (!isQuoted && char === '}' && --depth === 0) return at;
  }
  return undefined;
}

function compileElement(element: string, locales: string[]): Part {
  const [, position, kind, style = ''] = ELEMENT.exec(element) ?? [];
  if (position === undefined) throw new Error(`{${element}} does not start with an argument's number${NUMBERING}`);
  const index = Number(position);
  const format = valueFormat(kind?.toLowerCase(), style.trim(), locales);
  const part: Part = format
    ? (args) => format(args[index])
    : kind?.toLowerCase() === 'choice'
      ? compileChoice(style, index, locales)
      : compileIcu(element, locales);
  return (args) => (index >= args.length ? `{${index}}` : args[index] == null ? 'null' : part(args));
}

function valueFormat(kind: string | undefined, style: string, locales: string[]): ValueFormat | undefined {
  if (kind === undefined) return plainFormat(locales);
  if (style.startsWith('::')) return undefined;
  if (kind === 'number') return numberFormat(style, locales);
  return kind === 'date' || kind === 'time' ? dateFormat(kind, style, locales) : undefined;
}

/** `0#none|1#one|1<{0} of them`: the last option whose limit the number reaches, or else the first. */
function compileChoice(style: string, index: number, locales: string[]): Part {
  const options = (style.match(/(?:'[^']*'|[^|])+/g) ?? ['']).map((option) => {
    const [, bound = '', relation, quoted = ''] = CHOICE.exec(option) ?? [];
    const limit = Number(bound.replace('∞', 'Infinity'));
    if (!relation || Number.isNaN(limit)) throw new Error(`the choice "${option}" does not start as 0# or 1< does`);
    const text = unquote(quoted);
    const part: Part = text.includes('{') ? compile(text, locales) : () => text;
    return { part, isReachedBy: (value: number) => (relation === '<' ? value > limit : value >= limit) };
  });
  return (args) => (options.findLast((each) => each.isReachedBy(Number(args[index]))) ?? options[0]!).part(args);
}
