import { WebMvcError } from '../core/errors';
import type { Dispatch } from '../servlet/container/dispatch';
import type { HttpServletRequest } from '../servlet/request';

// With no view resolver configured, a view's name is tried as a path. If nothing is there, the client is not to blame.

const viewNames = new WeakMap<Dispatch, string>();

/** Call it before dispatching to a view's bare name. */
export function noteUnresolvedView(request: HttpServletRequest, viewName: string): void {
  viewNames.set(request.dispatch, viewName);
}

/** Call it before answering that nothing is at a path. */
export function assertNoUnresolvedView({ dispatch }: HttpServletRequest): void {
  const sender = dispatch.history().findLast(({ target }) => target !== dispatch.target);
  const viewName = sender && viewNames.get(sender);
  if (viewName === undefined) return;
  throw new WebMvcError(
    'WEBMVC_VIEW_NOT_FOUND',
    `There is no view "${viewName}": no view resolver is configured, and nothing is at ${dispatch.target.uri}. Call ` +
      `registry.handlebars() in configureViewResolvers or, if the handler meant it as the body, add @ResponseBody.`,
  );
}
