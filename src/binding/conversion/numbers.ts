// Each parser is exact, and gives `undefined` for what it cannot read.

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Reading a `bigint` takes more than linear time, and no real number is longer. */
export const LONGEST_NUMBER = 1000;

/** Digits with an optional sign, within ±(2^53 - 1). */
export function parseInteger(text: string): number | undefined {
  const sign = text.charCodeAt(0);
  const start = sign === MINUS || sign === PLUS ? 1 : 0;
  if (start === text.length) return undefined;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  if (value > Number.MAX_SAFE_INTEGER) return undefined;
  return sign === MINUS ? 0 - value : value;
}

/** Plain or scientific notation: no hex, and no `Infinity`. */
export function parseDecimal(text: string): number | undefined {
  if (text.length > LONGEST_NUMBER || !DECIMAL.test(text)) return undefined;
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (!Number.isFinite(value)) return undefined;
  // Digits alone may well be an identifier, which must not turn into its neighbour.
  return !WHOLE.test(text) || BigInt(text) === BigInt(toPlainDecimal(value)) ? value : undefined;
}

/** Digits with an optional sign, up to `LONGEST_NUMBER` characters. */
export function parseBigInt(text: string): bigint | undefined {
  return text.length <= LONGEST_NUMBER && WHOLE.test(text) ? BigInt(text) : undefined;
}

/** A number's digits with no exponent, however large or small it is. */
export function toPlainDecimal(value: number | bigint): string {
  const text = String(value);
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(text) ?? [];
  return exponent === undefined ? text : sign + shiftPoint(whole!, fraction, Number(exponent));
}

/** Multiplies by a power of ten on the digits themselves, so that nothing is rounded. */
export function shiftPoint(whole: string, fraction: string, places: number): string {
  const digits = whole + fraction;
  const point = whole.length + places;
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return point >= digits.length ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`;
}
