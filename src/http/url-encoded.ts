import type { MultiValueMap } from '../core/multi-value-map';
import { asBuffer, decodePieceExactly, isUtf8Charset } from './charset';
import { LimitExceededException, ServletRequestBindingException } from './exceptions';
import { HttpStatus } from './http-status';

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const EQUALS = 0x3d;

/**
 * Adds the parameters of a query or a form body to `into`, whose values so far count toward the limit. A pair without
 * a name is skipped. A broken escape, or bytes that are not of the charset, are a 400 rather than lost text.
 */
export function parseUrlEncoded(
  input: string | Uint8Array,
  into: MultiValueMap,
  charset: string | undefined,
  maxParameters: number,
): void {
  const raw = typeof input !== 'string';
  const text = raw ? withoutBom(asBuffer(input).toString('latin1')) : input;
  let room = into.size === 0 ? maxParameters : maxParameters - countValues(into);
  let start = 0;
  let equals = -1;
  let encoded = false;

  for (let index = 0; index <= text.length; index++) {
    const char = index < text.length ? text.charCodeAt(index) : AMPERSAND;
    if (char === AMPERSAND) {
      const nameEnd = equals < 0 ? index : equals;
      if (nameEnd > start) {
        if (--room < 0) throw new LimitExceededException('parameters', maxParameters, HttpStatus.BAD_REQUEST);
        const name = text.slice(start, nameEnd);
        const value = equals < 0 ? '' : text.slice(equals + 1, index);
        if (encoded) addDecoded(into, name, value, charset, raw);
        else into.add(name, value);
      }
      start = index + 1;
      equals = -1;
      encoded = false;
    } else if (char === EQUALS) {
      if (equals < 0) equals = index;
    } else if (char === PERCENT || char === PLUS || (raw && char > 0x7f)) {
      encoded = true;
    }
  }
}

function withoutBom(bytes: string): string {
  return bytes.startsWith('\xef\xbb\xbf') ? bytes.slice(3) : bytes;
}

function countValues(map: MultiValueMap): number {
  let count = 0;
  for (const values of map.values()) count += values.length;
  return count;
}

function addDecoded(
  into: MultiValueMap,
  rawName: string,
  rawValue: string,
  charset: string | undefined,
  raw: boolean,
): void {
  const name = decode(rawName, charset, raw);
  const value = decode(rawValue, charset, raw);
  if (name !== undefined && value !== undefined) return into.add(name, value);
  throw new ServletRequestBindingException(
    `Parameter '${(name ?? rawName).slice(0, 100)}' is not valid percent-encoded ${charset ?? 'UTF-8'}.`,
    { code: 'WEBMVC_MALFORMED_PARAMETER' },
  );
}

/** With `raw`, each character of the piece stands for one byte. */
function decode(piece: string, charset: string | undefined, raw: boolean): string | undefined {
  const spaced = piece.includes('+') ? piece.replaceAll('+', ' ') : piece;
  const hasRawBytes = raw && /[\x80-\xff]/.test(spaced);
  if (!hasRawBytes && !spaced.includes('%')) return spaced;
  if (hasRawBytes || !isUtf8Charset(charset)) return decodeBytes(spaced, charset);
  try {
    return decodeURIComponent(spaced);
  } catch {
    return undefined;
  }
}

function decodeBytes(piece: string, charset: string | undefined): string | undefined {
  if (/%(?![\dA-Fa-f]{2})|[\u0100-\uffff]/.test(piece)) return undefined;
  const bytes = Buffer.allocUnsafe(piece.length);
  let length = 0;
  for (let index = 0; index < piece.length; index++) {
    const char = piece.charCodeAt(index);
    bytes[length++] = char === PERCENT ? parseInt(piece.slice(index + 1, index + 3), 16) : char;
    if (char === PERCENT) index += 2;
  }
  return decodePieceExactly(bytes.subarray(0, length), charset);
}
