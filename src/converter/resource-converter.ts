import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { MediaType } from '../http/media-type';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';
import { type RangeRequest, writeResource } from '../http/ranges';
import { ByteArrayResource, InputStreamResource, Resource } from '../http/resource';
import { HttpMessageConverter } from './http-message-converter';

/** A `Resource`, of any media type. Where none is declared, its file name decides. */
export class ResourceHttpMessageConverter extends HttpMessageConverter<Resource> {
  canRead(type: Class): boolean {
    return type === Resource || type === ByteArrayResource || type === InputStreamResource;
  }

  canWrite(type: Class): boolean {
    return isSubtype(type, Resource);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return [MediaType.ALL];
  }

  read(type: Class, input: HttpInputMessage): MaybePromise<Resource> {
    if (type === InputStreamResource) return new InputStreamResource(input.getBody());
    return andThen(input.readBytes(), (bytes) => new ByteArrayResource(bytes));
  }

  /** With `request`, it honours a `Range` header. */
  write(
    resource: Resource,
    contentType: MediaType | undefined,
    output: HttpOutputMessage,
    request?: RangeRequest,
  ): MaybePromise<void> {
    return writeResource(resource, contentType, output, request);
  }
}
