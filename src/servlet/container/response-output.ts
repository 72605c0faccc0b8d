import type { ServerResponse } from 'node:http';
import { WebMvcError } from '../../core/errors';
import { andThen, forEachInTurn, isPromise, type MaybePromise } from '../../core/maybe-async';
import { toArray } from '../../core/records';
import { ClientAbortException } from '../client-abort-exception';
import { ResponseHeaders } from './response-headers';

/** A piece of a body. A string goes out as UTF-8. */
export type Chunk = string | Uint8Array;

/** Compressing middleware adds `flush`. Node has `getRawHeaderNames`, although its types leave it out. */
type NativeResponse = ServerResponse & { flush?(): void; getRawHeaderNames?(): string[] };

/** Each party adds its own values to these, where any other header has one owner. */
const SHARED_HEADERS = ['Set-Cookie', 'Vary'];

/** A response on its way to the socket. Nothing leaves before `flush` or `end`, and then in one write. */
export class ResponseOutput {
  status = 200;
  readonly headers = new ResponseHeaders();
  /** Status and headers are final. */
  committed = false;
  /** The connection closes after it. Not kept as a header, which the application could reset. */
  isLast = false;
  /** How many bytes a streamed body still owes its `Content-Length`. */
  private owed: number | undefined;
  private sent = 0;
  private buffered: Chunk | Chunk[] = '';
  private commitHooks: (() => MaybePromise<void>)[] | undefined;
  private committing: Promise<void> | undefined;
  private draining: Promise<void> | undefined;
  private wake: (() => void) | undefined;

  constructor(private readonly outgoing: NativeResponse) {}

  /** Runs a hook, which may still set headers, just before they leave. If it fails, they stay, and it is not run again. */
  beforeCommit(hook: () => MaybePromise<void>): void {
    (this.commitHooks ??= []).push(hook);
  }

  write(chunk: Chunk): void {
    const { buffered } = this;
    if (buffered === '') this.buffered = chunk;
    else if (typeof buffered === 'string' && typeof chunk === 'string') this.buffered = buffered + chunk;
    else if (Array.isArray(buffered)) buffered.push(chunk);
    else this.buffered = [buffered, chunk];
  }

