import { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { setImmediate } from 'node:timers';

interface Arrival {
  readonly incoming: IncomingMessage;
  readonly outgoing: ServerResponse;
  /** Tracing libraries give each request an async context as it arrives. It must not get its batch's. */
  readonly context: AsyncResource;
}

/**
 * Lets Node read every socket that is ready, and then handles those requests in order, still in the same turn of the
 * event loop. Each of the two kinds of work stays in the processor's caches, which is worth a tenth of the rate under
 * load. And a body that came with its headers is whole by then, so reading it takes no promise.
 */
export function inBatches(handle: RequestListener): RequestListener {
  let waiting: Arrival[] = [];
  const handleAll = (): void => {
    const batch = waiting;
    waiting = [];
    for (const { incoming, outgoing, context } of batch) context.runInAsyncScope(handle, undefined, incoming, outgoing);
  };
  return (incoming, outgoing) => {
    if (waiting.push({ incoming, outgoing, context: new AsyncResource('webmvc') }) === 1) setImmediate(handleAll);
  };
}
