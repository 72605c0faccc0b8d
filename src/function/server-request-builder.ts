import { Readable } from 'node:stream';
import type { Locale } from '../core/locale';
import type { MaybePromise } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { HttpHeaders } from '../http/http-headers';
import type { HttpMethod } from '../http/http-method';
import { parseAcceptLanguage } from '../servlet/container/accept-language';
import { Cookie } from '../servlet/cookie';
import { ServletInputMessage } from '../servlet/http-messages';
import type { HttpServletRequest } from '../servlet/request';
import { HttpServletRequestWrapper } from '../servlet/wrappers';
import { AttributeMap } from './request-attributes';
import type { ServerRequest } from './server-request';

interface Parts {
  method: string;
  remoteAddress: string;
  body: Buffer | undefined;
  readonly headers: HttpHeaders;
  readonly cookies: MultiValueMap<string, Cookie>;
  readonly params: MultiValueMap;
}

/** Makes a changed copy of a request. The path and its variables stay, and the attributes are those of the original. */
export class ServerRequestBuilder {
  private readonly parts: Parts;

  /** @internal */
  constructor(
    private readonly original: HttpServletRequest,
    private readonly finish: (changed: HttpServletRequest) => ServerRequest,
  ) {
    this.parts = {
      method: original.getMethod(),
      remoteAddress: original.getRemoteAddr(),
      body: undefined,
      headers: new HttpHeaders(new ServletInputMessage(original).getHeaders()),
      cookies: cookiesByName(original.getCookies()),
      params: new MultiValueMap().addAll(original.getParameterMap()),
    };
  }

  method(method: HttpMethod | string): this {
    this.parts.method = String(method);
    return this;
  }

  remoteAddress(address: string): this {
    this.parts.remoteAddress = address;
    return this;
  }

  /** Adds to the values that the client sent. To replace those, use `headers((headers) => headers.set(…))`. */
  header(name: string, ...values: string[]): this {
    return this.headers((headers) => headers.addAll(name, values));
  }

  headers(edit: (headers: HttpHeaders) => void): this {
    edit(this.parts.headers);
    return this;
  }

  cookie(name: string, ...values: string[]): this {
    for (const value of values) this.parts.cookies.add(name, new Cookie(name, value));
    return this;
  }

  cookies(edit: (cookies: MultiValueMap<string, Cookie>) => void): this {
    edit(this.parts.cookies);
    return this;
  }

  /** Adds to the values that the client sent. */
  param(name: string, ...values: string[]): this {
    for (const value of values) this.parts.params.add(name, value);
    return this;
  }

  params(edit: (params: MultiValueMap) => void): this {
    edit(this.parts.params);
    return this;
  }

  attribute(name: string, value: unknown): this {
    this.original.setAttribute(name, value);
    return this;
  }

  attributes(edit: (attributes: Map<string, unknown>) => void): this {
    edit(new AttributeMap(this.original));
    return this;
  }

  /** Replaces the body. Text is encoded as UTF-8. */
  body(body: string | Uint8Array): this {
    this.parts.body = Buffer.from(body);
    this.parts.headers.setContentLength(this.parts.body.length);
    return this;
  }

  build(): ServerRequest {
    return this.finish(new ChangedRequest(this.original, { ...this.parts }));
  }
}

/** Cookies as a `ServerRequest` gives them. */
export function cookiesByName(cookies: readonly Cookie[]): MultiValueMap<string, Cookie> {
  const byName = new MultiValueMap<string, Cookie>();
  for (const cookie of cookies) byName.add(cookie.getName(), cookie);
  return byName;
}

class ChangedRequest extends HttpServletRequestWrapper {
  constructor(
    original: HttpServletRequest,
    private readonly parts: Parts,
  ) {
    super(original);
  }

  override getMethod(): string {
    return this.parts.method;
  }

  override getRemoteAddr(): string {
    return this.parts.remoteAddress;
  }

  override getHeader(name: string): string | undefined {
    return this.parts.headers.get(name)?.join(', ');
  }

  override getHeaders(name: string): string[] {
    return this.parts.headers.getOrEmpty(name);
  }

  override getHeaderNames(): string[] {
    return this.parts.headers.keySet().map((name) => name.toLowerCase());
  }

  override getContentType(): string | undefined {
    return this.getHeader('content-type');
  }

  override getContentLength(): number {
    return this.parts.headers.getContentLength();
  }

  override getLocale(): Locale {
    return this.getLocales()[0]!;
  }

  override getLocales(): readonly Locale[] {
    return parseAcceptLanguage(this.getHeader('accept-language'));
  }

  override getCookies(): readonly Cookie[] {
    return [...this.parts.cookies.values()].flat();
  }

  override getParameter(name: string): string | undefined {
    return this.parts.params.getFirst(name);
  }

  override getParameterValues(name: string): readonly string[] | undefined {
    return this.parts.params.get(name);
  }

  override getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.parts.params;
  }

  override readBytes(): MaybePromise<Buffer> {
    return this.parts.body ?? super.readBytes();
  }

  override getInputStream(): Readable {
    return this.parts.body ? Readable.from(this.parts.body, { objectMode: false }) : super.getInputStream();
  }
}
