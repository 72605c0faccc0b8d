import { toError, WebMvcError } from '../../core/errors';
import { isPromise, type Nullable } from '../../core/maybe-async';
import type { MediaType } from '../../http/media-type';
import type { HttpServletResponse } from '../../servlet/response';
import { takesBody } from '../../servlet/stream-body';
import { Callbacks } from './callbacks';
import { sharedResult } from './deferred-result';
import { AsyncRequestTimeoutException, startTimer } from './timeout';

type Chunk = string | Uint8Array;

/** Turns a value into bytes or text, with the application's message converters. */
export type Encode = (data: unknown, mediaType: MediaType | undefined) => Promise<Chunk>;

type Render = (encode: Encode) => Promise<Chunk>;

interface Item {
  readonly render: Render;
  readonly sent?: (wasSent: boolean) => void;
}

/** How many values may wait for a slow client whose sender does not. */
const LONGEST_BACKLOG = 10_000;

/** A response body that the application writes value by value, after its handler has returned. */
export class ResponseBodyEmitter {
  private readonly backlog: Item[] = [];
  private readonly callbacks = new Callbacks();
  /** Missing until the handler has returned. */
  private encode: Encode | undefined;
  private ending: { error?: Error } | undefined;
  private wake: (() => void) | undefined;
  /** Present while the client is behind, and ends the wait for it. */
  private interrupt: ((error: Error) => void) | undefined;

  /** `timeout` is in milliseconds, for the whole response; 0 means none. */
  constructor(private readonly timeout?: Nullable<number>) {}

  /** Await it to keep to the client's pace. It never rejects: it gives false if the response is over. */
  send(data: unknown, mediaType?: MediaType): Promise<boolean> {
    return this.enqueue((encode) => encode(data, mediaType));
  }

  /** Ends the response, once what was sent has left. */
  complete(): void {
    this.end({});
  }

  /** Before the first byte, the error goes to the exception handlers. After it, the connection is cut. */
  completeWithError(error: unknown): void {
    this.end({ error: toError(error) });
  }

  onTimeout(callback: () => void): void {
    this.callbacks.add('timeout', callback);
  }

  /** Called if the response breaks off, as when the client leaves. */
  onError(callback: (error: Error) => void): void {
    this.callbacks.add('error', callback);
  }

  /** Called once when the response is over, however it ended. */
  onCompletion(callback: () => void): void {
    this.callbacks.add('completion', callback);
  }

  /** @internal */
  async writeTo(response: HttpServletResponse, encode: Encode, defaultTimeout: number | undefined): Promise<void> {
    if (this.encode && !this.ending) throw sharedResult(this.constructor.name);
    this.encode = encode;
    const { exchange } = response;
    const logger = exchange.context.getLogger();
    const timeout = this.timeout ?? defaultTimeout ?? 0;
    const timer = startTimer(timeout, () => {
      this.callbacks.run('timeout', logger);
      const error = new AsyncRequestTimeoutException(timeout);
      this.end(response.isCommitted() || this.backlog.length > 0 ? {} : { error });
      this.interrupt?.(error);
    });
    exchange.onAbort(() => this.abandon(exchange.signal.reason as Error));
    try {
      if (takesBody(response)) await this.pump(response, encode);
    } catch (error) {
      this.callbacks.run('error', logger, toError(error));
      throw error;
    } finally {
      clearTimeout(timer);
      this.release(response);
    }
  }

  /** @internal Ends it without sending anything more. */
  release({ exchange }: HttpServletResponse): void {
    this.complete();
    this.dropBacklog();
    this.callbacks.run('completion', exchange.context.getLogger());
  }

  /** @internal */
  protected enqueue(render: Render): Promise<boolean> {
    if (this.ending) return Promise.resolve(false);
    if (this.backlog.length >= LONGEST_BACKLOG) {
      const advice = 'Return the emitter first, and await send().';
      this.abandon(new WebMvcError('WEBMVC_EMITTER_BACKLOG', `${LONGEST_BACKLOG} values wait to be sent. ${advice}`));
      return Promise.resolve(false);
    }
    if (!this.encode) {
      // Nothing leaves before the handler returns, so a handler that waited for that would wait for ever.
      this.backlog.push({ render });
      return Promise.resolve(true);
    }
    // Now, since the sender may go on to change the value. A failure is met when its turn comes.
    const chunk = render(this.encode);
    chunk.catch(() => {});
    return new Promise((sent) => {
      this.backlog.push({ render: () => chunk, sent });
      this.wake?.();
    });
  }

  private end(ending: { error?: Error }): void {
    this.ending ??= ending;
    this.wake?.();
  }

  /** Unlike `completeWithError`, it does not wait for a client that may never read. */
  private abandon(error: Error): void {
    this.dropBacklog();
    this.end({ error });
    this.interrupt?.(error);
  }

  private dropBacklog(): void {
    for (const item of this.backlog.splice(0)) item.sent?.(false);
  }

  private async pump(response: HttpServletResponse, encode: Encode): Promise<void> {
    while (this.backlog.length > 0 || !this.ending) {
      const item = this.backlog.shift();
      if (item) await this.deliver(item, response, encode);
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.ending.error) throw this.ending.error;
  }

  private async deliver(item: Item, response: HttpServletResponse, encode: Encode): Promise<void> {
    let wasSent = false;
    try {
      response.write(await item.render(encode));
      const flushed = response.flushBuffer();
      if (isPromise(flushed)) await new Promise((resolve, reject) => flushed.then(resolve, (this.interrupt = reject)));
      wasSent = true;
    } finally {
      this.interrupt = undefined;
      item.sent?.(wasSent);
    }
  }
}
