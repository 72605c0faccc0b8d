import type { ServerResponse } from 'node:http';
import { isUint8Array } from 'node:util/types';
import { toError, WebMvcError } from '../core/errors';
import type { Locale } from '../core/locale';
import { isPromise, type MaybePromise, tryCatch } from '../core/maybe-async';
import { toArray } from '../core/records';
import { formatHttpDate } from '../http/conditional';
import { HttpStatus } from '../http/http-status';
import { encodeUriVariable } from '../http/uri-encoding';
import type { Exchange } from './container/exchange';
import { charsetOf } from './container/request-content';
import type { Cookie } from './cookie';
import { notAChunk, PrintWriter, ServletOutputStream } from './response-body';

/** What a URL cannot hold. A browser would read a backslash as a slash, and drop tabs and line breaks. */
const UNSAFE_IN_LOCATION = /[^\x21-\x5b\x5d-\x7e]+/g;

const BODY_HEADERS = ['Content-Type', 'Content-Length', 'Content-Encoding', 'Content-Disposition', 'Content-Language'];

/** A response. It is held back until the request is done, or until it is flushed, so headers can be set late. */
export class HttpServletResponse {
  /** @internal */ readonly exchange: Exchange;
  #bodyClosed = false;
  #charset: string | undefined;
  #outputStream: ServletOutputStream | undefined;

  /** @internal */
  constructor(exchange: Exchange) {
    this.exchange = exchange;
  }

  getStatus(): number {
    return this.exchange.output.status;
  }

  setStatus(status: number): void {
    if (!(Number.isInteger(status) && status >= 200 && status <= 999)) {
      throw new WebMvcError('WEBMVC_BAD_STATUS', `${status} is not a status that a response can end with.`);
    }
    if (!this.isCommitted()) this.exchange.output.status = status;
  }

  /** The first value. */
  getHeader(name: string): string | undefined {
    const value = this.exchange.output.headers.get(name);
    return Array.isArray(value) ? value[0] : value;
  }

  getHeaders(name: string): string[] {
    return toArray(this.exchange.output.headers.get(name));
  }

  getHeaderNames(): string[] {
    return this.exchange.output.headers.names();
  }

  containsHeader(name: string): boolean {
    return this.getHeader(name) !== undefined;
  }

  /** Control characters become spaces, and characters beyond ASCII are percent-encoded. */
  setHeader(name: string, value: string | number): void {
    this.exchange.output.headers.set(name, String(value));
  }

  addHeader(name: string, value: string | number): void {
    this.exchange.output.headers.add(name, String(value));
  }

  removeHeader(name: string): void {
    this.exchange.output.headers.remove(name);
  }

  setDateHeader(name: string, date: Date | number): void {
    this.setHeader(name, formatHttpDate(Number(date)));
  }

  addCookie(cookie: Cookie): void {
    this.addHeader('Set-Cookie', cookie.toString());
  }

  getContentType(): string | undefined {
    return this.getHeader('Content-Type');
  }

  setContentType(type: string): void {
    const charset = this.chosenCharset();
    this.setHeader('Content-Type', charset && !charsetOf(type) ? `${type};charset=${charset}` : type);
  }

  /** The charset that the writer uses. By default UTF-8. */
  getCharacterEncoding(): string {
    return charsetOf(this.getContentType()) ?? this.chosenCharset() ?? 'UTF-8';
  }

  setCharacterEncoding(encoding: string): void {
    this.chooseCharset(encoding);
    const type = this.getContentType();
    if (type) this.setContentType(type.replace(/;\s*charset=[^;]*/i, ''));
  }

  /** Needed only for a body that is streamed. */
  setContentLength(length: number): void {
    this.setHeader('Content-Length', length);
  }

  /** Sets `Content-Language`. */
  setLocale(locale: Locale): void {
    this.setHeader('Content-Language', locale.toString());
  }

