import { decapitalize } from '../core/classes';
import { isOfType } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { startServlet } from '../servlet/http-servlet';
import { ServletRegistration } from '../servlet/registrations';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { Servlet } from '../servlet/servlet';
import type { ServletContext } from '../servlet/servlet-context';
import type { Controller, LastModified } from '../spi/controller';
import { HandlerAdapter } from '../spi/handler-adapter';
import { ModelAndView } from '../spi/model-and-view';

/** Calls a `Controller`. */
export class SimpleControllerHandlerAdapter extends HandlerAdapter {
  supports(handler: object): boolean {
    return typeof (handler as Partial<Controller>).handleRequest === 'function';
  }

  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
  ): MaybePromise<ModelAndView | undefined> {
    return andThen((handler as Controller).handleRequest(request, response), onlyModelAndView);
  }

  override getLastModified(request: HttpServletRequest, handler: object): MaybePromise<number> {
    return andThen((handler as Partial<LastModified>).getLastModified?.(request) ?? -1, Number);
  }
}

/** Calls an `HttpRequestHandler`, which at run time is a `Controller` that returns nothing. */
export class HttpRequestHandlerAdapter extends SimpleControllerHandlerAdapter {}

/** Calls a servlet that is a bean, after starting it. Its context destroys it. */
export class SimpleServletHandlerAdapter extends HandlerAdapter {
  private readonly starts = new WeakMap<object, MaybePromise<void>>();
  private servletContext!: ServletContext;

  setServletContext(servletContext: ServletContext): void {
    this.servletContext = servletContext;
  }

  supports(handler: object): boolean {
    return isOfType(handler, Servlet);
  }

  override prepare(handler: object): MaybePromise<void> {
    if (!this.starts.has(handler)) {
      const config = new ServletRegistration(
        decapitalize(handler.constructor.name),
        this.servletContext,
        handler as Servlet,
      );
      this.starts.set(handler, startServlet(handler as Servlet, config));
    }
    return this.starts.get(handler);
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, handler: object): MaybePromise<undefined> {
    const served = andThen(this.prepare(handler), () => (handler as Servlet).service(request, response));
    return andThen(served, () => undefined);
  }
}

function onlyModelAndView(result: unknown): ModelAndView | undefined {
  return result instanceof ModelAndView ? result : undefined;
}
