import type { BeanFactory } from '../../context/bean-factory';
import { createBeanProxy } from '../../context/bean-proxy';
import type { Class } from '../../core/classes';
import { lazy } from '../../core/lazy';
import { HttpServletRequest } from '../request';
import { HttpServletResponse } from '../response';
import type { ServletContext } from '../servlet-context';
import { HttpSession } from '../session/http-session';
import { WebRequest } from '../web-request';
import { requireCurrentRequest } from './current-request';
import { RequestBeanScope, SessionBeanScope } from './web-scopes';

const INJECTABLE: [Class, (current: WebRequest) => unknown][] = [
  [WebRequest, (current) => current],
  [HttpServletRequest, (current) => current.getRequest()],
  [HttpServletResponse, (current) => current.getResponse()],
  [HttpSession, (current) => current.getRequest().getSession()],
];

/** What ties one context's beans to requests and sessions. The context may be refreshed before it joins a server. */
export class WebBeans {
  readonly requestScope: RequestBeanScope;
  readonly sessionScope: SessionBeanScope;
  private servletContext: ServletContext | undefined;
  private needsTracking = false;

  constructor(private readonly factory: () => BeanFactory | undefined) {
    this.requestScope = new RequestBeanScope(() => this.track());
    this.sessionScope = new SessionBeanScope(() => this.track(), factory);
  }

  /** Proxies for the current request, response and session, by the class that injects each. */
  proxies(): [Class, () => unknown][] {
    return INJECTABLE.map(([type, pick]) => {
      const proxy = lazy(() => {
        this.track();
        return createBeanProxy(type, () => pick(requireCurrentRequest(`The injected ${type.name}`).webRequest));
      });
      return [type, proxy];
    });
  }

  join(servletContext: ServletContext): void {
    if (servletContext === this.servletContext) return;
    this.servletContext = servletContext;
    servletContext.sessions.factories.push(this.factory);
    servletContext.sessions.events.builtIn.unshift(this.sessionScope);
    if (this.needsTracking) this.track();
  }

  private track(): void {
    this.needsTracking = true;
    if (this.servletContext) this.servletContext.requestTracking.isOn = true;
  }
}
