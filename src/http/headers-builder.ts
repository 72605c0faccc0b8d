import type { Nullable } from '../core/maybe-async';
import type { CacheControl } from './cache-control';
import type { HttpHeaders } from './http-headers';
import type { HttpMethod } from './http-method';
import type { MediaType } from './media-type';

/** The header methods that the builders of `ResponseEntity` and `ServerResponse` share. */
export abstract class HeadersBuilder {
  abstract headers(edit: (headers: HttpHeaders) => void): this;

  /** Adds to the values so far. */
  header(name: string, ...values: string[]): this {
    return this.headers((headers) => headers.addAll(name, values));
  }

  allow(...methods: (HttpMethod | string)[]): this {
    return this.headers((headers) => headers.setAllow(methods));
  }

  cacheControl(cacheControl: CacheControl): this {
    return this.headers((headers) => headers.setCacheControl(cacheControl));
  }

  contentLength(length: number): this {
    return this.headers((headers) => headers.setContentLength(length));
  }

  contentType(contentType: MediaType): this {
    return this.headers((headers) => headers.setContentType(contentType));
  }

  /** With it, or with `lastModified`, a client that has the body already gets a 304. */
  eTag(etag: Nullable<string>): this {
    return this.headers((headers) => headers.setETag(etag));
  }

  lastModified(date: Date | number): this {
    return this.headers((headers) => headers.setLastModified(date));
  }

  location(location: string | URL): this {
    return this.headers((headers) => headers.setLocation(location));
  }

  varyBy(...requestHeaders: string[]): this {
    return this.headers((headers) => headers.setVary(requestHeaders));
  }
}
