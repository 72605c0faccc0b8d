import type { Logger } from '../../core/logger';
import { tryCatch } from '../../core/maybe-async';

type Event = 'timeout' | 'error' | 'completion';

/** What an application wants to hear of a later result. They run from timers and sockets, so a failure is only logged. */
export class Callbacks {
  private readonly waiting = new Map<Event, ((error: Error) => unknown)[]>();

  add(event: Event, callback: (error: Error) => unknown): void {
    this.waiting.set(event, [...(this.waiting.get(event) ?? []), callback]);
  }

  /** Each callback runs at most once. */
  run(event: Event, logger: Logger, error?: Error): void {
    const callbacks = this.waiting.get(event) ?? [];
    this.waiting.delete(event);
    for (const callback of callbacks) {
      void tryCatch(
        () => callback(error!),
        (err) => logger.error({ err }, `A ${event} callback failed`),
      );
    }
  }
}
