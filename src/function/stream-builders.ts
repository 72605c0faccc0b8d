import type { Duration } from '../core/duration';
import { tryCatch } from '../core/maybe-async';
import type { ResponseBodyEmitter } from '../handler/body/emitter';
import { SseEmitter } from '../handler/body/sse-emitter';
import type { MediaType } from '../http/media-type';

/** What both kinds of open response can do. Each stays open until `complete` or `error` is called. */
export class OpenResponse {
  /** @internal */ protected readonly emitter: ResponseBodyEmitter;

  /** @internal */
  constructor(emitter: ResponseBodyEmitter) {
    this.emitter = emitter;
  }

  /** Ends the response, once what was sent has left. */
  complete(): void {
    this.emitter.complete();
  }

  /** Before the first byte, the error goes to the error handlers. After it, the connection is cut. */
  error(error: unknown): void {
    this.emitter.completeWithError(error);
  }

  onTimeout(callback: () => void): this {
    this.emitter.onTimeout(callback);
    return this;
  }

  /** Called if the response breaks off, as when the client leaves. */
  onError(callback: (error: Error) => void): this {
    this.emitter.onError(callback);
    return this;
  }

  /** Called once when the response is over, however it ended. */
  onComplete(callback: () => void): this {
    this.emitter.onCompletion(callback);
    return this;
  }

  /** @internal Hands this to the application, and gives the body to send. A throw or a rejection ends it. */
  open(produce: (builder: this) => unknown): ResponseBodyEmitter {
    void tryCatch(
      () => produce(this),
      (error) => this.error(error),
    );
    return this.emitter;
  }
}

/** Writes a response value by value. */
export class StreamBuilder extends OpenResponse {
  /** Sends a value at once. Await it to keep to the client's pace; it gives false if the response is over. */
  write(data: unknown, mediaType?: MediaType): Promise<boolean> {
    return this.emitter.send(data, mediaType);
  }
}

/** Writes server-sent events. `id`, `event`, `retry` and `comment` describe the next one. */
export class SseBuilder extends OpenResponse {
  private next = SseEmitter.event();

  id(id: string | number): this {
    this.next.id(id);
    return this;
  }

  event(name: string): this {
    this.next.name(name);
    return this;
  }

  /** How long the browser waits before it reconnects. */
  retry(duration: Duration): this {
    this.next.reconnectTime(duration.toMillis());
    return this;
  }

  comment(comment: string): this {
    this.next.comment(comment);
    return this;
  }

  /** Sends the event with this data: a string as it is, anything else as JSON. */
  data(data: unknown): Promise<boolean> {
    this.next.data(data);
    return this.send();
  }

  /** Sends the event. Await it to keep to the client's pace; it gives false if the response is over. */
  send(data?: unknown): Promise<boolean> {
    if (data !== undefined) return this.data(data);
    const event = this.next;
    this.next = SseEmitter.event();
    return this.emitter.send(event);
  }
}
