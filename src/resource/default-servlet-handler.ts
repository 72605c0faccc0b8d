import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType, type RequestDispatcher } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import type { ServletContext } from '../servlet/servlet-context';
import { HttpRequestHandler } from '../spi/controller';

/** Hands a request to the container's default servlet, for a dispatcher that has taken its place on `/`. */
export class DefaultServletHttpRequestHandler extends HttpRequestHandler {
  private ownName: string | undefined;

  setDefaultServletName(name: string): void {
    this.ownName = name;
  }

  /** A misspelt name stops the start. */
  setServletContext(context: ServletContext): void {
    if (this.ownName === undefined) return;
    const check = (): void => void this.dispatcherIn(context);
    try {
      context.addListener({ contextInitialized: check });
    } catch {
      // It is too late for a listener, and so for another servlet as well.
      check();
    }
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const dispatcher = this.dispatcherIn(request.getServletContext());
    // A forward would drop what the including page has written.
    const isInclude = request.getDispatcherType() === DispatcherType.INCLUDE;
    return isInclude ? dispatcher.include(request, response) : dispatcher.forward(request, response);
  }

  private dispatcherIn(context: ServletContext): RequestDispatcher {
    const name = this.ownName ?? 'default';
    const dispatcher = context.getNamedDispatcher(name);
    if (dispatcher) return dispatcher;
    throw new WebMvcError(
      'WEBMVC_NO_DEFAULT_SERVLET',
      `Default servlet handling needs a servlet named "${name}". Add it, or call enable() without a name.`,
    );
  }
}
