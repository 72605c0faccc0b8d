import { Readable } from 'node:stream';
import type { ResolvedType } from '../binding/types';
import { BoundedCache } from '../core/bounded-cache';
import type { Class } from '../core/classes';
import type { Limits } from '../core/limits';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { HttpMediaTypeNotSupportedException } from '../http/exceptions';
import { HttpHeaders } from '../http/http-headers';
import { InvalidMediaTypeException, MediaType } from '../http/media-type';
import type { HttpInputMessage } from '../http/messages';
import { InputStreamResource } from '../http/resource';
import type { HttpMessageConverter } from './http-message-converter';
import { isStreamClass } from './stream-converter';

/** Steps around the chosen converter, for `RequestBodyAdvice`. */
export interface BodyReadHooks {
  beforeBodyRead(input: HttpInputMessage, converter: HttpMessageConverter): MaybePromise<HttpInputMessage>;
  afterBodyRead(body: unknown, input: HttpInputMessage, converter: HttpMessageConverter): MaybePromise<unknown>;
  handleEmptyBody(input: HttpInputMessage, converter: HttpMessageConverter): MaybePromise<unknown>;
}

/** What is settled once for each class. */
interface Plan {
  /** Whether the value is the open stream itself, which must not be read beforehand. */
  readonly streams: boolean;
  readonly converters: BoundedCache<string | undefined, HttpMessageConverter | undefined>;
}

const METHODS_WITH_BODY = new Set(['POST', 'PUT', 'PATCH']);

/** Reads a request body with the first converter that takes its type and `Content-Type`. */
export class BodyReader {
  private readonly plans = new WeakMap<Class, Plan>();

  constructor(private readonly converters: readonly HttpMessageConverter[]) {}

  /** An empty body gives `undefined`. A body that no converter takes is a 415. */
  read(type: ResolvedType, input: HttpInputMessage, method: string, hooks?: BodyReadHooks): MaybePromise<unknown> {
    const plan = this.planOf(type.class);
    const contentType = input.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE) || undefined;
    const converter = plan.converters.get(contentType);
    if (!converter) return this.refuse(type.class, input, contentType, method);
    if (plan.streams) return convert(converter, type, input, input.getHeaders().getContentLength() === 0, hooks);
    return andThen(input.readBytes(), (bytes) =>
      convert(converter, type, new ReadMessage(input, bytes), bytes.length === 0, hooks),
    );
  }

  private planOf(type: Class): Plan {
    let plan = this.plans.get(type);
    if (!plan) {
      const converters = new BoundedCache(32, (header: string | undefined) => {
        const mediaType = header === undefined ? MediaType.APPLICATION_OCTET_STREAM : tryParse(header);
        return mediaType && this.converters.find((converter) => converter.canRead(type, mediaType));
      });
      plan = { streams: type === InputStreamResource || isStreamClass(type), converters };
      this.plans.set(type, plan);
    }
    return plan;
  }

  private refuse(
    type: Class,
    input: HttpInputMessage,
    header: string | undefined,
    method: string,
  ): MaybePromise<undefined> {
    const contentType = header && (tryParse(header) ?? header);
    if (typeof contentType !== 'string' && !METHODS_WITH_BODY.has(method)) return undefined;
    return andThen(header !== undefined || hasBody(input), (unsupported) => {
      if (!unsupported) return undefined;
      const readers = this.converters.filter((converter) => converter.canRead(type));
      const supported = readers.flatMap((converter) => converter.getSupportedMediaTypes(type));
      throw new HttpMediaTypeNotSupportedException(contentType, supported, method);
    });
  }
}

function convert(
  converter: HttpMessageConverter,
  type: ResolvedType,
  input: HttpInputMessage,
  empty: boolean,
  hooks: BodyReadHooks | undefined,
): MaybePromise<unknown> {
  if (empty) return hooks?.handleEmptyBody(input, converter);
  if (!hooks) return converter.read(type.class, input, type);
  return andThen(hooks.beforeBodyRead(input, converter), (advised) =>
    andThen(converter.read(type.class, advised, type), (body) => hooks.afterBodyRead(body, advised, converter)),
  );
}

function hasBody(input: HttpInputMessage): MaybePromise<boolean> {
  return input.getHeaders().getContentLength() > 0 || andThen(input.readBytes(), (bytes) => bytes.length > 0);
}

function tryParse(header: string): MediaType | undefined {
  try {
    return MediaType.parseMediaType(header);
  } catch (error) {
    if (error instanceof InvalidMediaTypeException) return undefined;
    throw error;
  }
}

/** A message whose body has arrived, so that every converter is within the size limit, and can work synchronously. */
class ReadMessage implements HttpInputMessage {
  constructor(
    private readonly source: HttpInputMessage,
    private readonly bytes: Buffer,
  ) {}

  getHeaders(): HttpHeaders {
    return this.source.getHeaders();
  }

  getBody(): Readable {
    return Readable.from(this.bytes, { objectMode: false });
  }

  readBytes(): Buffer {
    return this.bytes;
  }

  getLimits(): Limits {
    return this.source.getLimits();
  }
}
