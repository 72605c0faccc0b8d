import { defineAnnotation } from '../../core/annotation';
import { WebMvcError } from '../../core/errors';
import { DEFAULT_LOCALE, type Locale } from '../../core/locale';
import type { Formatter } from '../conversion/formatter-registry';
import { NUMBER_PARSERS, REFUSED, type TextFormat } from '../conversion/text-format';
import { TypeMismatchException } from '../conversion/type-mismatch-exception';
import { declaresField, describeSite } from '../fields';
import { type ResolvedType, resolveType, type Type } from '../types';
import { expectationOf } from '../wording';
import { NumberLayout, type NumberSettings } from './number-layout';
import { perLocale } from './per-locale';

const Style = { DEFAULT: 'DEFAULT', NUMBER: 'NUMBER', PERCENT: 'PERCENT', CURRENCY: 'CURRENCY' } as const;

/** `pattern` comes before `style`. */
export interface NumberFormatAttributes {
  /** In Java's signs, such as `#,##0.00`. The separators that are read and printed are the locale's. */
  pattern?: string;
  style?: keyof typeof Style;
  /** The ISO 4217 code that the `CURRENCY` style needs. A price does not change its currency with its reader. */
  currency?: string;
}

const PATTERN = /^([^#0,.;%¤']*)((?:#+,)*)(#*)(0*)(?:\.(0*)(#*))?( ?%)?([^#0,.;%¤']*)$/;

const compiled = new WeakMap<NumberFormatAttributes, (locale: Locale) => NumberLayout>();

/** Reads and prints a numeric field or parameter in the user's locale: `1.234,5` in German. */
export const NumberFormat = Object.assign(
  defineAnnotation<NumberFormatAttributes, 'field' | 'parameter', string>('NumberFormat', {
    main: 'pattern',
    implies(attributes, site) {
      layoutOf(attributes, `@NumberFormat on ${describeSite(site)}`);
      return declaresField(attributes, site);
    },
  }),
  { Style },
);

/** What `@NumberFormat` means for a type: nothing, unless that is numeric. */
export function numberFormat(attributes: NumberFormatAttributes, type: ResolvedType): TextFormat | undefined {
  if (!(type.kind in NUMBER_PARSERS)) return undefined;
  const parsePlain = NUMBER_PARSERS[type.kind as keyof typeof NUMBER_PARSERS];
  const layout = layoutOf(attributes);
  const percent = attributes.pattern ? attributes.pattern.includes('%') : attributes.style === 'PERCENT';
  return {
    expected: percent ? 'a percentage such as 25%' : expectationOf(type),
    needsLocale: true,
    verbatim: false,
    print: (value, locale) => layout(locale).print(value),
    parse(sent, locale) {
      const text = sent.trim();
      const plain = layout(locale).toPlain(text);
      // What the locale cannot read may come from <input type="number">. A bare 5 could be 5% or 500%, though.
      return plain === undefined && percent ? REFUSED : (parsePlain(plain ?? text) ?? REFUSED);
    },
  };
}

/** Formats numbers in the user's locale, by a pattern or by the attributes of `@NumberFormat`. */
export class NumberStyleFormatter implements Formatter<number> {
  readonly fieldType: Type = Number;
  private readonly format: TextFormat;

  constructor(format: string | NumberFormatAttributes = {}) {
    this.format = numberFormat(typeof format === 'string' ? { pattern: format } : format, resolveType(Number))!;
  }

  parse(text: string, locale: Locale = DEFAULT_LOCALE): number {
    const value = this.format.parse(text, locale);
    if (value === REFUSED) throw new TypeMismatchException('The value', text, this.format.expected);
    return value as number;
  }

  print(value: number | bigint, locale: Locale = DEFAULT_LOCALE): string {
    return this.format.print(value as never, locale);
  }
}

function layoutOf(attributes: NumberFormatAttributes, where = 'A number formatter'): (locale: Locale) => NumberLayout {
  let layout = compiled.get(attributes);
  if (!layout) {
    const settings = attributes.pattern ? patternSettings(attributes.pattern, where) : styleSettings(attributes, where);
    layout = perLocale((tags) => new NumberLayout(tags, settings));
    compiled.set(attributes, layout);
  }
  return layout;
}

function styleSettings({ style, currency }: NumberFormatAttributes, where: string): NumberSettings {
  if (style !== 'CURRENCY') {
    // Every digit is printed, or sending a form back unchanged would round its numbers.
    const options = { style: style === 'PERCENT' ? 'percent' : 'decimal', maximumFractionDigits: 20 } as const;
    return { options, prefix: '', suffix: '' };
  }
  if (/^[A-Z]{3}$/.test(currency ?? '')) return { options: { style: 'currency', currency }, prefix: '', suffix: '' };
  throw new WebMvcError('WEBMVC_BAD_FORMAT', `${where} has the CURRENCY style. Add its code: { currency: 'EUR' }.`);
}

function patternSettings(pattern: string, where: string): NumberSettings {
  const [, prefix = '', groups, optional = '', required = '', fraction = '', more = '', percent, suffix = ''] =
    PATTERN.exec(pattern) ?? [];
  const lastGroup = optional.length + required.length;
  if (lastGroup + fraction.length + more.length === 0 || (groups && lastGroup !== 3)) {
    throw new WebMvcError(
      'WEBMVC_BAD_FORMAT',
      `${where} has the number pattern "${pattern}". Write one like #,##0.00, with any text or % around it.`,
    );
  }
  const options: Intl.NumberFormatOptions = {
    style: percent ? 'percent' : 'decimal',
    useGrouping: Boolean(groups),
    minimumIntegerDigits: required.length || 1,
    minimumFractionDigits: fraction.length,
    maximumFractionDigits: fraction.length + more.length,
    roundingMode: 'halfEven',
  };
  return { options, prefix, suffix };
}
