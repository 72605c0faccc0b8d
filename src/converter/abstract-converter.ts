import type { ResolvedType } from '../binding/types';
import type { Class } from '../core/classes';
import type { MaybePromise } from '../core/maybe-async';
import { HttpHeaders } from '../http/http-headers';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { HttpMessageConverter } from './http-message-converter';

/** The base for a converter of your own. It matches media types and sets `Content-Type`; you read and write the body. */
export abstract class AbstractHttpMessageConverter<T = unknown> extends HttpMessageConverter<T> {
  private supportedMediaTypes: readonly MediaType[];
  private readonly defaultCharset: string | undefined;
  private readonly withCharset = new WeakMap<MediaType, MediaType>();

  constructor(...supportedMediaTypes: MediaType[]);
  /** The charset is added to a `Content-Type` that has none, JSON aside. */
  constructor(defaultCharset: string, ...supportedMediaTypes: MediaType[]);
  constructor(...args: (string | MediaType)[]) {
    super();
    this.defaultCharset = args.find((arg) => typeof arg === 'string');
    this.supportedMediaTypes = args.filter((arg) => typeof arg !== 'string');
  }

  protected abstract supports(type: Class): boolean;

  protected abstract readInternal(type: Class, input: HttpInputMessage, declared?: ResolvedType): MaybePromise<T>;

  /** `contentType` is what the response now declares. */
  protected abstract writeInternal(value: T, output: HttpOutputMessage, contentType: MediaType): MaybePromise<void>;

  getDefaultCharset(): string | undefined {
    return this.defaultCharset;
  }

  getSupportedMediaTypes(_type?: Class): readonly MediaType[] {
    return this.supportedMediaTypes;
  }

  setSupportedMediaTypes(mediaTypes: readonly MediaType[]): void {
    this.supportedMediaTypes = [...mediaTypes];
  }

  canRead(type: Class, mediaType?: MediaType): boolean {
    return this.supports(type) && (!mediaType || this.supportedMediaTypes.some((own) => own.includes(mediaType)));
  }

  canWrite(type: Class, mediaType?: MediaType): boolean {
    return (
      this.supports(type) && (!mediaType || this.supportedMediaTypes.some((own) => own.isCompatibleWith(mediaType)))
    );
  }

  read(type: Class, input: HttpInputMessage, declared?: ResolvedType): MaybePromise<T> {
    return this.readInternal(type, input, declared);
  }

  write(value: T, contentType: MediaType | undefined, output: HttpOutputMessage): MaybePromise<void> {
    const headers = output.getHeaders();
    const chosen = concrete(headers.getContentType()) ?? concrete(contentType) ?? this.getDefaultContentType(value);
    const declared = this.defaultCharset === undefined ? chosen : this.addCharset(chosen);
    headers.set(HttpHeaders.CONTENT_TYPE, declared.toString());
    return this.writeInternal(value, output, declared);
  }

  /** Used where no concrete type was chosen. */
  protected getDefaultContentType(_value: T): MediaType {
    return this.supportedMediaTypes.find((own) => own.isConcrete()) ?? MediaType.APPLICATION_OCTET_STREAM;
  }

  private addCharset(mediaType: MediaType): MediaType {
    let complete = this.withCharset.get(mediaType);
    if (!complete) {
      // JSON is UTF-8 by definition, and has no charset parameter.
      const needsNone = mediaType.getCharset() !== undefined || mediaType.getSubtype().endsWith('json');
      complete = needsNone ? mediaType : mediaType.withParameter('charset', this.defaultCharset);
      this.withCharset.set(mediaType, complete);
    }
    return complete;
  }
}

function concrete(mediaType: MediaType | undefined): MediaType | undefined {
  return mediaType?.isConcrete() ? mediaType : undefined;
}
