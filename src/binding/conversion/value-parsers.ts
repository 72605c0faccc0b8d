import { DEFAULT_LOCALE, type Locale } from '../../core/locale';
import { isPromise } from '../../core/maybe-async';
import type { CollectionType } from '../types';
import { REFUSED, type TextFormat } from './text-format';
import { TypeMismatchException } from './type-mismatch-exception';

/** Turns the text of one parameter, header or form field into its declared type. */
export interface ValueParser {
  /** What a client should send, to follow "must be": `a whole number`. */
  readonly expected: string;
  readonly needsLocale: boolean;
  /**
   * Blank text gives `undefined`, except for strings. The result is a promise only if a user's converter returns one.
   * Throws `TypeMismatchException`.
   */
  parse(values: string | readonly string[], locale: Locale | undefined): unknown;
}

/** Turns a value into text that its `ValueParser` reads back. */
export interface ValuePrinter {
  readonly needsLocale: boolean;
  /** No value gives empty text. */
  print(value: unknown, locale: Locale | undefined): string;
}

/** Of several values, text takes them all and anything else the first, as in Spring. */
export function singleValueParser(format: TextFormat): ValueParser {
  const { expected, needsLocale, verbatim } = format;
  const mismatch = (text: string, cause?: unknown): never => {
    throw new TypeMismatchException('The value', text, expected, { cause });
  };
  const parse: ValueParser['parse'] = (values, locale) => {
    const text = typeof values === 'string' ? values : verbatim ? values.join(',') : (values[0] ?? '');
    if (!verbatim && text.trim() === '') return undefined;
    let value: unknown;
    try {
      value = format.parse(text, locale ?? DEFAULT_LOCALE);
    } catch (error) {
      return mismatch(text, error);
    }
    if (typeof value !== 'object') return value === REFUSED ? mismatch(text) : value;
    if (!isPromise(value)) return value ?? undefined;
    return value.then(
      (awaited) => awaited ?? undefined,
      (error) => mismatch(text, error),
    );
  };
  return { expected, needsLocale, parse };
}

/** For a value of no particular type: one text stays text, and several are a list. */
export const AS_SENT: ValueParser = {
  expected: 'text',
  needsLocale: false,
  parse: (values) => (typeof values === 'string' ? values : values.length > 1 ? [...values] : values[0]),
};

/** Each value is an element. With `splitsAtCommas`, so is each piece of a lone value. */
export function listParser(type: CollectionType, element: ValueParser, splitsAtCommas: boolean): ValueParser {
  const collect = (items: unknown[]): unknown => (type.class === Set ? new Set(items) : items);
  const parse: ValueParser['parse'] = (values, locale) => {
    const texts = elementTexts(typeof values === 'string' ? [values] : values, splitsAtCommas);
    const items: unknown[] = [];
    for (const text of texts) {
      const item = element.parse(text, locale);
      if (isPromise(item)) return finish(item, items, texts, locale);
      items.push(item);
    }
    return collect(items);
  };
  // One at a time, so that a long list is not as many queries at once.
  const finish = async (pending: unknown, items: unknown[], texts: readonly string[], locale?: Locale) => {
    items.push(await pending);
    for (const text of texts.slice(items.length)) items.push(await element.parse(text, locale));
    return collect(items);
  };
  return { expected: `a list, each item ${element.expected}`, needsLocale: element.needsLocale, parse };
}

/** Prints with a format, by default in English. */
export function singleValuePrinter(format: TextFormat): ValuePrinter {
  return {
    needsLocale: format.needsLocale,
    print: (value, locale) => (value == null ? '' : format.print(value as never, locale ?? DEFAULT_LOCALE)),
  };
}

/** Joins the elements with commas. */
export function listPrinter(element: ValuePrinter): ValuePrinter {
  return {
    needsLocale: element.needsLocale,
    print: (items, locale) =>
      Array.from((items ?? []) as Iterable<unknown>, (item) => element.print(item, locale)).join(','),
  };
}

function elementTexts(values: readonly string[], splitsAtCommas: boolean): readonly string[] {
  if (values.length !== 1) return values;
  const lone = values[0]!;
  if (lone === '') return [];
  return splitsAtCommas ? lone.split(',').map((text) => text.trim()) : values;
}
