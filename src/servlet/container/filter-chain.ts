import { isPromise, type MaybePromise } from '../../core/maybe-async';
import type { FilterChain } from '../filter';
import type { FilterRegistration } from '../registrations';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import type { Servlet } from '../servlet';
import { Underway } from './underway';

/** Runs the filters from `index` on, then the servlet, and waits for whatever each of them left under way. */
export function runChain(
  filters: readonly FilterRegistration[],
  servlet: Servlet,
  request: HttpServletRequest,
  response: HttpServletResponse,
  index = 0,
): MaybePromise<void> {
  const registration = filters[index];
  if (!registration) return thenSettle(servlet.service(request, response), request);
  const rest = new RestOfChain(filters, servlet, index + 1);
  return thenSettle(thenSettle(registration.filter.doFilter(request, response, rest), rest), request);
}

class RestOfChain extends Underway implements FilterChain {
  constructor(
    private readonly filters: readonly FilterRegistration[],
    private readonly servlet: Servlet,
    private readonly index: number,
  ) {
    super();
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    return this.track(runChain(this.filters, this.servlet, request, response, this.index));
  }
}

function thenSettle(work: MaybePromise<void>, owner: { settle(): MaybePromise<void> }): MaybePromise<void> {
  return isPromise(work) ? work.then(() => owner.settle()) : owner.settle();
}
