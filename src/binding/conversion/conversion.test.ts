import fc from 'fast-check';
import { defineAnnotation } from '../../core/annotation';
import { Locale } from '../../core/locale';
import {
  DefaultFormattingConversionService,
  Integer,
  mapOf,
  setOf,
  type Type,
  TypeMismatchException,
} from '../../index';
import { resolveType } from '../types';

enum Level {
  LOW,
  HIGH,
}

class Point {
  constructor(readonly x: number) {}
}

let service: DefaultFormattingConversionService;
beforeEach(() => (service = new DefaultFormattingConversionService()));

const parse = (type: Type, values: string | string[]): unknown =>
  service.parserFor(resolveType(type), [])!.parse(values, undefined);

describe('the standard conversions', () => {
  it.each<[Type, string | string[], unknown]>([
    [String, ' a ', ' a '],
    [String, '', ''],
    [String, ['a', 'b'], 'a,b'],
    [Integer, '+5', 5],
    [Integer, '-0', 0],
    [Integer, ' 007 ', 7],
    [Integer, ' ', undefined],
    [Integer, ['1', '2'], 1],
    [Number, '.5', 0.5],
    [Number, '5.', 5],
    [Number, '1e3', 1000],
    [BigInt, '-9007199254740993', -9007199254740993n],
    [Boolean, 'OFF', false],
    [Boolean, 'yes', true],
    [Level, 'LOW', Level.LOW],
    [Level, '1', Level.HIGH],
    [Date, '2024-02-29', new Date('2024-02-29T00:00:00Z')],
    [Date, '2024-02-29T10:30', new Date('2024-02-29T10:30:00Z')],
    [Date, '2024-01-02T03:04:05.678+02:00', new Date(1704157445678)],
    [Date, '0099-01-01', new Date('0099-01-01T00:00:00Z')],
    [[Integer], '', []],
    [[Integer], '1, 2', [1, 2]],
    [[String], ['a,b', 'c'], ['a,b', 'c']],
    [[String], ['', 'a'], ['', 'a']],
    [setOf(Integer), '1,1', new Set([1])],
  ])('read %p from %j', (type, values, expected) => {
    expect(parse(type, values)).toEqual(expected);
  });

  it.each<[Type, string[]]>([
    [Integer, ['1.0', '1e3', '12abc', '0x10', '1 2', '-', '1,000', '9007199254740992']],
    [Number, ['NaN', 'Infinity', '1e999', '1,5', '1.2.3', '0x10', '.', '9007199254740993']],
    [BigInt, ['1.5', '0x10', '1'.repeat(1001)]],
    [Boolean, ['2', 'banana']],
    [Level, ['low', '2', 'toString']],
    [Date, ['2023-02-29', '2024-13-01', '2024-2-9', '2024-01-02T24:00', '2024-01-02T03:04+19:00', '1700000000']],
    [[Integer], ['1,x']],
  ])('refuse to read %p from any of %j', (type, texts) => {
    for (const text of texts) expect(() => parse(type, text)).toThrow(TypeMismatchException);
  });

  it('say what was sent and what was expected', () => {
    expect(() => parse([Level], 'LOW,x')).toThrow('must be one of LOW, HIGH, not "x".');
  });

  it('have no parser for a type that text cannot stand for', () => {
    for (const type of [Point, [Point], [[String]], mapOf(String)] as Type[]) {
      expect(service.parserFor(resolveType(type), [])).toBeUndefined();
    }
  });

  it('leave commas alone when told to', () => {
    service.setSplitAtCommas(false);
    expect(parse([String], 'a,b')).toEqual(['a,b']);
  });

  it('read back what they print', () => {
    const roundTrip = (type: Type) => (value: unknown) => {
      expect(parse(type, service.convert(value, String)!)).toEqual(value);
    };
    const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
    fc.assert(fc.property(dates, roundTrip(Date)), { seed: 1 });
    fc.assert(fc.property(numbers, roundTrip(Number)), { seed: 1 });
    fc.assert(fc.property(fc.maxSafeInteger(), roundTrip(Integer)), { seed: 1 });
  });
});

describe("a user's converters and formatters", () => {
  it('convert single values and the elements of lists', () => {
    service.addConverter(String, Point, (text) => new Point(Number(text)));
    expect(parse([Point], '1,2')).toEqual([new Point(1), new Point(2)]);
    expect(parse(Point, '')).toBeUndefined();
  });

  it('refuse a value by throwing, which is kept as the cause', () => {
    const cause = new Error('not x:y');
    service.addConverter(String, Point, {
      convert() {
        throw cause;
      },
    });
    expect(() => parse(Point, 'x')).toThrow(expect.objectContaining({ cause, expected: 'a valid Point' }));
  });

  it('may be async', async () => {
    service.addConverter(String, Point, async (text) => (text === 'x' ? Promise.reject(text) : new Point(+text)));
    await expect(parse([Point], '1,2')).resolves.toEqual([new Point(1), new Point(2)]);
    await expect(parse([Point], '1,x')).rejects.toThrow(TypeMismatchException);
  });

  it('replace a standard conversion, and get the locale', () => {
    service.addFormatterForFieldType(Boolean, {
      parse: (text, locale) => text === (locale.language === 'de' ? 'ja' : 'yes'),
      print: (value) => (value ? 'ja' : 'nein'),
    });
    expect(service.parserFor(resolveType(Boolean), [])!.parse('ja', new Locale('de'))).toBe(true);
    expect(service.convert(false, String)).toBe('nein');
  });

  it('can be chosen by an annotation', () => {
    const Radix = defineAnnotation<{ value: number }>('Radix');
    service.addFormatterForFieldAnnotation(Radix, ({ value }) => ({
      parse: (text) => parseInt(text, value),
      print: String,
    }));
    const parser = service.parserFor(resolveType([Integer]), [{ annotation: Radix, attributes: { value: 16 } }]);
    expect(parser!.parse('ff,10', undefined)).toEqual([255, 16]);
  });

  it('convert between any two types', () => {
    service.addConverter(Point, Number, (point: Point) => point.x);
    expect(service.convert(new (class extends Point {})(3), Number)).toBe(3);
    expect(service.convert(3, BigInt)).toBe(3n);
    expect(service.canConvert(Number, Point)).toBe(false);
    expect(() => service.convert(3, Point)).toThrow('WEBMVC_NO_CONVERTER');
  });

  it('must say what they format', () => {
    expect(() => service.addFormatter({ parse: Number, print: String })).toThrow('WEBMVC_UNKNOWN_FORMATTER_TYPE');
  });
});
