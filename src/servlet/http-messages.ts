import type { Readable, Writable } from 'node:stream';
import type { Limits } from '../core/limits';
import type { MaybePromise } from '../core/maybe-async';
import { HttpHeaders } from '../http/http-headers';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';
import { streamBody } from './stream-body';

/** A request as message converters read it. */
export class ServletInputMessage implements HttpInputMessage {
  private readonly headers: HttpHeaders;

  constructor(private readonly request: HttpServletRequest) {
    this.headers = new RequestHeadersView(request);
  }

  getHeaders(): HttpHeaders {
    return this.headers;
  }

  getBody(): Readable {
    return this.request.getInputStream();
  }

  readBytes(): MaybePromise<Buffer> {
    return this.request.readBytes();
  }

  getLimits(): Limits {
    return this.request.getServletContext().getLimits();
  }
}

/** A response as message converters write it. */
export class ServletOutputMessage implements HttpOutputMessage {
  private readonly headers: HttpHeaders;

  constructor(private readonly response: HttpServletResponse) {
    this.headers = new ResponseHeadersView(response);
  }

  getHeaders(): HttpHeaders {
    return this.headers;
  }

  getBody(): Writable {
    return this.response.getOutputStream();
  }

  write(chunk: string | Uint8Array): void {
    this.response.write(chunk);
  }

  stream(source: AsyncIterable<string | Uint8Array>): Promise<void> {
    return streamBody(this.response, source);
  }
}

/** Reads through to the request. What is put in hides the request's value, and leaves the request as it is. */
class RequestHeadersView extends HttpHeaders {
  constructor(private readonly request: HttpServletRequest) {
    super();
  }

  override getFirst(name: string): string | undefined {
    return super.get(name)?.[0] ?? this.request.getHeader(name);
  }

  override get(name: string): string[] | undefined {
    return super.get(name) ?? unlessEmpty(this.request.getHeaders(name));
  }

  override keySet(): string[] {
    return [...new Set([...this.request.getHeaderNames(), ...super.keySet().map((name) => name.toLowerCase())])];
  }
}

class ResponseHeadersView extends HttpHeaders {
  constructor(private readonly response: HttpServletResponse) {
    super();
  }

  override getFirst(name: string): string | undefined {
    return this.response.getHeader(name);
  }

  override get(name: string): string[] | undefined {
    return unlessEmpty(this.response.getHeaders(name));
  }

  override set(name: string, value: string): void {
    this.response.setHeader(name, value);
  }

  override add(name: string, value: string): void {
    this.response.addHeader(name, value);
  }

  override put(name: string, values: readonly string[]): void {
    this.remove(name);
    for (const value of values) this.add(name, value);
  }

  override remove(name: string): void {
    this.response.removeHeader(name);
  }

  override keySet(): string[] {
    return this.response.getHeaderNames();
  }
}

function unlessEmpty(values: string[]): string[] | undefined {
  return values.length > 0 ? values : undefined;
}
