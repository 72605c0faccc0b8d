import { defineAnnotation } from '../../core/annotation';
import { DEFAULT_LOCALE, type Locale } from '../../core/locale';
import { type OneOrMany, toArray } from '../../core/records';
import type { Formatter } from '../conversion/formatter-registry';
import { type IsoShape, parseIsoDate } from '../conversion/iso-dates';
import { REFUSED, type TextFormat } from '../conversion/text-format';
import { TypeMismatchException } from '../conversion/type-mismatch-exception';
import { declaresField, describeSite } from '../fields';
import type { ResolvedType, Type } from '../types';
import { patternLayout, styleLayout } from './date-patterns';

const ISO = { DATE: 'DATE', TIME: 'TIME', DATE_TIME: 'DATE_TIME', NONE: 'NONE' } as const;

/** `pattern` comes before `iso`, and `iso` before `style`. */
export interface DateTimeFormatAttributes {
  /** In Java's letters, such as `dd.MM.yyyy`. */
  pattern?: string;
  iso?: keyof typeof ISO;
  /** `S`, `M`, `L`, `F` or `-` for the date, then for the time. The default is `SS`. */
  style?: string;
  /** Other patterns to read. They are never printed. */
  fallbackPatterns?: OneOrMany<string>;
}

interface DateFormats {
  readonly parameter: TextFormat;
  readonly formField: TextFormat;
}

const EXAMPLE = new Date('2024-12-31T23:59:00Z');
const ISO_RANGES = { DATE: [0, 10], TIME: [11, 24], DATE_TIME: [0, 24] } as const;

const compiled = new WeakMap<DateTimeFormatAttributes, DateFormats>();

/** Says how a `Date` field or parameter is written. */
export const DateTimeFormat = Object.assign(
  defineAnnotation<DateTimeFormatAttributes, 'field' | 'parameter', string>('DateTimeFormat', {
    main: 'pattern',
    implies(attributes, site) {
      formatsOf(attributes, `@DateTimeFormat on ${describeSite(site)}`);
      return declaresField(attributes, site);
    },
  }),
  { ISO },
);

/** What `@DateTimeFormat` means for a type: nothing, unless that is a date. */
export function dateTimeFormat(
  attributes: DateTimeFormatAttributes,
  type: ResolvedType,
  formField: boolean,
): TextFormat | undefined {
  return type.kind === 'date' ? formatsOf(attributes)[formField ? 'formField' : 'parameter'] : undefined;
}

/** Formats dates by a pattern, or by the attributes of `@DateTimeFormat`. It reads ISO 8601 as well. */
export class DateFormatter implements Formatter<Date> {
  readonly fieldType: Type = Date;
  private readonly format: TextFormat;

  constructor(format: string | DateTimeFormatAttributes = { style: 'M-' }) {
    this.format = formatsOf(typeof format === 'string' ? { pattern: format } : format, 'A DateFormatter').formField;
  }

  parse(text: string, locale: Locale = DEFAULT_LOCALE): Date {
    const date = this.format.parse(text, locale);
    if (date === REFUSED) throw new TypeMismatchException('The value', text, this.format.expected);
    return date as Date;
  }

  print(date: Date, locale: Locale = DEFAULT_LOCALE): string {
    return this.format.print(date as never, locale);
  }
}

function formatsOf(attributes: DateTimeFormatAttributes, where = '@DateTimeFormat'): DateFormats {
  const formats = compiled.get(attributes) ?? compile(attributes, where);
  compiled.set(attributes, formats);
  return formats;
}

function compile({ pattern, iso: named, style = 'SS', fallbackPatterns }: DateTimeFormatAttributes, where: string) {
  const iso = pattern || named === 'NONE' ? undefined : named;
  const main = pattern ? patternLayout(pattern, where) : iso ? undefined : styleLayout(style, where);
  const patterns = toArray(fallbackPatterns);
  const layouts = [...toArray(main), ...patterns.map((fallback) => patternLayout(fallback, where))];
  const print = (date: Date, locale: Locale): string =>
    main ? main(locale).print(date) : date.toISOString().slice(...(ISO_RANGES[iso!] as readonly [number, number]));
  const example = print(EXAMPLE, DEFAULT_LOCALE);
  const styled = !pattern && !iso;
  const formatWith = (shown: string, isoShapes?: readonly IsoShape[]): TextFormat => ({
    expected: `a ${iso === 'TIME' ? 'time' : 'date'} such as ${styled ? '2024-12-31' : shown}`,
    needsLocale: styled || [pattern ?? '', ...patterns].some((each) => /MMM|LLL|[Ea]/.test(each)),
    verbatim: false,
    print,
    parse(sent, locale) {
      const text = sent.trim();
      const fitting = layouts.map((layout) => layout(locale)).filter((layout) => layout.fits(text));
      // Text in the shape of a pattern is never read as ISO, which might put its numbers in another order.
      if (fitting.length > 0) return fitting.map((layout) => layout.parse(text)).find(Boolean) ?? REFUSED;
      return parseIsoDate(iso === 'TIME' ? `1970-01-01T${text}` : text, isoShapes) ?? REFUSED;
    },
  });
  const hasTime = example !== print(new Date(EXAMPLE.getTime() - 3_600_000), DEFAULT_LOCALE);
  const shapes: IsoShape[] = iso === 'DATE_TIME' ? ['instant'] : hasTime ? ['local', 'instant'] : ['date'];
  // A form's field needs neither seconds nor a zone, and its errors are read by people.
  const forPeople = iso === 'DATE_TIME' ? example.slice(0, 16) : example;
  return { parameter: formatWith(example, shapes), formField: formatWith(forPeople) };
}
