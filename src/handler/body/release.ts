import { HttpEntity } from '../../http/http-entity';
import { InputStreamResource } from '../../http/resource';
import type { HttpServletResponse } from '../../servlet/response';
import { releaseSource } from '../../servlet/stream-body';
import { DeferredResult } from './deferred-result';
import { ResponseBodyEmitter } from './emitter';

/** Lets go of whatever a result holds open, as it will not be sent. It never throws. */
export function releaseBody(body: unknown, response: HttpServletResponse): void {
  if (body instanceof HttpEntity) releaseBody(body.getBody(), response);
  else if (body instanceof DeferredResult) releaseBody(body.release(response), response);
  else if (body instanceof ResponseBodyEmitter) body.release(response);
  else if (body instanceof InputStreamResource) releaseSource(() => body.getInputStream(), response);
  else if (Symbol.asyncIterator in Object(body)) releaseSource(() => body as AsyncIterable<Uint8Array>, response);
}
