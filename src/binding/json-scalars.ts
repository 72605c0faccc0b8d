import { parseLocale } from '../core/locale';
import { parseIsoDate } from './conversion/iso-dates';
import { parseBigInt, parseDecimal, parseInteger } from './conversion/numbers';
import { parseUrl, REFUSED } from './conversion/text-format';
import { enumValuesByText, type EnumType, type SimpleKind } from './types';

/** Reads one JSON value that is not `null`. */
export type ScalarReader = (value: unknown) => unknown;

const BOOLEANS = new Map<unknown, boolean>([
  ...['true', 'True', 'TRUE', 1].map((spelling) => [spelling, true] as const),
  ...['false', 'False', 'FALSE', 0].map((spelling) => [spelling, false] as const),
]);
const BASE64 = /^[\w+/-]*={0,2}$/;

/** The reader of each simple kind. It answers `REFUSED` for a value that does not fit. */
export const SCALAR_READERS: Record<SimpleKind, ScalarReader> = {
  any: (value) => value,
  string: (value) => (typeof value === 'string' ? value : stringOf(value)),
  number: (value) => (isExactNumber(value) ? value : fromText(value, parseDecimal)),
  integer: (value) => (Number.isSafeInteger(value) ? value : fromText(value, parseInteger)),
  bigint: (value) => (Number.isSafeInteger(value) ? BigInt(value as number) : fromText(value, parseBigInt)),
  boolean: (value) =>
    typeof value === 'boolean' ? value : (BOOLEANS.get(value) ?? fromText(value, (text) => BOOLEANS.get(text))),
  date: (value) => (Number.isInteger(value) ? fromEpoch(value as number) : fromText(value, parseIsoDate)),
  locale: (value) => fromText(value, parseLocale),
  url: (value) => fromText(value, parseUrl),
  bytes: (value) => (typeof value === 'string' && BASE64.test(value) ? Buffer.from(value, 'base64') : REFUSED),
};

/** Takes a member's value or its name. */
export function enumReader(type: EnumType): ScalarReader {
  const values = enumValuesByText(type);
  return (value) => (typeof value === 'object' ? REFUSED : (values.get(String(value).trim()) ?? REFUSED));
}

/** `JSON.parse` has already rounded a long integer. Only from 10^21 on is a number taken for scientific notation. */
function isExactNumber(value: unknown): value is number {
  if (typeof value !== 'number') return false;
  const size = Math.abs(value);
  return size <= Number.MAX_SAFE_INTEGER || (size >= 1e21 && size < Infinity);
}

function stringOf(value: unknown): unknown {
  return typeof value === 'boolean' || isExactNumber(value) ? String(value) : REFUSED;
}

function fromText(value: unknown, parse: (text: string) => unknown): unknown {
  if (typeof value !== 'string') return REFUSED;
  const text = value.trim();
  return text === '' || text === 'null' ? undefined : (parse(text) ?? REFUSED);
}

function fromEpoch(millis: number): unknown {
  const date = new Date(millis);
  return Number.isNaN(date.getTime()) ? REFUSED : date;
}
