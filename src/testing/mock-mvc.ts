import { clearTimeout, setTimeout } from 'node:timers';
import { toError, WebMvcError } from '../core/errors';
import type { ServletContext } from '../servlet/servlet-context';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import { CallSite } from './failure';
import { Trace, type Observer } from './observer';
import type { MockHttpServletRequestBuilder } from './request-builder';
import type { RequestPlan } from './request-plan';
import { MvcResult, type ResultHandler, type ResultMatcher } from './result';
import { ResultActions } from './result-actions';
import { emptyResponse, Wire } from './wire';

const DEFAULT_TIMEOUT = 30_000;

/** What goes for every request of a `MockMvc`. */
interface Defaults {
  readonly request: RequestPlan | undefined;
  readonly handlers: readonly ResultHandler[];
  readonly matchers: readonly ResultMatcher[];
}

/** Sends requests through an application's real container, filters and dispatchers, with no socket. */
export class MockMvc {
  private readonly wire: Wire;
  private closing: Promise<void> | undefined;

  /** @internal */
  constructor(
    private readonly servletContext: ServletContext,
    private readonly observer: Observer,
    private readonly defaults: Defaults,
  ) {
    this.wire = new Wire(servletContext);
  }

  /** Sends a request. */
  perform(request: MockHttpServletRequestBuilder): ResultActions {
    const site = new CallSite(this.perform);
    const { handlers, matchers, request: defaults } = this.defaults;
    const sent = new ResultActions(this.exchange(request.plan.over(defaults ?? request.plan), site));
    return handlers.reduce((actions, handler) => actions.andDo(handler), sent).check(matchers, site);
  }

  getServletContext(): ServletContext {
    return this.servletContext;
  }

  /** The dispatcher of that name, by default the first. Its context has the beans. */
  getDispatcherServlet(name?: string): DispatcherServlet {
    for (const [own, { servlet }] of this.servletContext.getServletRegistrations()) {
      if (servlet instanceof DispatcherServlet && own === (name ?? own)) return servlet;
    }
    const known = [...this.servletContext.getServletRegistrations().keys()].join(', ');
    throw new WebMvcError('WEBMVC_UNKNOWN_SERVLET', `There is no such dispatcher. The servlets are: ${known}.`);
  }

  /** Destroys servlets, filters and beans. `MockMvc` itself holds nothing that needs it. */
  close(): Promise<void> {
    return (this.closing ??= this.wire.close().then(() => this.servletContext.deployment.stop()));
  }

  private async exchange(plan: RequestPlan, site: CallSite): Promise<MvcResult> {
    if (this.closing) throw new WebMvcError('WEBMVC_MOCK_MVC_CLOSED', 'This MockMvc is closed. Build another.');
    const seen = new Trace((request) => plan.prepare(request));
    const sent = plan.toWire(this.servletContext.getSessionCookieConfig().getName());
    const result = new MvcResult(sent, emptyResponse(), seen);
    const connection = this.wire.connect(sent, result.received);
    this.observer.traces.set(connection.socket, seen);
    try {
      const ended = connection.received.then(() => seen.finished);
      await within(plan.timeout ?? DEFAULT_TIMEOUT, ended);
    } catch (error) {
      throw site.failure('WEBMVC_REQUEST_NOT_COMPLETED', `No whole response came: ${toError(error).message}.`, result);
    } finally {
      connection.hangUp();
    }
    if (seen.request) plan.session?.afterRequest(seen.request);
    return result;
  }
}

/** The timer also does what a socket would: it keeps the process alive while a request is under way. */
function within(timeout: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`the request was still running after ${timeout} ms`)), timeout);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
