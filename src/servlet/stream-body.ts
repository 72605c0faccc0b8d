import { Readable } from 'node:stream';
import type { HttpServletResponse } from './response';

type Source = AsyncIterable<string | Uint8Array>;

/**
 * Sends each chunk as it comes, at the client's pace. Nothing is committed before the first, so a source that fails at
 * once can still be answered with an error. However it ends, the source is released exactly once.
 */
export async function streamBody(response: HttpServletResponse, source: Source): Promise<void> {
  const { exchange } = response;
  const chunks = iterate(source);
  let interrupt: ((reason: unknown) => void) | undefined;
  exchange.onAbort(() => interrupt?.(exchange.signal.reason));
  // Unlike a race with one long-lived promise, this keeps no chunk alive.
  const next = (): Promise<IteratorResult<string | Uint8Array>> =>
    new Promise((resolve, reject) => {
      exchange.signal.throwIfAborted();
      interrupt = reject;
      chunks.next().then(resolve, reject);
    });

  let isExhausted = false;
  try {
    if (exchange.incoming.method === 'HEAD') return;
    for (let step = await next(); !step.done; step = await next()) {
      response.write(step.value);
      await response.flushBuffer();
    }
    isExhausted = true;
  } finally {
    if (!isExhausted) release(chunks, response);
  }
}

/** Lets go of a source that will never be read. */
export function releaseSource(source: Source, response: HttpServletResponse): void {
  release(iterate(source), response);
}

/** The iterator of a stream would wait for a pending read before it lets go; destroying the stream does not. */
function iterate(source: Source): AsyncIterator<string | Uint8Array> {
  const stream = 'getReader' in source ? Readable.fromWeb(source as never) : source;
  const iterator = stream[Symbol.asyncIterator]() as AsyncIterator<string | Uint8Array>;
  if (!('destroy' in stream)) return iterator;
  const destroy = async (): Promise<IteratorReturnResult<undefined>> => {
    (stream as Readable).on('error', () => {}).destroy();
    return { done: true, value: undefined };
  };
  return { next: () => iterator.next(), return: destroy };
}

/** Not awaited: a generator gets to its `finally` only when its current `await` is over. */
function release(chunks: AsyncIterator<unknown>, response: HttpServletResponse): void {
  new Promise((resolve) => resolve(chunks.return?.())).catch((err: unknown) => {
    response.exchange.context.getLogger().error({ err }, 'The source of a response body failed to close');
  });
}
