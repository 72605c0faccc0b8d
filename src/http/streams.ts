import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import type { HttpOutputMessage } from './messages';

/** Any source of chunks as a Node stream. Destroying it releases the source. */
export function toReadable(source: AsyncIterable<string | Uint8Array>): Readable {
  if (source instanceof Readable) return source;
  return source instanceof ReadableStream ? Readable.fromWeb(source) : Readable.from(source, { objectMode: false });
}

/** Sends a stream and closes it, even if it was never read, as for HEAD. */
export async function sendStream(stream: Readable, output: HttpOutputMessage): Promise<void> {
  // A reader learns of an error from its iterator. With no reader, the event would end the process.
  stream.on('error', () => {});
  try {
    await output.stream(stream);
  } finally {
    stream.destroy();
  }
}
