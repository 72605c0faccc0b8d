import { WebMvcError } from '../../core/errors';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import { HttpStatus } from '../../http/http-status';
import { parseRequestPath } from '../../path/request-path';
import type { ServletRegistration } from '../registrations';
import type { HttpServletRequest } from '../request';
import { DispatcherType, RequestDispatcher } from '../request-dispatcher';
import type { HttpServletResponse } from '../response';
import type { ServletContext } from '../servlet-context';
import { Dispatch, Target } from './dispatch';
import { DispatchedRequest } from './dispatched-request';
import { runChain } from './filter-chain';
import { IncludedResponse } from './included-response';

/** `location` starts at the context root, and may have a query. */
export function dispatcherForPath(context: ServletContext, location: string): ContainerDispatcher {
  if (!location.startsWith('/')) {
    throw new WebMvcError('WEBMVC_BAD_DISPATCH_PATH', `Cannot dispatch to "${location}". Start the path with "/".`);
  }
  const mark = location.indexOf('?');
  const rawPath = mark < 0 ? location : location.slice(0, mark);
  const path = parseRequestPath(rawPath);
  const mapping = context.mappings.servletFor(path.decoded);
  const query = mark < 0 ? undefined : location.slice(mark + 1);
  return new ContainerDispatcher(
    mapping?.registration,
    new Target(context.getContextPath() + rawPath, query, path, mapping),
  );
}

/** Leaves the request's path as it is. */
export function dispatcherForName(servlet: ServletRegistration): ContainerDispatcher {
  return new ContainerDispatcher(servlet, undefined);
}

class ContainerDispatcher extends RequestDispatcher {
  constructor(
    private readonly servlet: ServletRegistration | undefined,
    /** Missing for a dispatch by name, which leaves the request's path as it is. */
    private readonly target: Target | undefined,
  ) {
    super();
  }

  forward(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    response.resetBuffer();
    const done = this.dispatch(DispatcherType.FORWARD, request, response);
    return request.track(andThen(done, () => response.closeBody()));
  }

  include(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    return request.track(this.dispatch(DispatcherType.INCLUDE, request, new IncludedResponse(response)));
  }

  dispatch(type: DispatcherType, request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const { servlet, target } = this;
    if (!servlet) return response.sendError(HttpStatus.NOT_FOUND);
    const context = servlet.getServletContext();
    const dispatch = new Dispatch(type, target ?? request.dispatch.target, request.dispatch);
    assertNoLoop(dispatch, context.getLimits().nestedDispatches);
    const filters = context.mappings.filtersFor(type, servlet, target?.path.decoded);
    return runChain(filters, servlet.servlet, new DispatchedRequest(request, dispatch), response);
  }
}

function assertNoLoop(dispatch: Dispatch, limit: number): void {
  const history = dispatch.history();
  if (history.length - 1 <= limit) return;
  throw new WebMvcError(
    'WEBMVC_DISPATCH_LOOP',
    `More than ${limit} nested forwards or includes: ${history.map(({ target }) => target.uri).join(' -> ')}`,
  );
}
