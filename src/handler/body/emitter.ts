import { toError, WebMvcError } from '../../core/errors';
import type { Nullable } from '../../core/maybe-async';
import type { MediaType } from '../../http/media-type';
import type { HttpServletResponse } from '../../servlet/response';
import { Callbacks } from './callbacks';
import { AsyncRequestTimeoutException } from './deferred-result';

/** Turns a value into bytes or text, with the application's message converters. */
export type Encode = (data: unknown, mediaType: MediaType | undefined) => Promise<string | Uint8Array>;

interface Item {
  readonly render: (encode: Encode) => Promise<string | Uint8Array>;
  readonly sent: (wasSent: boolean) => void;
}

/** How many values may wait for a slow client whose sender does not. */
const LONGEST_BACKLOG = 10_000;

/** A response body that the application writes value by value, after its handler has returned. */
export class ResponseBodyEmitter {
  private readonly backlog: Item[] = [];
  private readonly callbacks = new Callbacks();
  private ending: { error?: Error } | undefined;
  private wake: (() => void) | undefined;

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

  /** Before the first value, the error goes to the exception handlers. After it, the connection is cut. */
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
    const { exchange } = response;
    const logger = exchange.context.getLogger();
    const timeout = this.timeout ?? defaultTimeout ?? 0;
    const expire = (): void => {
      this.callbacks.run('timeout', logger);
      this.end(response.isCommitted() ? {} : { error: new AsyncRequestTimeoutException(timeout) });
    };
    const timer = timeout > 0 ? setTimeout(expire, timeout) : undefined;
    exchange.onAbort(() => this.completeWithError(exchange.signal.reason));
    try {
      if (exchange.incoming.method !== 'HEAD') await this.pump(response, encode);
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
    for (const item of this.backlog.splice(0)) item.sent(false);
    this.callbacks.run('completion', exchange.context.getLogger());
  }

  /** @internal */
  protected enqueue(render: Item['render']): Promise<boolean> {
    if (this.backlog.length >= LONGEST_BACKLOG) {
      for (const item of this.backlog.splice(0)) item.sent(false);
      this.completeWithError(
        new WebMvcError('WEBMVC_EMITTER_BACKLOG', `${LONGEST_BACKLOG} values wait for the client. Await send().`),
      );
    }
    if (this.ending) return Promise.resolve(false);
    return new Promise((sent) => {
      this.backlog.push({ render, sent });
      this.wake?.();
    });
  }

  /** @internal Runs when there is nothing to send yet. */
  protected onIdle(_response: HttpServletResponse): void {}

  private end(ending: { error?: Error }): void {
    this.ending ??= ending;
    this.wake?.();
  }

  private async pump(response: HttpServletResponse, encode: Encode): Promise<void> {
    while (this.backlog.length > 0 || !this.ending) {
      const item = this.backlog.shift();
      if (item) {
        await sendItem(item, response, encode);
      } else {
        this.onIdle(response);
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    }
    if (this.ending.error) throw this.ending.error;
  }
}

async function sendItem(item: Item, response: HttpServletResponse, encode: Encode): Promise<void> {
  let wasSent = false;
  try {
    response.write(await item.render(encode));
    await response.flushBuffer();
    wasSent = true;
  } finally {
    item.sent(wasSent);
  }
}
