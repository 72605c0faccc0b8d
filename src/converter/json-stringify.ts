import { randomUUID } from 'node:crypto';
import { toError } from '../core/errors';
import { Locale } from '../core/locale';
import { asBuffer } from '../http/charset';
import { HttpMessageNotWritableException } from '../http/exceptions';

// Deeper than this may be a cycle, which `JSON.stringify` describes well.
const DEEPEST_LOOK = 64;

/** `JSON.stringify` that writes a `bigint` with all its digits, a `Map` as an object, a `Set` as an array and bytes as base64. */
export function stringifyJson(value: unknown): string {
  let json: string | undefined;
  try {
    // A replacer doubles the cost of `JSON.stringify`, so looking first is cheaper.
    json = isPlain(value, DEEPEST_LOOK) ? JSON.stringify(value) : stringifyRich(value);
  } catch (error) {
    throw new HttpMessageNotWritableException(`The value cannot be written as JSON: ${toError(error).message}`, error);
  }
  if (json !== undefined) return json;
  throw new HttpMessageNotWritableException(`JSON has no form for a value of type ${typeof value}. Return data.`);
}

function isPlain(value: unknown, depth: number): boolean {
  return typeof value === 'object' ? value === null || hasPlainContent(value, depth) : typeof value !== 'bigint';
}

function hasPlainContent(value: object, depth: number): boolean {
  if (depth === 0) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isPlain(value[index], depth - 1)) return false;
    return true;
  }
  const members = value as Record<string, unknown>;
  if (members.toJSON !== undefined) return value instanceof Date;
  if (value.constructor !== Object && isRich(value)) return false;
  for (const key in members) if (!isPlain(members[key], depth - 1)) return false;
  return true;
}

function isRich(value: object): boolean {
  return value instanceof Map || value instanceof Set || value instanceof Uint8Array || value instanceof Locale;
}

function stringifyRich(root: unknown): string | undefined {
  // Node 20 has no `JSON.rawJSON`, so a bigint travels as a marked string, and loses its quotes afterwards.
  let mark: string | undefined;
  const json = JSON.stringify(root, function (this: Record<string, unknown>, key, value: unknown) {
    if (typeof value === 'bigint') return `${(mark ??= randomUUID())}${value}`;
    if (typeof value !== 'object') return value;
    // A Buffer's own `toJSON` has run by now.
    const original = this[key];
    if (original instanceof Uint8Array) return asBuffer(original).toString('base64');
    if (value instanceof Map) return Object.fromEntries(Array.from(value, ([name, each]) => [keyOf(name), each]));
    if (value instanceof Set) return [...value];
    return value instanceof Locale ? value.toString() : value;
  });
  return mark === undefined ? json : json.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}

function keyOf(key: unknown): string {
  const text = key instanceof Date ? key.toISOString() : String(key);
  if (typeof key !== 'object' || text !== '[object Object]') return text;
  throw new TypeError('a Map has objects as keys, which would overwrite one another. Key it by strings or numbers.');
}
