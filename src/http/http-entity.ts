import type { Nullable } from '../core/maybe-async';
import type { HeadersLike } from './header-map';
import { HttpHeaders } from './http-headers';
import type { HttpMethod } from './http-method';

/** A body with headers. As a handler's parameter it is the request's; as its result, the response's. */
export class HttpEntity<T = unknown> {
  private readonly body: T | undefined;
  private headers: HttpHeaders | undefined;

  constructor(headers: HttpHeaders);
  constructor(body?: Nullable<T>, headers?: Nullable<HeadersLike>);
  constructor(body?: Nullable<T> | HttpHeaders, headers?: Nullable<HeadersLike>) {
    if (body instanceof HttpHeaders) {
      this.headers = body;
    } else {
      this.body = body ?? undefined;
      if (headers) this.headers = headers instanceof HttpHeaders ? headers : new HttpHeaders(headers);
    }
  }

  getBody(): T | undefined {
    return this.body;
  }

  hasBody(): boolean {
    return this.body !== undefined;
  }

  getHeaders(): HttpHeaders {
    return (this.headers ??= new HttpHeaders());
  }

  /** @internal Spares an entity without headers the cost of creating them. */
  hasHeaders(): boolean {
    return this.headers !== undefined;
  }
}

/** A request's body and headers, with its method and URL. */
export class RequestEntity<T = unknown> extends HttpEntity<T> {
  constructor(
    body: Nullable<T>,
    headers: Nullable<HeadersLike>,
    private readonly method: HttpMethod,
    private readonly url: string | URL,
  ) {
    super(body, headers);
  }

  getMethod(): HttpMethod {
    return this.method;
  }

  getUrl(): string {
    return String(this.url);
  }
}
