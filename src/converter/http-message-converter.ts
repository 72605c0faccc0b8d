import type { ResolvedType } from '../binding/types';
import type { Class } from '../core/classes';
import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';

/**
 * Turns bodies into values and back. The class of a string is `String`, and that of an interface `Object`. The answers
 * of the first three methods are remembered, so they must depend on their arguments alone.
 */
export abstract class HttpMessageConverter<T = unknown> {
  /** With no media type: whether it can read the class from any. */
  abstract canRead(type: Class, mediaType?: MediaType): boolean;

  /** With no media type: whether it can write the class as any. */
  abstract canWrite(type: Class, mediaType?: MediaType): boolean;

  /** The preferred one first. */
  abstract getSupportedMediaTypes(type?: Class): readonly MediaType[];

  /** `declared` has what the class alone does not tell, such as the elements of a list. */
  abstract read(type: Class, input: HttpInputMessage, declared?: ResolvedType): MaybePromise<T>;

  /** Sets `Content-Type`, and writes the value. */
  abstract write(value: T, contentType: MediaType | undefined, output: HttpOutputMessage): MaybePromise<void>;
}
defineContract(HttpMessageConverter, { all: ['canRead', 'canWrite', 'getSupportedMediaTypes', 'read', 'write'] });
