import type { ResolvedType } from '../binding/types';
import { andThen } from '../core/maybe-async';
import { HttpMediaTypeNotSupportedException, HttpMessageNotReadableException } from '../http/exceptions';
import { ServletInputMessage } from '../servlet/http-messages';
import type { HttpServletRequest } from '../servlet/request';
import type { ReadSettings } from './routing';

/** Unlike a `@RequestBody`, this body is never optional: a converter must make a value of it, even if it is empty. */
export async function readBody(
  type: ResolvedType,
  request: HttpServletRequest,
  { reader, converters }: ReadSettings,
): Promise<unknown> {
  const method = request.getMethod();
  const body = await reader.read(type, new ServletInputMessage(request), method, {
    beforeBodyRead: (input) => input,
    afterBodyRead: required,
    handleEmptyBody: (input, converter) => andThen(converter.read(type.class, input, type), required),
  });
  if (body !== undefined) return body;
  const readers = converters.filter((converter) => converter.canRead(type.class));
  const supported = readers.flatMap((converter) => converter.getSupportedMediaTypes(type.class));
  throw new HttpMediaTypeNotSupportedException(request.getContentType(), supported, method);
}

function required(body: unknown): unknown {
  if (body == null) throw new HttpMessageNotReadableException('The request body is missing.');
  return body;
}
