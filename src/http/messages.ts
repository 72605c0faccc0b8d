import type { Readable, Writable } from 'node:stream';
import type { Limits } from '../core/limits';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpHeaders } from './http-headers';

/** A request, or one part of it, as a message converter sees it. */
export interface HttpInputMessage {
  getHeaders(): HttpHeaders;
  /** The body as it arrives, with no limit on its size. */
  getBody(): Readable;
  /** The whole body, within the `bodySize` limit. It can be asked for again. */
  readBytes(): MaybePromise<Buffer>;
  getLimits(): Limits;
}

/** A response as a message converter sees it. Set the headers before writing. */
export interface HttpOutputMessage {
  getHeaders(): HttpHeaders;
  getBody(): Writable;
  /** Buffers a chunk; a string goes out as UTF-8. The container sets `Content-Length`. */
  write(chunk: string | Uint8Array): void;
  /** Sends a source with back-pressure. The source is released if the client leaves, and skipped for HEAD. */
  stream(source: AsyncIterable<string | Uint8Array>): Promise<void>;
}
