import type { Class } from '../core/classes';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { AbstractHttpMessageConverter } from './abstract-converter';
import { declaredCharset, decodeBody, writeText } from './text-bodies';

/** A string as it is, of any media type. */
export class StringHttpMessageConverter extends AbstractHttpMessageConverter<string> {
  constructor(defaultCharset = 'UTF-8') {
    super(defaultCharset, MediaType.TEXT_PLAIN, MediaType.ALL);
  }

  protected supports(type: Class): boolean {
    return type === String;
  }

  protected readInternal(_type: Class, input: HttpInputMessage): MaybePromise<string> {
    const charset = declaredCharset(input) ?? this.getDefaultCharset();
    return andThen(input.readBytes(), (bytes) => decodeBody(bytes, charset));
  }

  protected writeInternal(text: string, output: HttpOutputMessage, contentType: MediaType): void {
    writeText(text, contentType.getCharset(), output);
  }
}