  /** Adds to the buffer; a string as UTF-8. After an error, a redirect or a forward, it does nothing. */
  write(chunk: string | Uint8Array): void {
    if (this.#bodyClosed || this.exchange.ended) return;
    if (typeof chunk === 'string' || isUint8Array(chunk)) this.exchange.output.write(chunk);
    else this.exchange.outputFailed(notAChunk(chunk));
  }

  /** For text, in the response's charset, which `Content-Type` then names. */
  getWriter(): PrintWriter {
    const charset = this.getCharacterEncoding();
    if (!charsetOf(this.getContentType())) this.setCharacterEncoding(charset);
    return new PrintWriter(this, charset);
  }

  /** For bytes. A long body leaves as it is written, at the client's pace. */
  getOutputStream(): ServletOutputStream {
    return (this.#outputStream ??= new ServletOutputStream(this));
  }

  /** Sends the headers and what was written. Await it to keep to the client's pace, and to hear that it has left. */
  flushBuffer(): MaybePromise<void> {
    const { exchange } = this;
    const flush = (): MaybePromise<void> => {
      // A loop that writes and flushes has no other way to learn that it should stop.
      if (exchange.isAborted) throw exchange.signal.reason;
      if (exchange.failure || exchange.ended) return;
      if (exchange.outputError !== undefined) throw toError(exchange.outputError);
      return exchange.output.flush();
    };
    const flushed = tryCatch(flush, (error) => Promise.reject(error));
    if (isPromise(flushed)) flushed.catch((error: unknown) => exchange.outputFailed(error));
    return flushed;
  }

  /** Whether the status is final: the headers have left, or an error or a redirect was sent. */
  isCommitted(): boolean {
    return this.exchange.decided || this.exchange.output.committed;
  }

  /** Drops what was written. */
  resetBuffer(): void {
    this.#assertOpen('resetBuffer');
    this.exchange.output.take();
    this.exchange.outputError = undefined;
    this.reopenBody();
  }

  /** Drops status, headers and body. */
  reset(): void {
    this.resetBuffer();
    this.exchange.output.status = HttpStatus.OK;
    this.exchange.output.headers.clear();
    this.#charset = undefined;
  }

  /** Answers with the error page for a status. The message is shown for a 4xx, and only logged for a 5xx. */
  sendError(status: number, message?: string): void {
    this.#decide('sendError', status);
    this.exchange.failure = { status, message, error: undefined };
  }

  /** The location is sent as it is, relative or not. Only what no URL can hold is percent-encoded. */
  sendRedirect(location: string, status: number = HttpStatus.FOUND): void {
    this.#decide('sendRedirect', status);
    this.setHeader('Location', location.replace(UNSAFE_IN_LOCATION, encodeUriVariable));
  }

  /** Node's own response. Code that sends headers through it must also end it. */
  getNativeResponse(): ServerResponse {
    const { outgoing } = this.exchange;
    // It reports a write after the end as an event, which without a listener ends the process.
    if (outgoing.listenerCount('error') === 0) outgoing.on('error', (error) => this.exchange.outputFailed(error));
    return outgoing;
  }

  /** @internal Drops the body, and the headers that described it. */
  discardBody(): void {
    this.resetBuffer();
    for (const name of BODY_HEADERS) this.removeHeader(name);
    this.chooseCharset(undefined);
  }

  /** @internal */
  closeBody(): void {
    this.#bodyClosed = true;
  }

  /** @internal */
  reopenBody(): void {
    this.#outputStream = undefined;
    this.#bodyClosed = false;
  }

  /** @internal Kept by the innermost response, for all its wrappers. */
  chosenCharset(): string | undefined {
    return this.#charset;
  }

  /** @internal */
  chooseCharset(charset: string | undefined): void {
    this.#charset = charset;
  }

  #decide(action: string, status: number): void {
    this.#assertOpen(action);
    this.resetBuffer();
    this.setStatus(status);
    this.closeBody();
    this.exchange.decided = true;
  }

  #assertOpen(action: string): void {
    // Past the end there is nobody left to catch an error, and nothing left to spoil.
    if (!this.isCommitted() || this.exchange.ended) return;
    throw new WebMvcError(
      'WEBMVC_RESPONSE_COMMITTED',
      `${action} came after the response was flushed, redirected or failed.`,
    );
  }
}
