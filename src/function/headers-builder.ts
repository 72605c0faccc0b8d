import type { Nullable } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import type { CacheControl } from '../http/cache-control';
import { HttpHeaders } from '../http/http-headers';
import type { HttpMethod } from '../http/http-method';
import type { MediaType } from '../http/media-type';
import type { Cookie } from '../servlet/cookie';

/** What comes before a response's body. Headers and cookies are made on first use. */
export interface Head {
  readonly status: number;
  headers: HttpHeaders | undefined;
  cookies: MultiValueMap<string, Cookie> | undefined;
}

/** The half of a `ServerResponseBuilder` that collects headers and cookies. */
export class HeadersBuilder {
  private head: Head;
  private isShared = false;

  /** @internal */
  constructor(status: number) {
    this.head = { status, headers: undefined, cookies: undefined };
  }

  /** Adds to the values so far. */
  header(name: string, ...values: string[]): this {
    return this.headers((headers) => headers.addAll(name, values));
  }

  headers(edit: (headers: HttpHeaders) => void): this {
    edit((this.ownHead().headers ??= new HttpHeaders()));
    return this;
  }

  cookie(cookie: Cookie): this {
    return this.cookies((cookies) => cookies.add(cookie.getName(), cookie));
  }

  cookies(edit: (cookies: MultiValueMap<string, Cookie>) => void): this {
    edit((this.ownHead().cookies ??= new MultiValueMap()));
    return this;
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

  /** @internal The builder can be used again: it then goes on with a copy. */
  protected finish(): Head {
    this.isShared = true;
    return this.head;
  }

  private ownHead(): Head {
    if (this.isShared) this.head = copyOf(this.head);
    this.isShared = false;
    return this.head;
  }
}

function copyOf({ status, headers, cookies }: Head): Head {
  return {
    status,
    headers: headers && new HttpHeaders(headers),
    cookies: cookies && new MultiValueMap<string, Cookie>().addAll(cookies),
  };
}
