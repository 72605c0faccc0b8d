import { finished, Writable } from 'node:stream';
import { WebMvcError } from '../core/errors';
import { isPromise, type MaybePromise } from '../core/maybe-async';
import { encodeText, isUtf8Charset } from '../http/charset';
import { ClientAbortException } from './client-abort-exception';
import type { HttpServletResponse } from './response';

/** Up to here a body is held back, so that a short one has a `Content-Length` and a failure still gets its status. */
const BUFFER_SIZE = 32 * 1024;

/** The error for writing something that is neither text nor bytes. */
export function notAChunk(value: unknown): WebMvcError {
  const kind = value === null ? 'null' : typeof value;
  return new WebMvcError('WEBMVC_BAD_CHUNK', `A response takes a string or bytes, not ${kind}. Convert it first.`);
}

/** Writes text to a response. */
export class PrintWriter {
  private readonly isUtf8: boolean;

  /** @internal */
  constructor(
    private readonly response: HttpServletResponse,
    private readonly charset: string,
  ) {
    this.isUtf8 = isUtf8Charset(charset);
  }

  write(text: string): void {
    this.response.write(this.isUtf8 || typeof text !== 'string' ? text : encodeText(text, this.charset));
  }

  print(value: unknown): void {
    this.write(String(value));
  }

  println(value: unknown = ''): void {
    this.write(`${String(value)}\n`);
  }

  /** Sends what was written, and with it the headers. */
  flush(): MaybePromise<void> {
    return this.response.flushBuffer();
  }
}

/** A response's body as a Node stream. The container ends the response, so there is no need to call `end`. */
export class ServletOutputStream extends Writable {
  private unsent = 0;

  /** @internal */
  constructor(private readonly response: HttpServletResponse) {
    super();
    const { exchange } = response;
    // A failure is the container's to report; without a listener it would end the process.
    this.on('error', (error) => exchange.outputFailed(error));
    this.on('pipe', (source) => {
      source.on('error', (error) => this.destroy(error));
      if (this.destroyed) source.destroy();
      else this.once('close', () => source.destroy());
      exchange.awaitOutput(new Promise((resolve) => finished(source, { writable: false }, () => resolve())));
    });
    // Never at once: on Node 24, `pipeline` refuses a stream that is destroyed already, and leaves its source open.
    exchange.onAbort(() => process.nextTick(() => this.destroy(new ClientAbortException())));
  }

  /** Node would throw a wrong chunk at a pipe, where nobody can catch it. */
  override write(chunk: unknown, ...rest: unknown[]): boolean {
    if (typeof chunk === 'string' || ArrayBuffer.isView(chunk)) return super.write(chunk, ...(rest as []));
    this.response.exchange.outputFailed(notAChunk(chunk));
    this.destroy();
    return false;
  }

  /** Sends what was written, and with it the headers. */
  flush(): MaybePromise<void> {
    this.unsent = 0;
    return this.response.flushBuffer();
  }

  /** @internal */
  override _write(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
    this.response.write(chunk);
    this.unsent += chunk.length;
    const flushed = this.unsent >= BUFFER_SIZE || this.response.isCommitted() ? this.flush() : undefined;
    if (isPromise(flushed)) this.response.exchange.awaitOutput(flushed.then(() => done(), done));
    else done();
  }
}
