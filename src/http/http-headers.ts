import type { Locale } from '../core/locale';
import type { CacheControl } from './cache-control';
import { formatHttpDate, parseHttpDate, quoteEtag } from './conditional';
import { ContentDisposition } from './content-disposition';
import { HeaderMap, type HeadersLike } from './header-map';
import { HttpMethod } from './http-method';
import { MediaType } from './media-type';
import { encodeIllegalCharacters } from './uri-encoding';

/** The headers of a request or response. Names ignore case. Dates are milliseconds; absent ones, and lengths, are -1. */
export class HttpHeaders extends HeaderMap {
  constructor(headers?: HeadersLike) {
    super();
    if (headers) this.putAll(headers);
  }

  /** In the order written. */
  getAccept(): MediaType[] {
    return MediaType.parseMediaTypes(this.get(HttpHeaders.ACCEPT));
  }

  setAccept(mediaTypes: readonly MediaType[]): void {
    this.set(HttpHeaders.ACCEPT, mediaTypes.join(', '));
  }

  getAcceptPatch(): MediaType[] {
    return MediaType.parseMediaTypes(this.get(HttpHeaders.ACCEPT_PATCH));
  }

  setAcceptPatch(mediaTypes: readonly MediaType[]): void {
    this.set(HttpHeaders.ACCEPT_PATCH, mediaTypes.join(', '));
  }

  getAllow(): HttpMethod[] {
    return this.getValuesAsList(HttpHeaders.ALLOW).map((name) => HttpMethod.valueOf(name));
  }

  setAllow(methods: Iterable<HttpMethod | string>): void {
    this.set(HttpHeaders.ALLOW, [...methods].join(', '));
  }

  setBasicAuth(username: string, password: string): void {
    this.set(HttpHeaders.AUTHORIZATION, `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`);
  }

  setBearerAuth(token: string): void {
    this.set(HttpHeaders.AUTHORIZATION, `Bearer ${token}`);
  }

  getCacheControl(): string | undefined {
    return this.get(HttpHeaders.CACHE_CONTROL)?.join(', ');
  }

  setCacheControl(value: CacheControl | string | null | undefined): void {
    this.setOrRemove(HttpHeaders.CACHE_CONTROL, typeof value === 'string' ? value : value?.getHeaderValue());
  }

  getContentDisposition(): ContentDisposition {
    return ContentDisposition.parse(this.getFirst(HttpHeaders.CONTENT_DISPOSITION) ?? '');
  }

  setContentDisposition(disposition: ContentDisposition): void {
    this.set(HttpHeaders.CONTENT_DISPOSITION, disposition.toString());
  }

  setContentLanguage(locale: Locale | null | undefined): void {
    this.setOrRemove(HttpHeaders.CONTENT_LANGUAGE, locale?.toString());
  }

  getContentLength(): number {
    return Number(this.getFirst(HttpHeaders.CONTENT_LENGTH) ?? -1);
  }

  setContentLength(length: number): void {
    this.set(HttpHeaders.CONTENT_LENGTH, String(length));
  }

  /** @throws InvalidMediaTypeException */
  getContentType(): MediaType | undefined {
    const value = this.getFirst(HttpHeaders.CONTENT_TYPE);
    return value ? MediaType.parseMediaType(value) : undefined;
  }

  setContentType(mediaType: MediaType | null | undefined): void {
    this.setOrRemove(HttpHeaders.CONTENT_TYPE, mediaType?.toString());
  }

  getETag(): string | undefined {
    return this.getFirst(HttpHeaders.ETAG);
  }

  /** Adds the quotes if they are missing. */
  setETag(etag: string | null | undefined): void {
    this.setOrRemove(HttpHeaders.ETAG, etag == null ? undefined : quoteEtag(etag));
  }

  getExpires(): number {
    return this.getFirstDate(HttpHeaders.EXPIRES);
  }

  setExpires(date: Date | number): void {
    this.setDate(HttpHeaders.EXPIRES, date);
  }

  getIfMatch(): string[] {
    return this.getValuesAsList(HttpHeaders.IF_MATCH);
  }

  getIfNoneMatch(): string[] {
    return this.getValuesAsList(HttpHeaders.IF_NONE_MATCH);
  }

  getIfModifiedSince(): number {
    return this.getFirstDate(HttpHeaders.IF_MODIFIED_SINCE);
  }

  getIfUnmodifiedSince(): number {
    return this.getFirstDate(HttpHeaders.IF_UNMODIFIED_SINCE);
  }

  getLastModified(): number {
    return this.getFirstDate(HttpHeaders.LAST_MODIFIED);
  }

  setLastModified(date: Date | number): void {
    this.setDate(HttpHeaders.LAST_MODIFIED, date);
  }

  getLocation(): string | undefined {
    return this.getFirst(HttpHeaders.LOCATION);
  }

  /** Characters that no URI may have, such as spaces and non-ASCII letters, are percent-encoded. */
  setLocation(location: string | URL | null | undefined): void {
    this.setOrRemove(HttpHeaders.LOCATION, location == null ? undefined : encodeIllegalCharacters(String(location)));
  }

  getOrigin(): string | undefined {
    return this.getFirst(HttpHeaders.ORIGIN);
  }

  getVary(): string[] {
    return this.getValuesAsList(HttpHeaders.VARY);
  }

  setVary(names: readonly string[]): void {
    this.set(HttpHeaders.VARY, names.join(', '));
  }

  getFirstDate(name: string): number {
    return parseHttpDate(this.getFirst(name) ?? '') ?? -1;
  }

  setDate(name: string, date: Date | number): void {
    this.set(name, formatHttpDate(Number(date)));
  }

  private setOrRemove(name: string, value: string | undefined): void {
    if (value === undefined) this.remove(name);
    else this.set(name, value);
  }
}
