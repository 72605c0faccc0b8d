import type { ServerResponse } from 'node:http';
import { andThen, forEachInTurn, isPromise, type MaybePromise } from '../../core/maybe-async';
import { ClientAbortException } from '../client-abort-exception';
import { ResponseHeaders } from './response-headers';

export type Chunk = string | Uint8Array;

/** A response on its way to the socket. Nothing leaves before `flush` or `end`, and then in one write. */
export class ResponseOutput {
  status = 200;
  readonly headers = new ResponseHeaders();
  /** Status and headers are final. */
  committed = false;
  private buffered: Chunk | Chunk[] = '';
  private commitHooks: (() => MaybePromise<void>)[] | undefined;
  private committing: Promise<void> | undefined;
  private draining: Promise<void> | undefined;

  constructor(private readonly outgoing: ServerResponse) {}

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
      if (outgoing.writableEnded) return;
      const chunk = this.take();
      const isFirst = !this.committed;
      if (isFirst) this.commit();
      if (chunk.length > 0) outgoing.write(chunk);
      else if (isFirst) outgoing.flushHeaders();
      return outgoing.writableNeedDrain ? this.drained() : undefined;
    });
  }

  end(): MaybePromise<void> {
    const hooks = this.runCommitHooks();
    if (isPromise(hooks)) return hooks.then(() => this.end());
    // Code that took Node's own response has answered there.
    if (this.outgoing.writableEnded || (this.outgoing.headersSent && !this.committed)) return;
    const body = this.take();
    if (!this.committed) {
      this.declareLength(body);
      this.commit();
    }
    this.outgoing.end(body);
  }

  private declareLength(body: Chunk): void {
    if (this.status === 204 || this.status === 304) return this.headers.remove('Content-Length');
    // An answer to HEAD may state the length of a body that it never made.
    if (body.length === 0 && this.outgoing.req.method === 'HEAD') return;
    this.headers.set('Content-Length', String(Buffer.byteLength(body)));
  }

  private commit(): void {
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
    return (this.draining ??= new Promise((resolve, reject) => {
      const settle = (): void => {
        outgoing.off('drain', settle).off('close', settle);
        this.draining = undefined;
        if (outgoing.destroyed && !outgoing.writableFinished) reject(new ClientAbortException());
        else resolve();
      };
      outgoing.on('drain', settle).on('close', settle);
    }));
  }
}
