import { Locale } from '../core/locale';
import { HttpMessageNotReadableException } from '../http/exceptions';
import { jsonBinder } from './json-binder';
import { Field, Integer, mapOf, type Type } from '../index';
import { resolveType } from './types';

enum Color {
  Red = 'red',
}

class Line {
  @Field(Integer) quantity?: number = 1;
}

class Order {
  @Field name?: string;
  @Field([Line]) lines?: Line[];
  @Field([String]) tags?: Set<string>;
  @Field(mapOf(Line)) byCode?: Map<string, Line>;
  @Field(mapOf(String)) extras?: Record<string, string>;
  @Field(() => Order) parent?: Order;
  role = 'user';
}

const bind = (type: Type, json: string): unknown => jsonBinder(resolveType(type))(JSON.parse(json));
const order = (json: string): Order => bind(Order, json) as Order;

describe('jsonBinder', () => {
  it('builds instances of the declared classes, nested and in containers', () => {
    const bound = order('{"lines":[{}],"tags":["a","a"],"byCode":{"x":{"quantity":2}},"parent":{"name":"p"}}');
    expect(bound.lines).toStrictEqual([new Line()]);
    expect(bound.tags).toEqual(new Set(['a']));
    expect(bound.byCode?.get('x')).toBeInstanceOf(Line);
    expect(bound.parent).toBeInstanceOf(Order);
  });

  it('writes only declared fields', () => {
    expect(order('{"role":"admin","other":1,"__proto__":{"x":1}}')).toStrictEqual(new Order());
  });

  it('keeps a default for a missing key, and clears it for null', () => {
    expect(order('{"lines":[{},{"quantity":null}]}').lines?.map((line) => line.quantity)).toEqual([1, undefined]);
  });

  it('binds a field of any name, and nothing that the JSON only inherits', () => {
    class Odd {
      @Field 'a"]-b'?: string;
      @Field toLocaleString?: string = 'kept';
    }
    expect(bind(Odd, '{"a\\"]-b":"x"}')).toEqual({ 'a"]-b': 'x', toLocaleString: 'kept' });
  });

  it('treats __proto__ in a record as any other key', () => {
    expect(Object.entries(order('{"extras":{"__proto__":"x"}}').extras!)).toEqual([['__proto__', 'x']]);
  });

  it.each<[Type, string, unknown]>([
    [Integer, '"3"', 3],
    [Integer, '""', undefined],
    [Integer, '2.0', 2],
    [Number, '"1.5"', 1.5],
    [Number, '6.02e23', 6.02e23],
    [String, '12', '12'],
    [String, 'true', 'true'],
    [Boolean, '"false"', false],
    [Boolean, '0', false],
    [BigInt, '"9007199254740993"', 9007199254740993n],
    [Date, '"2024-02-29"', new Date('2024-02-29T00:00:00Z')],
    [Date, '1000', new Date(1000)],
    [Color, '"red"', Color.Red],
    [Color, '"Red"', Color.Red],
    [Locale, '"de_CH"', new Locale('de-CH')],
    [Buffer, '"aGk="', Buffer.from('hi')],
    [Object, '{"a":[1]}', { a: [1] }],
  ])('reads %p from %s', (type, json, expected) => {
    expect(bind(type, json)).toEqual(expected);
  });

  it.each<[Type, string]>([
    [Integer, '1.5'],
    [Integer, 'true'],
    [Integer, '"0x10"'],
    [Integer, '9007199254740993'],
    [Number, '9007199254740993'],
    [Number, '1e999'],
    [BigInt, '9007199254740993'],
    [String, '9007199254740993'],
    [String, '["a"]'],
    [Boolean, '2'],
    [Date, '"2023-02-29"'],
    [Color, '"toString"'],
    [Color, '["red"]'],
    [[String], '"a"'],
    [mapOf(String), '[]'],
    [Order, '[]'],
    [Order, '"text"'],
  ])('refuses to read %p from %s', (type, json) => {
    expect(() => bind(type, json)).toThrow(HttpMessageNotReadableException);
  });

  it('names the path, the value and what was expected', () => {
    expect(() => order('{"parent":{"lines":[{},{},{"quantity":"x"}]}}')).toThrow(
      `The body's 'parent.lines[2].quantity' must be a whole number, not "x".`,
    );
    expect(() => order('{"byCode":{"k":[]}}')).toThrow(`'byCode[k]' must be an object, not a list.`);
  });

  it('does not silently drop a body for a class that declares nothing', () => {
    expect(() => bind(class Bare {}, '{"a":1}')).toThrow('WEBMVC_NO_DECLARED_FIELDS: Bare');
  });
});
