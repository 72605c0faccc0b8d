import { parseIsoDate } from '../../../binding/conversion/iso-dates';
import { DateFormatter } from '../../../binding/format/date-time-format';
import { NumberStyleFormatter } from '../../../binding/format/number-format';
import { stringifyJson } from '../../../converter/json-stringify';
import { BoundedCache } from '../../../core/bounded-cache';
import { DEFAULT_LOCALE, type Locale } from '../../../core/locale';
import { unicodeEscape } from '../../../core/text';
import type { Call, Hash } from '../helper';
import { display } from '../values';

type Print<T> = (value: T, locale: Locale) => string;

/** `{{formatDate due}}`, with Java's `pattern`, Spring's `style` or `iso`, or the options of `Intl.DateTimeFormat`. */
export function formatDate({ page, args: [value], hash }: Call): string {
  if (value == null) return '';
  const date = typeof value === 'string' ? parseIsoDate(value) : typeof value === 'number' ? new Date(value) : value;
  if (!(date instanceof Date)) throw new TypeError(`formatDate needs a Date, not "${display(value)}".`);
  return datePrinters.get(keyOf(page.locale, hash))(date, page.locale);
}

/** `{{formatNumber price}}`, with Java's `pattern` or the options of `Intl.NumberFormat`. */
export function formatNumber({ page, args: [value], hash }: Call): string {
  if (value == null) return '';
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    throw new TypeError(`formatNumber needs a number, not the ${typeof value} "${display(value)}".`);
  }
  return numberPrinters.get(keyOf(page.locale, hash))(value, page.locale);
}

/** JSON that cannot end a `<script>`, where it goes as `{{{json value}}}`. */
export function json({ args: [value] }: Call): string {
  return stringifyJson(value ?? null).replace(/[<>&'\u2028\u2029]/g, unicodeEscape);
}

function keyOf(locale: Locale, options: Hash): string {
  return JSON.stringify([locale.toString(), options]);
}

/** Making a format costs far more than using one. Without the second tag, `Intl` would fall back on the machine's. */
function printers<T>(
  create: (tags: string[], options: Record<string, string>) => Print<T>,
): BoundedCache<string, Print<T>> {
  return new BoundedCache(256, (key: string) => {
    const [tag, options] = JSON.parse(key) as [string, Record<string, string>];
    return create([tag, DEFAULT_LOCALE.toString()], options);
  });
}

const datePrinters = printers<Date>((tags, { timeZone, ...options }) => {
  if (options.pattern ?? options.style ?? options.iso) {
    if (timeZone)
      throw new TypeError('A pattern, style or iso prints UTC. With timeZone, use dateStyle and timeStyle.');
    const formatter = new DateFormatter(options);
    return (date, locale) => formatter.print(date, locale);
  }
  const wanted: Intl.DateTimeFormatOptions = Object.keys(options).length > 0 ? options : { dateStyle: 'medium' };
  const format = new Intl.DateTimeFormat(tags, { ...wanted, timeZone: timeZone ?? 'UTC' });
  return (date) => format.format(date);
});

const numberPrinters = printers<number | bigint>((tags, options) => {
  if (options.pattern) {
    const formatter = new NumberStyleFormatter(options.pattern);
    return (value, locale) => formatter.print(value, locale);
  }
  const format = new Intl.NumberFormat(tags, options.currency ? { style: 'currency', ...options } : options);
  return (value) => format.format(value);
});