  /** Empties the buffer, and returns what it held. */
  take(): Chunk {
    const { buffered } = this;
    this.buffered = '';
    if (!Array.isArray(buffered)) return buffered;
    return Buffer.concat(buffered.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
  }

  /** Sends the headers and the buffer. The result is a promise while the client is behind. */
  flush(): MaybePromise<void> {
    return andThen(this.runCommitHooks(), () => {
      const { outgoing } = this;
      if (outgoing.destroyed) throw new ClientAbortException();
      if (outgoing.req.method === 'HEAD') return this.flushHead();
      if (outgoing.writableEnded) return;
      const chunk = this.take();
      const isFirst = !this.committed;
      if (isFirst) this.owed = this.declaredLength();
      this.account(chunk, false);
      if (isFirst) this.commit();
      if (chunk.length === 0) return isFirst ? outgoing.flushHeaders() : this.draining;
      // The result is asked rather than the socket, since middleware may have put a compressor in between.
      const isFull = outgoing.write(chunk) === false;
      outgoing.flush?.();
      return isFull ? this.drained() : undefined;
    });
  }

  end(): MaybePromise<void> {
    const hooks = this.runCommitHooks();
    if (isPromise(hooks)) return hooks.then(() => this.end());
    // Code that took Node's own response has answered there.
    if (this.outgoing.writableEnded || (this.outgoing.headersSent && !this.committed)) return;
    const body = this.take();
    if (this.committed) {
      this.account(body, true);
    } else {
      this.declareLength(body);
      this.commit();
    }
    if (typeof body === 'string' && body !== '') this.endWithText(body);
    else this.outgoing.end(body);
  }

  /** `end(text)` adds an empty chunk, which turns one plain write into a gathered one: a tenth of a small request. */
  private endWithText(text: string): void {
    const { outgoing } = this;
    outgoing.cork();
    outgoing.write(text);
    outgoing.uncork();
    outgoing.end();
  }

  /** For an answer that cannot wait: a hook may be the very thing that hangs. */
  dropCommitHooks(): void {
    this.commitHooks = this.committing = undefined;
  }

  /** Whether anything was sent since the last call. */
  hasAdvanced(): boolean {
    // Asked of the socket, since middleware may answer on Node's own response.
    const { socket, headersSent } = this.outgoing;
    const before = this.sent;
    if (headersSent && socket) this.sent = socket.bytesWritten - socket.writableLength;
    return this.sent !== before;
  }

  /** Moves status and headers to Node's own response, for code that works there and may answer by itself. */
  lend(): void {
    const { outgoing, headers } = this;
    if (outgoing.headersSent) return;
    this.adoptSharedHeaders();
    outgoing.statusCode = this.status;
    for (const name of headers.names()) outgoing.setHeader(name, headers.get(name)!);
    headers.clear();
  }

  /** Takes them back, as that code has left them. */
  reclaim(): void {
    const { outgoing, headers } = this;
    if (this.committed) return;
    this.committed = outgoing.headersSent;
    this.status = outgoing.statusCode;
    for (const name of outgoing.getRawHeaderNames?.() ?? outgoing.getHeaderNames()) {
      for (const value of toArray(outgoing.getHeader(name))) headers.add(name, String(value));
      if (!this.committed) outgoing.removeHeader(name);
    }
  }

  /** `writeHead` would replace the values that middleware or a host application has set on Node's own response. */
  private adoptSharedHeaders(): void {
    const { outgoing, headers } = this;
    for (const name of SHARED_HEADERS) {
      if (!outgoing.hasHeader(name)) continue;
      const values = new Set([...toArray(outgoing.getHeader(name)), ...toArray(headers.get(name))]);
      headers.remove(name);
      for (const value of values) headers.add(name, String(value));
    }
  }

  /** The headers are the whole answer. Node takes any body without ever pushing back, so an endless one would spin. */
  private flushHead(): void {
    if (this.outgoing.writableEnded) throw new ClientAbortException();
    this.take();
    if (!this.committed) this.commit();
    this.outgoing.end();
  }

  private declaredLength(): number | undefined {
    const declared = this.headers.get('Content-Length');
    return declared === undefined || this.status === 204 || this.status === 304 ? undefined : Number(declared);
  }

  /** A client would wait for ever for missing bytes, and read extra ones as the start of the next response. */
  private account(chunk: Chunk, isEnd: boolean): void {
    if (this.owed === undefined) return;
    this.owed -= Buffer.byteLength(chunk);
    if (isEnd ? this.owed === 0 : this.owed >= 0) return;
    throw new WebMvcError(
      'WEBMVC_WRONG_CONTENT_LENGTH',
      `The body is ${this.owed > 0 ? 'shorter' : 'longer'} than its Content-Length of ` +
        `${String(this.headers.get('Content-Length'))}. Count bytes rather than characters, or leave the header out.`,
    );
  }

  private declareLength(body: Chunk): void {
    if (this.status === 204 || this.status === 304) return this.headers.remove('Content-Length');
    // An answer to HEAD may state the length of a body that it never made.
    if (body.length === 0 && this.outgoing.req.method === 'HEAD') return;
    this.headers.remove('Transfer-Encoding');
    this.headers.setContentLength(Buffer.byteLength(body));
  }

  private commit(): void {
    this.adoptSharedHeaders();
    if (this.isLast) this.headers.set('Connection', 'close');
    this.outgoing.writeHead(this.status, this.headers.list);
    this.committed = true;
  }

  private runCommitHooks(): MaybePromise<void> {
    const hooks = this.commitHooks;
    if (!hooks || this.committing) return this.committing;
    this.commitHooks = undefined;
    const done = forEachInTurn(hooks, (hook) => hook());
    if (isPromise(done)) return (this.committing = done.finally(() => (this.committing = undefined)));
  }

  private drained(): Promise<void> {
    const { outgoing } = this;
    // Added once and never removed: compressing middleware moves a listener to where `off` does not find it.
    if (!this.wake) for (const event of ['drain', 'close']) outgoing.on(event, () => this.wake?.());
    return (this.draining ??= new Promise((resolve, reject) => {
      this.wake = () => {
        this.draining = undefined;
        if (outgoing.destroyed && !outgoing.writableFinished) reject(new ClientAbortException());
        else resolve();
      };
    }));
  }
}
