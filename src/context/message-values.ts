import { types } from 'node:util';
import { lazy } from '../core/lazy';

/** Prints one argument of a message. */
export type ValueFormat = (value: unknown) => string;

const DECIMAL_PATTERN = /^([^#0]*?)([#0,]*)(?:\.(0*)(#*))?([^#0]*)$/;
const DATE_STYLES = ['short', 'medium', 'long', 'full'];

/** For a bare `{0}`: numbers and dates in the locale, lists as Java prints them, and anything else as its text. */
export function plainFormat(locales: string[]): ValueFormat {
  const number = lazy(() => numberFormat('', locales));
  const date = lazy(
    () => new Intl.DateTimeFormat(locales, { dateStyle: 'short', timeStyle: 'short', timeZone: 'UTC' }),
  );
  return (value) => {
    if (typeof value === 'number' || typeof value === 'bigint') return number()(value);
    if (types.isDate(value) && !Number.isNaN(value.getTime())) return date().format(value);
    return Array.isArray(value) ? `[${value.map(textOf).join(', ')}]` : textOf(value);
  };
}

/** `integer`, `percent`, or a decimal pattern such as `#,##0.00`. */
export function numberFormat(style: string, locales: string[]): ValueFormat {
  const named: Record<string, string> = { '': '#,##0.###', integer: '#,##0' };
  const print = (options: Intl.NumberFormatOptions): ValueFormat => {
    const format = new Intl.NumberFormat(locales, { ...options, roundingMode: 'halfEven' });
    return (value) => format.format(value as number);
  };
  if (style === 'percent') return print({ style });
  if (style === 'currency') throw new Error('a locale does not tell a currency, so write {0,number,::currency/EUR}');
  const pattern = Object.hasOwn(named, style) ? named[style]! : style;
  const [, prefix = '', whole = '', zeros = '', hashes = '', suffix = ''] = DECIMAL_PATTERN.exec(pattern) ?? [];
  if (whole + zeros + hashes === '') throw new Error(`"${style}" is not a number style`);
  const digits = print({
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(1, whole.split('0').length - 1),
    minimumFractionDigits: zeros.length,
    maximumFractionDigits: zeros.length + hashes.length,
  });
  const isPercent = (prefix + suffix).replace(/'[^']*'/g, '').includes('%');
  return (value) => unquote(prefix) + digits(isPercent ? Number(value) * 100 : value) + unquote(suffix);
}

/** `short` to `full`, or a pattern such as `yyyy-MM-dd`. Always in UTC, where a date alone is midnight. */
export function dateFormat(kind: 'date' | 'time', style: string, locales: string[]): ValueFormat {
  if (style === '' || DATE_STYLES.includes(style)) {
    const format = new Intl.DateTimeFormat(locales, { [`${kind}Style`]: style || 'medium', timeZone: 'UTC' });
    return (value) => format.format(value as Date);
  }
  const fields = style.match(/'[^']*'|([a-z])\1*|[^a-z']+/gi)?.map((run) => dateField(run, locales)) ?? [];
  return (value) => fields.map((field) => field(new Date(value as Date))).join('');
}

function dateField(run: string, locales: string[]): (date: Date) => string {
  const digits = (read: (date: Date) => number) => (date: Date) => String(read(date)).padStart(run.length, '0');
  const word = (type: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(locales, { ...options, timeZone: 'UTC' });
    return (date: Date) => format.formatToParts(date).find((part) => part.type === type)?.value ?? '';
  };
  const width = run.length > 3 ? 'long' : 'short';
  switch (/^[a-z]/i.exec(run)?.[0]) {
    case undefined:
      return () => unquote(run);
    case 'y':
      return digits((date) => (run.length === 2 ? date.getUTCFullYear() % 100 : date.getUTCFullYear()));
    case 'M':
      return run.length > 2
        ? word('month', { month: width, day: 'numeric' })
        : digits((date) => date.getUTCMonth() + 1);
    case 'd':
      return digits((date) => date.getUTCDate());
    case 'E':
      return word('weekday', { weekday: width });
    case 'H':
      return digits((date) => date.getUTCHours());
    case 'h':
      return digits((date) => date.getUTCHours() % 12 || 12);
    case 'a':
      return word('dayPeriod', { hour: 'numeric', hour12: true });
    case 'm':
      return digits((date) => date.getUTCMinutes());
    case 's':
      return digits((date) => date.getUTCSeconds());
    case 'S':
      return digits((date) => date.getUTCMilliseconds());
    default:
      throw new Error(`"${run}" is not one of the date fields y, M, d, E, H, h, a, m, s and S`);
  }
}

/** Java's quoting: a lone apostrophe vanishes, and a doubled one is kept. */
export function unquote(text: string): string {
  return text.replace(/'('?)/g, '$1');
}

/** A rejected value from a request can be an object that has no `toString`, or one that is not a function. */
function textOf(value: unknown): string {
  if (value == null) return 'null';
  return typeof (value as { toString?: unknown }).toString === 'function' ? String(value) : JSON.stringify(value);
}
