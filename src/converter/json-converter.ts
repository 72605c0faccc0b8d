import { jsonBinder } from '../binding/json-binder';
import { type ResolvedType, resolveType } from '../binding/types';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { charsetOfZeros } from '../http/charset';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { ProblemDetail } from '../http/problem-detail';
import { Resource } from '../http/resource';
import { AbstractHttpMessageConverter } from './abstract-converter';
import { parseJson, quoteUnsafeIntegers } from './json-parse';
import { stringifyJson } from './json-stringify';
import { isStreamClass } from './stream-converter';
import { declaredCharset, decodeBody, writeText } from './text-bodies';

/** Any data as `application/json` or a `+json` type. It stands where Spring has `MappingJackson2HttpMessageConverter`. */
export class JsonHttpMessageConverter extends AbstractHttpMessageConverter {
  private readonly binders = new WeakMap<ResolvedType, (parsed: unknown) => unknown>();

  constructor() {
    super(MediaType.APPLICATION_JSON, new MediaType('application', '*+json'));
  }

  override getSupportedMediaTypes(type?: Class): readonly MediaType[] {
    return type && isSubtype(type, ProblemDetail)
      ? [MediaType.APPLICATION_PROBLEM_JSON]
      : super.getSupportedMediaTypes();
  }

  override canRead(type: Class, mediaType?: MediaType): boolean {
    return type !== MultiValueMap && super.canRead(type, mediaType);
  }

  protected override getDefaultContentType(value: unknown): MediaType {
    return value instanceof ProblemDetail ? MediaType.APPLICATION_PROBLEM_JSON : super.getDefaultContentType(value);
  }

  protected supports(type: Class): boolean {
    return !isStreamClass(type) && !isSubtype(type, Resource);
  }

  protected readInternal(type: Class, input: HttpInputMessage, declared = resolveType(type)): MaybePromise<unknown> {
    const charset = declaredCharset(input);
    return andThen(input.readBytes(), (bytes) => {
      // JSON starts with an ASCII character, so a zero there gives away UTF-16 or UTF-32.
      const text = decodeBody(bytes, bytes[0] === 0 || bytes[1] === 0 ? charsetOfZeros(bytes) : charset);
      return this.bind(text, declared, input.getLimits().jsonDepth);
    });
  }

  protected writeInternal(value: unknown, output: HttpOutputMessage, contentType: MediaType): void {
    writeText(stringifyJson(value), contentType.getCharset(), output);
  }

  private bind(text: string, type: ResolvedType, maxDepth: number): unknown {
    let bind = this.binders.get(type);
    if (!bind) this.binders.set(type, (bind = jsonBinder(type)));
    const parsed = parseJson(text, maxDepth);
    try {
      return bind(parsed);
    } catch (error) {
      // The binder refuses a rounded integer. As a string it is exact: a bigint takes it, and an error shows it truly.
      const exact = quoteUnsafeIntegers(text);
      if (exact === text) throw error;
      return bind(parseJson(exact, maxDepth));
    }
  }
}
