import type { HttpServletRequest } from '../servlet/request';
import type { MatchedRoute } from './route';

/**
 * With trailing slashes ignored, `/secret/` is another spelling of `/secret`. The container does not know that, so a
 * filter on `/secret` or `*.do` has not run. Such a request must not count as a match.
 */
export function evadesFilter({ route, path }: MatchedRoute, request: HttpServletRequest): boolean {
  if (!path.decoded.endsWith('/') || route.pattern.matchesExactly(path)) return false;
  const { type, target } = request.dispatch;
  const { mappings } = request.getServletContext();
  const servlet = target.mapping!.registration;
  const passed = mappings.filtersFor(type, servlet, target.path.decoded);
  const due = mappings.filtersFor(type, servlet, target.path.withoutTrailingSlash().decoded);
  return due.some((filter) => !passed.includes(filter));
}
