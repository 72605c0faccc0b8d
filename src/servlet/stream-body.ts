import { Readable } from 'node:stream';
import { types } from 'node:util';
import { HttpMessageNotWritableException } from '../http/exceptions';
import { HttpStatus } from '../http/http-status';
import type { HttpServletResponse } from './response';

type Chunk = string | Uint8Array;
type Source = AsyncIterable<Chunk>;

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
  const next = (): Promise<IteratorResult<Chunk>> =>
    new Promise((resolve, reject) => {
      exchange.signal.throwIfAborted();
      interrupt = reject;
      chunks.next().then(resolve, reject);
    });

  // Too few bytes would leave the client waiting, and too many would be read as the start of the next response.
  const declared = Number(response.getHeader('Content-Length') ?? NaN);
  let length = 0;
  let isExhausted = false;
  try {
    if (!takesBody(response)) return;
    for (let step = await next(); !step.done; step = await next()) {
      length += lengthOf(step.value);
      if (length > declared) throw wrongLength('more', declared);
      response.write(step.value);
      await response.flushBuffer();
    }
    isExhausted = true;
    if (length < declared) throw wrongLength('fewer', declared);
  } finally {
    if (!isExhausted) release(() => chunks, response);
  }
}

/** If not, Node drops what is written, and with no client to slow it an endless source would never let go. */
export function takesBody(response: HttpServletResponse): boolean {
  const status = response.getStatus();
  const isEmpty = status === HttpStatus.NO_CONTENT || status === HttpStatus.NOT_MODIFIED;
  return !isEmpty && response.exchange.incoming.method !== 'HEAD';
}

/** Lets go of a source that will never be read. It never throws. */
export function releaseSource(open: () => Source, response: HttpServletResponse): void {
  release(() => iterate(open()), response);
}

/** The iterator of a stream would wait for a pending read before it lets go; destroying the stream does not. */
function iterate(source: Source): AsyncIterator<Chunk> {
  const stream = 'getReader' in source ? Readable.fromWeb(source as never) : source;
  const iterator = stream[Symbol.asyncIterator]() as AsyncIterator<Chunk>;
  if (!('destroy' in stream)) return iterator;
  const destroy = async (): Promise<IteratorReturnResult<undefined>> => {
    stream.on('error', () => {}).destroy();
    return { done: true, value: undefined };
  };
  return { next: () => iterator.next(), return: destroy };
}

/** Not awaited: a generator gets to its `finally` only when its current `await` is over. */
function release(chunks: () => AsyncIterator<unknown>, response: HttpServletResponse): void {
  new Promise((resolve) => resolve(chunks().return?.())).catch((err: unknown) => {
    response.exchange.context.getLogger().error({ err }, 'The source of a response body failed to close');
  });
}

function lengthOf(chunk: unknown): number {
  if (typeof chunk === 'string' || types.isUint8Array(chunk)) return Buffer.byteLength(chunk);
  throw new HttpMessageNotWritableException(
    `A streamed body gave a chunk of type ${typeof chunk}. Give strings or bytes, or send values with a ResponseBodyEmitter.`,
  );
}

function wrongLength(which: 'more' | 'fewer', declared: number): Error {
  return new HttpMessageNotWritableException(
    `A streamed body has ${which} bytes than its Content-Length, ${declared}.`,
  );
}
