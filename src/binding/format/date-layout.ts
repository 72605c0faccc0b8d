import { dateOf, type DateParts, parseFraction, parseOffset } from '../conversion/iso-dates';

/** What has been read so far. */
interface Reading extends DateParts {
  /** On a twelve-hour clock, whether it is past noon. */
  afternoon?: number;
  weekday?: number;
}

/** One field or literal in a written date. All are in UTC. */
export interface DateToken {
  /** A regular expression with no groups of its own, and of bounded length. */
  readonly source: string;
  print(date: Date): string;
  read?(text: string, reading: Reading): void;
}

type NumericField = 'month' | 'day' | 'hour' | 'minute' | 'second';
type NamedField = 'month' | 'weekday' | 'afternoon';

const VALUES: Record<NumericField | NamedField, (date: Date) => number> = {
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  hour: (date) => date.getUTCHours(),
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
  weekday: (date) => date.getUTCDay(),
  afternoon: (date) => Math.floor(date.getUTCHours() / 12),
};

/** A way to write dates, which reads exactly what it prints. */
export class DateLayout {
  private readonly expression: RegExp;

  constructor(private readonly tokens: readonly DateToken[]) {
    this.expression = new RegExp(`^${tokens.map((token) => `(${token.source})`).join('')}$`, 'iu');
  }

  /** Whether the text is written this way, even if it names no real date. */
  fits(text: string): boolean {
    return this.expression.test(text);
  }

  parse(text: string): Date | undefined {
    const match = this.expression.exec(text);
    if (!match) return undefined;
    const reading: Reading = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, millisecond: 0, offset: 0 };
    this.tokens.forEach((token, index) => token.read?.(match[index + 1]!, reading));
    if (reading.afternoon === 1 && reading.hour < 12) reading.hour += 12;
    const wrongDay =
      reading.weekday !== undefined && dateOf({ ...reading, offset: 0 })?.getUTCDay() !== reading.weekday;
    return wrongDay ? undefined : dateOf(reading);
  }

  print(date: Date): string {
    return this.tokens.map((token) => token.print(date)).join('');
  }
}

/** Any kind of space matches any other: nobody types the narrow ones that some locales print. */
export function literalToken(text: string): DateToken {
  return { source: sourceOf(text), print: () => text.replace(/\s/g, ' ') };
}

/** A field in digits, printed `width` wide. */
export function numberToken(field: NumericField, width: number, fewestDigits = width): DateToken {
  return {
    source: `\\d{${fewestDigits},2}`,
    print: (date) => pad(VALUES[field](date), width),
    read: (text, reading) => (reading[field] = Number(text)),
  };
}

/** The hour from 1 to 12. */
export function clockHourToken(width: number, fewestDigits = width): DateToken {
  return {
    source: `(?:1[0-2]|0${fewestDigits === 1 ? '?' : ''}[1-9])`,
    print: (date) => pad(date.getUTCHours() % 12 || 12, width),
    read: (text, reading) => (reading.hour = Number(text) % 12),
  };
}

/** Two digits mean this century, so any other year prints in full. */
export function yearToken(short: boolean): DateToken {
  return {
    source: short ? '\\d{4}|\\d\\d' : '\\d{4}',
    print(date) {
      const year = pad(date.getUTCFullYear(), 4);
      return short && year.startsWith('20') ? year.slice(2) : year;
    },
    read: (text, reading) => (reading.year = Number(text.padStart(4, '20'))),
  };
}

/** `names` start with January, Sunday or the morning. */
export function nameToken(field: NamedField, names: readonly string[]): DateToken {
  const first = field === 'month' ? 1 : 0;
  const matchers = names.map((name) => new RegExp(`^${sourceOf(name)}$`, 'iu'));
  return {
    source: names.map(sourceOf).join('|'),
    print: (date) => names[VALUES[field](date) - first]!,
    read: (text, reading) => (reading[field] = matchers.findIndex((matcher) => matcher.test(text)) + first),
  };
}

/** The digits after a second's decimal point. */
export function fractionToken(width: number): DateToken {
  return {
    source: `\\d{${width}}`,
    print: (date) => pad(date.getUTCMilliseconds(), 3).padEnd(width, '0').slice(0, width),
    read: (text, reading) => (reading.millisecond = parseFraction(text)),
  };
}

/** Reads any offset, and prints `utc`, since dates print in UTC. */
export function offsetToken(utc: string): DateToken {
  return {
    source: 'Z|[+-]\\d\\d(?::?\\d\\d)?',
    print: () => utc,
    read: (text, reading) => (reading.offset = parseOffset(text)),
  };
}

function sourceOf(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&').replace(/\s/g, '\\s');
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
