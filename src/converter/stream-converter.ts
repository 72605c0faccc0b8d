import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import type { Class } from '../core/classes';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { sendStream, toReadable } from '../http/streams';
import { AbstractHttpMessageConverter } from './abstract-converter';

type Chunks = AsyncIterable<string | Uint8Array>;

/** Writes Node streams, web streams and async iterables of strings or bytes. Reads a `Readable` or `ReadableStream`. */
export class StreamHttpMessageConverter extends AbstractHttpMessageConverter<Chunks> {
  constructor() {
    super(MediaType.APPLICATION_OCTET_STREAM, MediaType.ALL);
  }

  override canRead(type: Class, mediaType?: MediaType): boolean {
    return (type === Readable || type === ReadableStream) && super.canRead(type, mediaType);
  }

  protected supports(type: Class): boolean {
    return isStreamClass(type);
  }

  protected readInternal(type: Class, input: HttpInputMessage): Chunks {
    return type === ReadableStream ? Readable.toWeb(input.getBody()) : input.getBody();
  }

  protected writeInternal(source: Chunks, output: HttpOutputMessage): Promise<void> {
    return sendStream(toReadable(source), output);
  }
}

/** Whether its instances are async iterables. */
export function isStreamClass(type: Class): boolean {
  return Symbol.asyncIterator in Object(type.prototype);
}
