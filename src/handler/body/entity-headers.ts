import type { HttpHeaders } from '../../http/http-headers';
import { HttpStatus } from '../../http/http-status';
import type { HttpServletResponse } from '../../servlet/response';
import { addVary } from '../../servlet/vary';
import type { WebRequest } from '../../servlet/web-request';

/** A filter's values must stay in these. */
const SHARED_HEADERS = ['vary', 'set-cookie'];

/** An entity's headers replace the response's, except for the shared ones. */
export function copyHeaders(headers: HttpHeaders, response: HttpServletResponse): void {
  for (const [name, values] of headers) {
    const key = name.toLowerCase();
    if (!SHARED_HEADERS.includes(key)) response.removeHeader(name);
    for (const value of values) {
      if (key === 'vary') addVary(response, value);
      else response.addHeader(name, value);
    }
  }
}

/** For a body that failed before its first byte: the error in its place must not pass for that body, or a part of it. */
export function withdrawHeaders(headers: HttpHeaders | undefined, response: HttpServletResponse): void {
  if (response.isCommitted()) return;
  for (const [name] of headers ?? []) if (!SHARED_HEADERS.includes(name.toLowerCase())) response.removeHeader(name);
  if (response.getStatus() !== HttpStatus.PARTIAL_CONTENT) return;
  response.removeHeader('Content-Range');
  response.setStatus(HttpStatus.OK);
}

/** If so, the status is now 304 or 412. */
export function isNotModified(headers: HttpHeaders, webRequest: WebRequest): boolean {
  const method = webRequest.getRequest().getMethod();
  return (
    (method === 'GET' || method === 'HEAD') && webRequest.checkNotModified(headers.getETag(), headers.getLastModified())
  );
}
