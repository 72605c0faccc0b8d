import { isPromise, type MaybePromise } from '../../core/maybe-async';
import type { Dispatch } from '../container/dispatch';
import { Filter, type FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import { DispatcherType } from '../request-dispatcher';
import type { HttpServletResponse } from '../response';

/** A filter that does not run again inside itself, even where it is mapped to forwards and includes too. */
export abstract class OncePerRequestFilter extends Filter {
  readonly #entered = new WeakSet<Dispatch>();

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    const skip = this.#isRepeat(request.dispatch) || this.shouldNotFilter(request);
    if (isPromise(skip)) return skip.then((known) => this.#run(known, request, response, chain));
    return this.#run(skip, request, response, chain);
  }

  /** The filter's work. */
  protected abstract doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void>;

  /** Return true to let a request pass untouched. */
  protected shouldNotFilter(_request: HttpServletRequest): MaybePromise<boolean> {
    return false;
  }

  /** Return false, and map the filter to `DispatcherType.ERROR`, to have it run once more around an error page. */
  protected shouldNotFilterErrorDispatch(): boolean {
    return true;
  }

  #isRepeat(dispatch: Dispatch): boolean {
    if (this.#entered.has(dispatch)) return true;
    if (dispatch.type === DispatcherType.ERROR) return this.shouldNotFilterErrorDispatch();
    return dispatch.outer !== undefined && this.#isRepeat(dispatch.outer);
  }

  #run(
    skip: boolean,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    if (skip) return chain.doFilter(request, response);
    this.#entered.add(request.dispatch);
    return this.doFilterInternal(request, response, chain);
  }
}
