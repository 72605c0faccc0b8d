import type { Logger } from '../../core/logger';
import { tryCatch } from '../../core/maybe-async';

type Event = 'timeout' | 'error' | 'completion';
type Callback = (error: Error) => unknown;

/** What an application wants to hear of a later result. They run from timers and sockets, so a failure is only logged. */
export class Callbacks {
  private readonly waiting = new Map<Event, Callback[]>();
  private readonly past = new Map<Event, (callback: Callback) => void>();

  /** If the event is over, it runs at once: a clean-up that is registered late must not be lost. */
  add(event: Event, callback: Callback): void {
    const call = this.past.get(event);
    if (call) call(callback);
    else this.waiting.set(event, [...(this.waiting.get(event) ?? []), callback]);
  }

  /** Each callback runs at most once. */
  run(event: Event, logger: Logger, error?: Error): void {
    const call = (callback: Callback): void =>
      void tryCatch(
        () => callback(error!),
        (err) => logger.error({ err }, `A callback for the ${event} of a later result failed`),
      );
    const callbacks = this.waiting.get(event) ?? [];
    this.waiting.delete(event);
    this.past.set(event, call);
    callbacks.forEach(call);
  }
}
