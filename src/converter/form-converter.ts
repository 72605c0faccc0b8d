import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { encodeText } from '../http/charset';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { percentEncode } from '../http/uri-encoding';
import { parseUrlEncoded } from '../http/url-encoded';
import { AbstractHttpMessageConverter } from './abstract-converter';
import { declaredCharset } from './text-bodies';

/** A `MultiValueMap` as `application/x-www-form-urlencoded`. */
export class FormHttpMessageConverter extends AbstractHttpMessageConverter<MultiValueMap> {
  constructor() {
    super(MediaType.APPLICATION_FORM_URLENCODED);
  }

  protected supports(type: Class): boolean {
    return isSubtype(type, MultiValueMap);
  }

  protected readInternal(_type: Class, input: HttpInputMessage): MaybePromise<MultiValueMap> {
    const charset = declaredCharset(input);
    return andThen(input.readBytes(), (bytes) => {
      const form = new MultiValueMap();
      parseUrlEncoded(bytes, form, charset, input.getLimits().parameters);
      return form;
    });
  }

  protected writeInternal(form: MultiValueMap, output: HttpOutputMessage, contentType: MediaType): void {
    const encode = (text: string): string =>
      encodeText(String(text), contentType.getCharset())
        .toString('latin1')
        .replace(/[^\w*.-]/g, (byte) => (byte === ' ' ? '+' : percentEncode(Buffer.from(byte, 'latin1'))));
    const pairs = [...form].flatMap(([name, values]) => values.map((value) => `${encode(name)}=${encode(value)}`));
    output.write(pairs.join('&'));
  }
}
