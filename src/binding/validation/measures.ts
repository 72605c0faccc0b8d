import { isPlainObject } from '../../core/records';
import { parseBigInt, parseDecimal, toPlainDecimal } from '../conversion/numbers';

// A measure that does not apply to a value is `NaN`, which fails every comparison.

const DAY = 24 * 60 * 60 * 1000;
// Without Unicode's blocks of spaces and invisible marks.
const NON_ASCII = '\\u00a1-\\u1fff\\u2070-\\u2fff\\u3001-\\ufefe';
const ATOM = `[\\w!#$%&'*+/=?^\`{|}~${NON_ASCII}-]+`;
const LABEL = `(?!-)[a-zA-Z\\d${NON_ASCII}-]{1,63}(?<!-)`;
const MAILBOX = `(?:${ATOM}(?:\\.${ATOM})*|"(?:[ !#-[\\]-~]|\\\\[ -~])+")`;
// No part can match the separator after it, so there is only one way to read an address.
const EMAIL = new RegExp(`^${MAILBOX}@(?:${LABEL}(?:\\.${LABEL})*|\\[(?:IPv6:[a-fA-F\\d:.]+|[\\d.]+)\\])$`);

/** The length of text, bytes or a list, or the number of a map's entries. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return isPlainObject(value) ? Object.keys(value).length : NaN;
}

/** How a file input that was left empty arrives. */
export function isEmptyUpload(value: unknown): boolean {
  const upload = value as { isEmpty?: unknown } | undefined;
  return typeof upload?.isEmpty === 'function' && upload.isEmpty() === true;
}

/** A number, or the one that text spells. */
export function magnitudeOf(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  return typeof value === 'string' ? (parseBigInt(value) ?? parseDecimal(value) ?? NaN) : NaN;
}

/** How many digits matter before and after the decimal point. */
export function digitsOf(value: unknown): [integer: number, fraction: number] {
  const magnitude = magnitudeOf(value);
  const text = typeof value === 'string' && !/e/i.test(value) ? value : toPlainDecimal(magnitude);
  if (typeof magnitude === 'number' && !Number.isFinite(magnitude)) return [NaN, NaN];
  const [integer = '', fraction = ''] = text.split('.');
  return [integer.replace(/^[+-]?0*/, '').length, fraction.replace(/0+$/, '').length];
}

/** How far ahead of now a date is. A date alone, which is midnight UTC, is the present for all of that day. */
export function timeUntil(value: unknown): number {
  const time = (value as Partial<Date>).getTime?.() ?? NaN;
  const now = Date.now();
  return time - (time % DAY === 0 ? now - (now % DAY) : now);
}

/** Goes by its form alone, within the lengths that mail allows. */
export function isEmailAddress(text: string): boolean {
  if (text.length > 320) return false;
  const at = text.lastIndexOf('@');
  return at <= 64 && text.length - at <= 256 && EMAIL.test(text);
}

/** An expression that must match all of the text, and keeps no state between uses. */
export function wholeMatcher(regexp: string | RegExp, extraFlags = ''): RegExp {
  const source = typeof regexp === 'string' ? regexp : regexp.source;
  const own = typeof regexp === 'string' ? (/\\p\{/i.test(regexp) ? 'u' : '') : regexp.flags;
  const flags = [...new Set(own + extraFlags)].join('').replace(/[gy]/g, '');
  return new RegExp(flags.includes('m') ? `(?<![^])(?:${source})(?![^])` : `^(?:${source})$`, flags);
}
