import { parseSetCookie, type SetCookie } from 'cookie';
import { capitalize } from '../core/text';
import { decodeText } from '../http/charset';
import { Cookie } from '../servlet/cookie';
import type { Trace } from './observer';
import { charsetIn } from './request-plan';
import type { WireResponse } from './wire';

/** A cookie that a response has set. It can be passed to a later request. */
export class MockCookie extends Cookie {
  /** @internal */
  constructor(private readonly sent: SetCookie) {
    super(sent.name, sent.value ?? '');
  }

  /** In seconds; -1 if it lasts until the browser closes. */
  getMaxAge(): number {
    return this.sent.maxAge ?? -1;
  }

  getPath(): string | undefined {
    return this.sent.path;
  }

  getDomain(): string | undefined {
    return this.sent.domain;
  }

  getSecure(): boolean {
    return this.sent.secure ?? false;
  }

  isHttpOnly(): boolean {
    return this.sent.httpOnly ?? false;
  }

  /** `Strict`, `Lax` or `None`. */
  getSameSite(): string | undefined {
    const { sameSite } = this.sent;
    return typeof sameSite === 'string' ? capitalize(sameSite) : undefined;
  }
}

/** A response, as a client has received it. */
export class MockHttpServletResponse {
  /** @internal */
  constructor(
    private readonly received: WireResponse,
    private readonly seen: Trace,
  ) {}

  getStatus(): number {
    return this.received.status;
  }

  /** The text that was given to `sendError`. */
  getErrorMessage(): string | undefined {
    return this.seen.errorMessage;
  }

  /** The first value. */
  getHeader(name: string): string | undefined {
    return this.received.headers.getFirst(name);
  }

  getHeaders(name: string): string[] {
    return [...this.received.headers.getOrEmpty(name)];
  }

  getHeaderNames(): string[] {
    return this.received.headers.keySet();
  }

  containsHeader(name: string): boolean {
    return this.received.headers.containsKey(name);
  }

  getContentType(): string | undefined {
    return this.getHeader('Content-Type');
  }

  getContentAsByteArray(): Buffer {
    return Buffer.concat(this.received.chunks);
  }

  /** By default in the charset of the content type, else UTF-8. */
  getContentAsString(charset: string | undefined = charsetIn(this.received.headers)): string {
    return decodeText(this.getContentAsByteArray(), charset);
  }

  getContentAsJson<T = unknown>(): T {
    return JSON.parse(this.getContentAsString()) as T;
  }

  getCookies(): MockCookie[] {
    return this.getHeaders('Set-Cookie').map((header) => new MockCookie(parseSetCookie(header)));
  }

  /** Of two with one name the last, as in a browser. */
  getCookie(name: string): MockCookie | undefined {
    return this.getCookies().findLast((cookie) => cookie.getName() === name);
  }

  /** The `Location` header. */
  getRedirectedUrl(): string | undefined {
    return this.getHeader('Location');
  }

  /** The target of the first forward, from the context root. */
  getForwardedUrl(): string | undefined {
    return this.seen.forwardedUrl;
  }
}
