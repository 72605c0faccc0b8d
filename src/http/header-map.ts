import { entriesOf, type MapLike, type OneOrMany, createRecord, toArray } from '../core/records';
import { splitOutsideQuotes } from './header-syntax';

/** Headers to copy: an `HttpHeaders`, a map or an object. */
export type HeadersLike = HeaderMap | MapLike<OneOrMany<string>>;

/**
 * The untyped half of `HttpHeaders`: the well-known names, and a case-insensitive map of lists. Everything rests on
 * `get`, `put`, `remove` and `keySet`, so a subclass that overrides these is a live view of other storage.
 */
export class HeaderMap implements Iterable<[string, string[]]> {
  static readonly ACCEPT = 'Accept';
  static readonly ACCEPT_CHARSET = 'Accept-Charset';
  static readonly ACCEPT_ENCODING = 'Accept-Encoding';
  static readonly ACCEPT_LANGUAGE = 'Accept-Language';
  static readonly ACCEPT_PATCH = 'Accept-Patch';
  static readonly ACCEPT_RANGES = 'Accept-Ranges';
  static readonly ACCESS_CONTROL_ALLOW_CREDENTIALS = 'Access-Control-Allow-Credentials';
  static readonly ACCESS_CONTROL_ALLOW_HEADERS = 'Access-Control-Allow-Headers';
  static readonly ACCESS_CONTROL_ALLOW_METHODS = 'Access-Control-Allow-Methods';
  static readonly ACCESS_CONTROL_ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
  static readonly ACCESS_CONTROL_EXPOSE_HEADERS = 'Access-Control-Expose-Headers';
  static readonly ACCESS_CONTROL_MAX_AGE = 'Access-Control-Max-Age';
  static readonly ACCESS_CONTROL_REQUEST_HEADERS = 'Access-Control-Request-Headers';
  static readonly ACCESS_CONTROL_REQUEST_METHOD = 'Access-Control-Request-Method';
  static readonly AGE = 'Age';
  static readonly ALLOW = 'Allow';
  static readonly AUTHORIZATION = 'Authorization';
  static readonly CACHE_CONTROL = 'Cache-Control';
  static readonly CONNECTION = 'Connection';
  static readonly CONTENT_DISPOSITION = 'Content-Disposition';
  static readonly CONTENT_ENCODING = 'Content-Encoding';
  static readonly CONTENT_LANGUAGE = 'Content-Language';
  static readonly CONTENT_LENGTH = 'Content-Length';
  static readonly CONTENT_LOCATION = 'Content-Location';
  static readonly CONTENT_RANGE = 'Content-Range';
  static readonly CONTENT_TYPE = 'Content-Type';
  static readonly COOKIE = 'Cookie';
  static readonly DATE = 'Date';
  static readonly ETAG = 'ETag';
  static readonly EXPECT = 'Expect';
  static readonly EXPIRES = 'Expires';
  static readonly FROM = 'From';
  static readonly HOST = 'Host';
  static readonly IF_MATCH = 'If-Match';
  static readonly IF_MODIFIED_SINCE = 'If-Modified-Since';
  static readonly IF_NONE_MATCH = 'If-None-Match';
  static readonly IF_RANGE = 'If-Range';
  static readonly IF_UNMODIFIED_SINCE = 'If-Unmodified-Since';
  static readonly LAST_MODIFIED = 'Last-Modified';
  static readonly LINK = 'Link';
  static readonly LOCATION = 'Location';
  static readonly ORIGIN = 'Origin';
  static readonly PRAGMA = 'Pragma';
  static readonly RANGE = 'Range';
  static readonly REFERER = 'Referer';
  static readonly RETRY_AFTER = 'Retry-After';
  static readonly SERVER = 'Server';
  static readonly SET_COOKIE = 'Set-Cookie';
  static readonly TRANSFER_ENCODING = 'Transfer-Encoding';
  static readonly UPGRADE = 'Upgrade';
  static readonly USER_AGENT = 'User-Agent';
  static readonly VARY = 'Vary';
  static readonly VIA = 'Via';
  static readonly WWW_AUTHENTICATE = 'WWW-Authenticate';

  private stored: Map<string, { name: string; values: string[] }> | undefined;

  get(name: string): string[] | undefined {
    return this.stored?.get(name.toLowerCase())?.values;
  }

  put(name: string, values: readonly string[]): void {
    const key = name.toLowerCase();
    this.stored ??= new Map();
    this.stored.set(key, { name: this.stored.get(key)?.name ?? name, values: [...values] });
  }

  remove(name: string): void {
    this.stored?.delete(name.toLowerCase());
  }

  keySet(): string[] {
    return this.stored ? Array.from(this.stored.values(), (header) => header.name) : [];
  }

  getFirst(name: string): string | undefined {
    return this.get(name)?.[0];
  }

  set(name: string, value: string): void {
    this.put(name, [value]);
  }

  add(name: string, value: string): void {
    this.put(name, [...this.getOrEmpty(name), value]);
  }

  getOrEmpty(name: string): string[] {
    return this.get(name) ?? [];
  }

  /** The elements of a comma-separated header, over all its lines. */
  getValuesAsList(name: string): string[] {
    return this.getOrEmpty(name).flatMap((line) => splitOutsideQuotes(line, ','));
  }

  containsKey(name: string): boolean {
    return this.getFirst(name) !== undefined;
  }

  /** Adds values after those already there. */
  addAll(headers: HeadersLike): void;
  addAll(name: string, values: readonly string[]): void;
  addAll(source: HeadersLike | string, values: readonly string[] = []): void {
    if (typeof source === 'string') for (const value of values) this.add(source, value);
    else for (const [name, each] of headersOf(source)) this.addAll(name, toArray(each));
  }

  /** Replaces each header that is given, and leaves the others. */
  putAll(headers: HeadersLike): void {
    for (const [name, values] of headersOf(headers)) this.put(name, toArray(values));
  }

  size(): number {
    return this.keySet().length;
  }

  isEmpty(): boolean {
    return this.size() === 0;
  }

  clear(): void {
    for (const name of this.keySet()) this.remove(name);
  }

  forEach(visit: (name: string, values: string[]) => void): void {
    for (const [name, values] of this) visit(name, values);
  }

  /** The first value of each header. */
  toSingleValueMap(): Record<string, string> {
    const firsts = createRecord<string>();
    for (const [name, [first]] of this) if (first !== undefined) firsts[name] = first;
    return firsts;
  }

  toJSON(): Record<string, string[]> {
    return Object.fromEntries(this);
  }

  *[Symbol.iterator](): Iterator<[string, string[]]> {
    for (const name of this.keySet()) yield [name, this.getOrEmpty(name)];
  }
}

function headersOf(headers: HeadersLike): Iterable<[string, OneOrMany<string>]> {
  return headers instanceof HeaderMap ? headers : entriesOf(headers);
}
