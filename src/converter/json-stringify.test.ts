import fc from 'fast-check';
import { Locale } from '../core/locale';
import { stringifyJson } from './json-stringify';

describe('stringifyJson', () => {
  it.each([
    [-9007199254740993n, '-9007199254740993'],
    [{ a: [new Map([[1, new Set([2n])]])] }, '{"a":[{"1":[2]}]}'],
    [new Map([['__proto__', 1]]), '{"__proto__":1}'],
    [{ at: new Date(0) }, '{"at":"1970-01-01T00:00:00.000Z"}'],
    [{ a: Buffer.from('a'), b: Uint8Array.of(97) }, '{"a":"YQ==","b":"YQ=="}'],
    [{ toJSON: () => new Set([new Locale('de-CH')]) }, '["de-CH"]'],
  ])('writes %p as %s', (value, json) => {
    expect(stringifyJson(value)).toBe(json);
  });

  it('agrees with JSON.stringify on plain values, alone or beside a bigint', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect([stringifyJson(value), stringifyJson([value, 1n])]).toEqual([
          JSON.stringify(value),
          JSON.stringify([value, 1]),
        ]);
      }),
      { seed: 1 },
    );
  });

  it('refuses what it would garble', () => {
    const cycle: Record<string, unknown> = {};
    cycle.left = cycle.right = cycle;
    expect(() => stringifyJson(cycle)).toThrow('circular');
    expect(() => stringifyJson(new Map([[{}, 1]]))).toThrow('objects as keys');
    expect(() => stringifyJson(() => {})).toThrow('type function');
  });
});
