import fc from 'fast-check';
import type { AnnotationType } from '../../core/annotation';
import { Locale } from '../../core/locale';
import {
  DateFormatter,
  DateTimeFormat,
  DefaultFormattingConversionService,
  Integer,
  NumberFormat,
  NumberStyleFormatter,
  type Type,
  TypeMismatchException,
} from '../../index';
import { resolveType } from '../types';

const LOCALES = [
  'en',
  'en-IN',
  'de',
  'de-CH',
  'fr',
  'es',
  'sv',
  'ru',
  'zh',
  'zh-TW',
  'ja',
  'ko',
  'ar-EG',
  'fa',
  'he',
  'th',
  'tr',
];
const service = new DefaultFormattingConversionService();

function reader(annotation: AnnotationType, type: Type, formField = false) {
  return (attributes: object, text: string, locale = 'en'): unknown =>
    service.parserFor(resolveType(type), [{ annotation, attributes }], { formField })!.parse(text, new Locale(locale));
}

describe('@DateTimeFormat', () => {
  const parameter = reader(DateTimeFormat, Date);
  const field = reader(DateTimeFormat, Date, true);
  const dotted = { pattern: 'dd.MM.yyyy' };

  it.each<[object, string, string]>([
    [dotted, '29.02.2024', '2024-02-29T00:00Z'],
    [dotted, '2024-02-29', '2024-02-29T00:00Z'],
    [{ ...dotted, fallbackPatterns: ['d/M/yy'] }, '1/2/24', '2024-02-01T00:00Z'],
    [{ pattern: 'yyyyMMddHHmm' }, '202402291030', '2024-02-29T10:30Z'],
    [{ pattern: "EEE, d MMM yyyy 'at' h:mm a" }, 'thu, 29 feb 2024 at 12:05 am', '2024-02-29T00:05Z'],
    [{ pattern: "yyyy-MM-dd'T'HH:mm:ss.SSSZ" }, '2024-02-29T10:30:00.500+0100', '2024-02-29T09:30:00.500Z'],
    [{ iso: 'DATE' }, '2024-02-29', '2024-02-29T00:00Z'],
    [{ iso: 'TIME' }, '10:30', '1970-01-01T10:30Z'],
    [{ iso: 'DATE_TIME' }, '2024-02-29T10:30:00-01:00', '2024-02-29T11:30Z'],
    [{ style: 'S-' }, '2/29/2024', '2024-02-29T00:00Z'],
    [{}, '2/29/24, 3:05 PM', '2024-02-29T15:05Z'],
  ])('with %j reads %s', (attributes, text, expected) => {
    expect(parameter(attributes, text)).toEqual(new Date(expected));
  });

  it.each<[object, string]>([
    [dotted, '31.04.2024'],
    [dotted, '1.2.2024'],
    [dotted, '2024-02-29x'],
    [{ pattern: 'yyyy-dd-MM' }, '2024-02-29'],
    [{ pattern: 'EEE dd.MM.yyyy' }, 'Mon 29.02.2024'],
    [{ iso: 'DATE' }, '2024-02-29T10:30'],
    [{ iso: 'DATE_TIME' }, '2024-02-29T10:30'],
  ])('with %j refuses the parameter %s', (attributes, text) => {
    expect(() => parameter(attributes, text)).toThrow(TypeMismatchException);
  });

  it.each([dotted, { iso: 'DATE_TIME' }, { style: 'M-' }])("with %j lets a form field take HTML's dates", (format) => {
    expect(field(format, '2024-02-29', 'de')).toEqual(new Date('2024-02-29T00:00Z'));
    expect(field(format, '2024-02-29T10:30', 'de')).toEqual(new Date('2024-02-29T10:30Z'));
  });

  it("uses the locale's names", () => {
    expect(field({ pattern: 'd. MMMM yyyy' }, '1. März 2024', 'de')).toEqual(new Date('2024-03-01'));
    expect(new DateFormatter({ style: 'M-' }).print(new Date('2024-03-01'), new Locale('de'))).toBe('01.03.2024');
  });

  it.each(LOCALES)('reads back every style that it prints in %s', (tag) => {
    const locale = new Locale(tag);
    const minutes = fc.integer({ min: -30e6, max: 90e6 }).map((minute) => new Date(minute * 60_000));
    for (const style of ['SS', 'MM', 'LL', 'FF']) {
      const format = new DateFormatter({ style });
      const check = (date: Date): void => expect(format.parse(format.print(date, locale), locale)).toEqual(date);
      fc.assert(fc.property(minutes, check), { seed: 1, numRuns: 25 });
    }
  });

  it.each(['YYYY-MM-dd', 'yyyy-MM-DD', 'hh:mm', "d 'of"])('refuses the pattern %s where it is written', (pattern) => {
    expect(() => DateTimeFormat(pattern)(class Loan {}.prototype, 'due')).toThrow(/WEBMVC_BAD_FORMAT: .* Loan.due/);
  });
});

