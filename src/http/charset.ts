import { isUtf8 } from 'node:buffer';
import { BoundedCache } from '../core/bounded-cache';
import { WebMvcError } from '../core/errors';
import { lazy } from '../core/lazy';

// eslint-disable-next-line @typescript-eslint/no-require-imports
const iconv = lazy(() => require('iconv-lite') as typeof import('iconv-lite'));

// iconv-lite also answers to transfer encodings and to its own internals. UTF-7 can smuggle markup past filters.
const NOT_CHARSETS = /^(?:hex|base64|binary|internal|sbcs|dbcs|constructor|.*utf7.*)$/;

const known = new BoundedCache(64, (name: string): boolean => {
  if (!/^[a-z\d][\w.:-]{0,39}$/i.test(name)) return false;
  return !NOT_CHARSETS.test(name.toLowerCase().replace(/:\d{4}$|[^a-z\d]/g, '')) && iconv().encodingExists(name);
});

/** Also true for no charset at all, since UTF-8 is the default. */
export function isUtf8Charset(name: string | undefined): boolean {
  return name === undefined || name === 'UTF-8' || name === 'utf-8' || /^utf-?8$/i.test(name);
}

/** Whether text can be read and written in it. Any name from a client is safe to ask about. */
export function isKnownCharset(name: string): boolean {
  return isUtf8Charset(name) || known.get(name);
}

/** A byte-order mark overrides the charset, and is dropped. Malformed bytes become U+FFFD. */
export function decodeText(bytes: Uint8Array, charset?: string): string {
  const text = decode(bytes, charsetOfBom(bytes) ?? charset);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Like `decodeText`, but `undefined` where that would have replaced malformed bytes. */
export function decodeTextExactly(bytes: Uint8Array, charset?: string): string | undefined {
  const text = decodeText(bytes, charset);
  return isExact(text, bytes, charsetOfBom(bytes) ?? charset) ? text : undefined;
}

/** For a piece of a text, where no bytes are a byte-order mark. `undefined` if they are malformed. */
export function decodePieceExactly(bytes: Uint8Array, charset?: string): string | undefined {
  const text = decode(bytes, charset);
  return isExact(text, bytes, charset) ? text : undefined;
}

/** A character that the charset lacks becomes `?`. */
export function encodeText(text: string, charset: string | undefined): Buffer {
  return isUtf8Charset(charset) ? Buffer.from(text) : iconv().encode(text, checkedCharset(charset!));
}

/** Reads a file saved as UTF-8 or UTF-16, with or without a byte-order mark, or else in the fallback charset. */
export function decodeTextFile(bytes: Uint8Array, fileName: string, options: { fallback?: string } = {}): string {
  const charset = charsetOfBom(bytes) ?? charsetOfZeros(bytes);
  const text = decodeTextExactly(bytes, charset);
  if (text !== undefined) return text;
  if (options.fallback && !charset) return decodeText(bytes, options.fallback);
  const line = decodeText(bytes, charset).split('\ufffd', 1)[0]!.split('\n').length;
  throw new WebMvcError(
    'WEBMVC_FILE_ENCODING',
    `${fileName}, line ${line}, is not valid ${charset ?? 'UTF-8'}; it may be in a legacy encoding such as ISO-8859-1 or windows-1252. Save the file as UTF-8.`,
  );
}

/** UTF-16 or UTF-32 without a byte-order mark, told by the zeros that go with ASCII characters near the start. */
export function charsetOfZeros(bytes: Uint8Array): string | undefined {
  const zero = bytes.subarray(0, 256).indexOf(0);
  if (zero < 0 || bytes.length % 2 !== 0) return undefined;
  if (bytes[1] === 0 && bytes[2] === 0 && (bytes[0] === 0) !== (bytes[3] === 0))
    return zero === 0 ? 'UTF-32BE' : 'UTF-32LE';
  return zero % 2 === 0 ? 'UTF-16BE' : 'UTF-16LE';
}

function charsetOfBom(bytes: Uint8Array): string | undefined {
  const first = bytes[0];
  if (first === 0xef) return bytes[1] === 0xbb && bytes[2] === 0xbf ? 'UTF-8' : undefined;
  if (first === 0xfe) return bytes[1] === 0xff ? 'UTF-16BE' : undefined;
  if (first === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? 'UTF-32LE' : 'UTF-16LE';
  return first === 0 && bytes[1] === 0 && bytes[2] === 0xfe && bytes[3] === 0xff ? 'UTF-32BE' : undefined;
}

function decode(bytes: Uint8Array, charset: string | undefined): string {
  const buffer = asBuffer(bytes);
  return isUtf8Charset(charset)
    ? buffer.toString()
    : iconv().decode(buffer, checkedCharset(charset!), { stripBOM: false });
}

function isExact(text: string, bytes: Uint8Array, charset: string | undefined): boolean {
  if (isUtf8Charset(charset)) return !text.includes('\ufffd') || isUtf8(bytes);
  // UTF-16 can carry U+FFFD itself, and its decoder drops half a character without a trace.
  return /^utf-?16/i.test(charset!) ? bytes.length % 2 === 0 : !text.includes('\ufffd');
}

/** For a charset that the application names. */
export function checkedCharset(charset: string): string {
  if (isKnownCharset(charset)) return charset;
  throw new WebMvcError('WEBMVC_UNKNOWN_CHARSET', `"${charset}" is not a known charset. Use a name such as UTF-8.`);
}

/** The same memory, with `Buffer`'s methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
