import { type ServletContextEvent, ServletContextListener } from '../listeners';
import type { ServletContext } from '../servlet-context';
import type { WebRequest } from '../web-request';
import { findCurrentRequest, requireCurrentRequest } from './current-request';

/** Reaches the current request from any code that it runs. It needs a `RequestContextListener`, or a scoped bean. */
export class RequestContextHolder {
  /** `undefined` outside a request. */
  static getRequestAttributes(): WebRequest | undefined {
    return findCurrentRequest('RequestContextHolder')?.webRequest;
  }

  /** Throws outside a request. */
  static currentRequestAttributes(): WebRequest {
    return requireCurrentRequest('RequestContextHolder').webRequest;
  }
}

/** Turns on `RequestContextHolder` and `LocaleContextHolder` for one server. Add it as a listener, or as a bean. */
export class RequestContextListener extends ServletContextListener {
  override contextInitialized(event: ServletContextEvent): void {
    this.setServletContext(event.getServletContext());
  }

  setServletContext(servletContext: ServletContext): void {
    servletContext.requestTracking.isOn = true;
  }
}
