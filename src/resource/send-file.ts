import { type MaybePromise, tryFinally } from '../core/maybe-async';
import { evaluatePreconditions } from '../http/conditional';
import { HttpStatus } from '../http/http-status';
import { type RangeRequest, writeResource } from '../http/ranges';
import { ByteArrayResource } from '../http/resource';
import { ServletOutputMessage } from '../servlet/http-messages';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import type { StaticFile } from './static-file';

/** Runs the work, and then closes the file if it is open. */
export function withFile(file: StaticFile, work: () => MaybePromise<void>): MaybePromise<void> {
  return file.isOpen ? tryFinally(work, () => file.close()) : work();
}

/** Whether the file is the answer to a GET, rather than an error page, a piece of a page or the result of a POST. */
export function isPlainGet(request: HttpServletRequest, response: HttpServletResponse): boolean {
  const method = request.getMethod();
  return (
    (method === 'GET' || method === 'HEAD') &&
    response.getStatus() === HttpStatus.OK &&
    request.getDispatcherType() !== DispatcherType.INCLUDE
  );
}

/** Answers with a file, with the ranges of it that were asked for, or with 304 or 412. */
export function sendFile(
  file: StaticFile,
  request: HttpServletRequest,
  response: HttpServletResponse,
  useLastModified: boolean,
  range: string | undefined,
): MaybePromise<void> {
  if (!isPlainGet(request, response)) return sendWhole(file, response);

  response.setHeader('ETag', file.etag);
  if (useLastModified) response.setHeader('Last-Modified', file.lastModifiedText);
  const lastModified = useLastModified ? file.lastModified : undefined;
  const status = evaluatePreconditions('GET', (name) => request.getHeader(name), file.etag, lastModified);
  if (status) return response.setStatus(status);

  response.setHeader('Accept-Ranges', 'bytes');
  if (range === undefined) return sendWhole(file, response);
  const ranges: RangeRequest = {
    range,
    ifRange: request.getHeader('if-range'),
    maxRanges: request.getServletContext().getLimits().ranges,
    setStatus: (partial) => response.setStatus(partial),
  };
  return writeResource(file.content, file.mediaType, new ServletOutputMessage(response), ranges);
}

function sendWhole({ content, contentType, mediaType }: StaticFile, response: HttpServletResponse): MaybePromise<void> {
  if (!(content instanceof ByteArrayResource))
    return writeResource(content, mediaType, new ServletOutputMessage(response));
  if (!response.containsHeader('Content-Type')) response.setHeader('Content-Type', contentType);
  const bytes = content.getByteArray();
  // The container counts a body, but cannot tell an empty one from one that a HEAD left out.
  if (bytes.length === 0) response.setContentLength(0);
  response.write(bytes);
}
