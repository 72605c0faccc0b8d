import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import { HttpRequestHandler } from '../spi/controller';

/** Hands a request to the container's default servlet, for a dispatcher that has taken its place on `/`. */
export class DefaultServletHttpRequestHandler extends HttpRequestHandler {
  private defaultServletName = 'default';

  setDefaultServletName(name: string): void {
    this.defaultServletName = name;
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const dispatcher = request.getServletContext().getNamedDispatcher(this.defaultServletName);
    if (!dispatcher) {
      throw new WebMvcError(
        'WEBMVC_NO_DEFAULT_SERVLET',
        `Default servlet handling needs a servlet named "${this.defaultServletName}". Add it, or enable() without a name.`,
      );
    }
    // A forward would drop what the including page has written.
    const isInclude = request.getDispatcherType() === DispatcherType.INCLUDE;
    return isInclude ? dispatcher.include(request, response) : dispatcher.forward(request, response);
  }
}
