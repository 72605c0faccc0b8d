import type { MaybePromise } from '../core/maybe-async';
import { toUrlPath } from '../http/uri-encoding';
import { parseRequestPath } from '../path/request-path';
import { Dispatch, Target } from '../servlet/container/dispatch';
import { DispatchedRequest } from '../servlet/container/dispatched-request';
import { runChain } from '../servlet/container/filter-chain';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import type { Servlet } from '../servlet/servlet';

/**
 * Shows a folder's welcome file, at the decoded `path`. A plain forward would skip the filters that guard that path
 * against clients, so those that the folder's own path did not meet run first.
 */
export function showWelcomeFile(
  path: string,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  const context = request.getServletContext();
  const { mappings } = context;
  const folder = request.dispatch.target;
  const { type } = request.dispatch.history().find(({ target }) => target === folder)!;
  const url = toUrlPath(path);
  const dispatcher = context.getRequestDispatcher(url);
  if (type === DispatcherType.INCLUDE) return dispatcher.include(request, response);

  const file = new Target(context.getContextPath() + url, undefined, parseRequestPath(url), mappings.servletFor(path));
  const filtersOf = ({ mapping, path }: Target) =>
    mapping ? mappings.filtersFor(type, mapping.registration, path.decoded) : [];
  const passed = filtersOf(folder);
  const due = type === DispatcherType.FORWARD ? [] : filtersOf(file).filter((filter) => !passed.includes(filter));
  if (due.length === 0) return dispatcher.forward(request, response);
  const forward: Servlet = { service: (filtered, output) => dispatcher.forward(filtered, output) };
  return runChain(due, forward, new DispatchedRequest(request, new Dispatch(type, file, request.dispatch)), response);
}
