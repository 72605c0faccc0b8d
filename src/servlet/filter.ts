import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';
import type { ServletContext } from './servlet-context';

/** What a filter is told when it starts. */
export interface FilterConfig {
  getFilterName(): string;
  getServletContext(): ServletContext;
  getInitParameter(name: string): string | undefined;
  getInitParameterNames(): string[];
}

/** The remaining filters, and the servlet at their end. */
export interface FilterChain {
  /** Await it before code that must run afterwards. The container waits for it either way. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;
}

/** Runs around a servlet. It may wrap the request or response, or answer by itself. */
export abstract class Filter {
  init?(config: FilterConfig): MaybePromise<void>;

  abstract doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void>;

  destroy?(): MaybePromise<void>;
}
defineContract(Filter, { all: ['doFilter'] });
