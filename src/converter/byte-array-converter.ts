import type { Class } from '../core/classes';
import type { MaybePromise } from '../core/maybe-async';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { AbstractHttpMessageConverter } from './abstract-converter';

/** A `Buffer` or `Uint8Array`, of any media type. */
export class ByteArrayHttpMessageConverter extends AbstractHttpMessageConverter<Uint8Array> {
  constructor() {
    super(MediaType.APPLICATION_OCTET_STREAM, MediaType.ALL);
  }

  protected supports(type: Class): boolean {
    return type === Buffer || type === Uint8Array;
  }

  protected readInternal(_type: Class, input: HttpInputMessage): MaybePromise<Buffer> {
    return input.readBytes();
  }

  protected writeInternal(bytes: Uint8Array, output: HttpOutputMessage): void {
    output.write(bytes);
  }
}
