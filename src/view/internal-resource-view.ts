import { posix } from 'node:path';
import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import { RequestDispatcher } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import { noteUnresolvedView } from '../spi/unresolved-view';
import { AbstractUrlBasedView } from './abstract-view';

/** Hands the request to another servlet of the application, with the model as request attributes. */
export class InternalResourceView extends AbstractUrlBasedView {
  /** @internal Its URL is a view's name, which no resolver has made anything of. */
  isBareName = false;
  private preventDispatchLoop = false;

  constructor(
    url?: string,
    private alwaysInclude = false,
  ) {
    super(url);
  }

  /** Without it, the view includes only where a forward is no longer possible. */
  setAlwaysInclude(alwaysInclude: boolean): void {
    this.alwaysInclude = alwaysInclude;
  }

  /** Makes it an error to dispatch to the path that is being handled. */
  setPreventDispatchLoop(prevent: boolean): void {
    this.preventDispatchLoop = prevent;
  }

  protected renderMergedOutputModel(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const url = this.getUrl();
    if (this.preventDispatchLoop) assertLeadsElsewhere(url, request.dispatch.target.path.decoded);
    if (this.isBareName) noteUnresolvedView(request, url);
    for (const [name, value] of Object.entries(model)) request.setAttribute(name, value);
    const dispatcher = request.getRequestDispatcher(url);
    const isIncluded = request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) !== undefined;
    if (!this.alwaysInclude && !isIncluded && !response.isCommitted()) return dispatcher.forward(request, response);
    this.setResponseContentType(request, response);
    return dispatcher.include(request, response);
  }
}

function assertLeadsElsewhere(url: string, current: string): void {
  const folder = url.startsWith('/') ? '/' : current.slice(0, current.lastIndexOf('/') + 1);
  if (posix.join(folder, url) !== current) return;
  throw new WebMvcError(
    'WEBMVC_CIRCULAR_VIEW',
    `The view "${url}" would dispatch back to ${current}, which is being handled. Register a view resolver in ` +
      `configureViewResolvers or, if the handler's result is the body, mark it with @ResponseBody.`,
  );
}