describe('@NumberFormat', () => {
  const number = reader(NumberFormat, Number);

  it.each<[object, string, string, number]>([
    [{}, 'en', '1,234.5', 1234.5],
    [{}, 'en', '-3', -3],
    [{}, 'de', '1.234,5', 1234.5],
    [{}, 'de', '1.234', 1234],
    [{}, 'fr', '1 234,5', 1234.5],
    [{}, 'de-CH', "1'234.5", 1234.5],
    [{}, 'en-IN', '12,34,567', 1234567],
    [{ style: 'PERCENT' }, 'de', '7,3 %', 0.073],
    [{ style: 'CURRENCY', currency: 'EUR' }, 'de', '-1.234,50 €', -1234.5],
    [{ pattern: '$#,##0.00' }, 'en', '-$1,234.50', -1234.5],
  ])('with %j in %s reads %s', (attributes, locale, text, expected) => {
    expect(number(attributes, text, locale)).toBe(expected);
  });

  it.each(['1.5', '0.125', '1234.567', '1e3'])('reads %s from a number input in German too', (text) => {
    expect(number({}, text, 'de')).toBe(Number(text));
  });

  it.each<[object, string, string]>([
    [{}, 'en', '1,5'],
    [{}, 'en', '1.234,5'],
    [{}, 'de', '1,234.5'],
    [{}, 'en', '12abc'],
    [{}, 'en', '-'],
    [{}, 'en', '9,007,199,254,740,993'],
    [{}, 'en', '9,007,199,254,740,993.00'],
    [{ style: 'PERCENT' }, 'en', '5'],
    [{ style: 'CURRENCY', currency: 'EUR' }, 'en', '$5'],
  ])('with %j in %s refuses %s', (attributes, locale, text) => {
    expect(() => number(attributes, text, locale)).toThrow(TypeMismatchException);
  });

  it('keeps whole numbers whole and exact', () => {
    expect(reader(NumberFormat, Integer)({}, '1.000,00', 'de')).toBe(1000);
    expect(() => reader(NumberFormat, Integer)({}, '1,5', 'de')).toThrow('a whole number');
    expect(reader(NumberFormat, BigInt)({}, '9,007,199,254,740,993')).toBe(9007199254740993n);
  });

  it('does not split a lone value for a list at its decimal comma', () => {
    expect(reader(NumberFormat, [Number])({}, '1,5', 'de')).toEqual([1.5]);
  });

  it('prints by a pattern in the locale', () => {
    expect(new NumberStyleFormatter('#,##0.00').print(1234.5, new Locale('de'))).toBe('1.234,50');
    expect(new NumberStyleFormatter('000').print(7)).toBe('007');
  });

  it.each(LOCALES)('reads back every style that it prints in %s', (tag) => {
    const locale = new Locale(tag);
    for (const style of ['NUMBER', 'PERCENT', 'CURRENCY'] as const) {
      const format = new NumberStyleFormatter({ style, currency: 'EUR' });
      const check = (cents: number): void =>
        expect(format.parse(format.print(cents / 100, locale), locale)).toBe(cents / 100);
      fc.assert(fc.property(fc.integer(), check), { seed: 1, numRuns: 25 });
    }
  });

  it.each([{ pattern: 'abc' }, { pattern: '#,####' }, { style: 'CURRENCY' as const }])(
    'refuses %j where it is written',
    (format) => {
      expect(() => NumberFormat(format)(class Book {}.prototype, 'price')).toThrow(/WEBMVC_BAD_FORMAT: .* Book.price/);
    },
  );
});
