import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { parseRequestPath } from '../../path/request-path';
import type { ServletContext } from '../servlet-context';
import { hasPathPrefix } from '../url-pattern';
import { Target } from './dispatch';

/** Windows ignores case, trailing dots and spaces and a stream name, and has short names such as `WEB-IN~1`. */
const PRIVATE_FOLDER = /^(?:web-inf|meta-inf|web-in~\d+|meta-i~\d+)[. ]*(?::[^/]*)?$/i;
const ABSOLUTE_FORM = /^https?:\/\/[^/?]*\/?/i;
const ROOT = parseRequestPath('/');

/** Whether a folder's name is some spelling of `WEB-INF` or `META-INF`. */
export function isPrivateFolder(name: string): boolean {
  return PRIVATE_FOLDER.test(name);
}

/** Where a client's request goes. The target has no mapping if nothing may answer it; a malformed path is a 400. */
export function locate(context: ServletContext, url: string): Target {
  const mark = url.indexOf('?');
  const query = mark < 0 ? undefined : url.slice(mark + 1);
  const sent = mark < 0 ? url : url.slice(0, mark);
  const uri = sent.startsWith('/') ? sent : sent.replace(ABSOLUTE_FORM, '/');
  const fullPath = parseRequestPath(uri);
  const contextPath = context.getContextPath();
  if (!hasPathPrefix(fullPath.decoded, contextPath)) return new Target(uri, query, fullPath, undefined, true);
  const path = fullPath.subPath(contextPath);
  const isPrivate = /^\/[wm]e[bt]/i.test(path.decoded) && isPrivateFolder(path.segments[0]!);
  return new Target(uri, query, path, isPrivate ? undefined : context.mappings.servletFor(path.decoded));
}

/** Stands in for a path that could not be read. */
export function unreadableTarget(url: string): Target {
  return new Target(url.split('?', 1)[0]!, undefined, ROOT, undefined, true);
}

/** The 404 for a target that no servlet may answer. */
export function notFound({ uri }: Target): ErrorResponseException {
  return new ErrorResponseException(HttpStatus.NOT_FOUND, `Nothing is served at ${uri}.`, {
    code: 'WEBMVC_NO_SERVLET',
  });
}
