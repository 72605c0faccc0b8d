import { HandlerInterceptor, HttpServletRequest, HttpServletResponse } from 'webmvc';

const START = 'timing.start';

/** Reports how long the handler took, in a header that a browser's developer tools show. */
export class TimingInterceptor implements HandlerInterceptor {
  preHandle(request: HttpServletRequest): boolean {
    request.setAttribute(START, performance.now());
    return true;
  }

  postHandle(request: HttpServletRequest, response: HttpServletResponse): void {
    const elapsed = performance.now() - request.getAttribute<number>(START)!;
    response.setHeader('Server-Timing', `handler;dur=${elapsed.toFixed(2)}`);
  }
}
