import { WebMvcError } from '../core/errors';
import { isPromise, type MaybePromise, tryCatch } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { HandlerInterceptor } from './handler-interceptor';
import type { ModelAndView } from './model-and-view';

/** A handler with its interceptors, for one request. */
export class HandlerExecutionChain {
  /** How many interceptors have let the request pass. */
  private passed = 0;

  constructor(
    private readonly handler: object,
    /** Shared between requests, so never changed in place. */
    private interceptors: readonly HandlerInterceptor[] = [],
  ) {}

  getHandler(): object {
    return this.handler;
  }

  getInterceptorList(): readonly HandlerInterceptor[] {
    return this.interceptors;
  }

  addInterceptor(interceptor: HandlerInterceptor): void {
    this.interceptors = [...this.interceptors, interceptor];
  }

  /** @internal */
  applyPreHandle(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<boolean> {
    while (this.passed < this.interceptors.length) {
      const interceptor = this.interceptors[this.passed]!;
      const verdict = interceptor.preHandle ? interceptor.preHandle(request, response, this.handler) : true;
      if (isPromise(verdict))
        return verdict.then((later) => this.admit(later) && this.applyPreHandle(request, response));
      if (!this.admit(verdict)) return false;
    }
    return true;
  }

  /** @internal */
  applyPostHandle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    modelAndView: ModelAndView | undefined,
    count = this.interceptors.length,
  ): MaybePromise<void> {
    for (let index = count - 1; index >= 0; index--) {
      const done = this.interceptors[index]!.postHandle?.(request, response, this.handler, modelAndView);
      if (isPromise(done)) return done.then(() => this.applyPostHandle(request, response, modelAndView, index));
    }
  }

  /** @internal One that fails is logged, and the others still run. */
  triggerAfterCompletion(
    request: HttpServletRequest,
    response: HttpServletResponse,
    error?: Error,
  ): MaybePromise<void> {
    while (this.passed > 0) {
      const interceptor = this.interceptors[--this.passed]!;
      if (!interceptor.afterCompletion) continue;
      const done = tryCatch(
        () => interceptor.afterCompletion!(request, response, this.handler, error),
        (err) =>
          request
            .getServletContext()
            .getLogger()
            .error({ err }, `${interceptor.constructor.name}.afterCompletion failed`),
      );
      if (isPromise(done)) return done.then(() => this.triggerAfterCompletion(request, response, error));
    }
  }

  /** A forgotten `return` must neither open a guard nor pass for an empty 200. */
  private admit(verdict: unknown): boolean {
    if (typeof verdict !== 'boolean') {
      const { name } = this.interceptors[this.passed]!.constructor;
      throw new WebMvcError('WEBMVC_NO_VERDICT', `${name}.preHandle returned ${typeof verdict}. Return true or false.`);
    }
    if (verdict) this.passed++;
    return verdict;
  }
}
