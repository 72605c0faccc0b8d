import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import { HttpStatus } from '../http/http-status';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';
import { Servlet, type ServletConfig } from './servlet';
import type { ServletContext } from './servlet-context';

const METHODS = new Map<string, 'doGet' | 'doHead' | 'doPost' | 'doPut' | 'doPatch' | 'doDelete' | 'doOptions'>([
  ['GET', 'doGet'],
  ['HEAD', 'doHead'],
  ['POST', 'doPost'],
  ['PUT', 'doPut'],
  ['PATCH', 'doPatch'],
  ['DELETE', 'doDelete'],
  ['OPTIONS', 'doOptions'],
]);

/** A servlet with one method for each HTTP method. Those that a subclass leaves out answer 405, or for PATCH 501. */
export abstract class HttpServlet extends Servlet {
  #config: ServletConfig | undefined;

  /** Override it freely: the configuration is in place before it runs, with or without a call of `super`. */
  override init(_config?: ServletConfig): MaybePromise<void> {}

  override destroy(): MaybePromise<void> {}

  /** @internal */
  setServletConfig(config: ServletConfig): void {
    this.#config = config;
  }

  getServletConfig(): ServletConfig {
    if (this.#config) return this.#config;
    throw new WebMvcError(
      'WEBMVC_SERVLET_NOT_STARTED',
      `${this.constructor.name} has no configuration yet. Move the call from its constructor to init().`,
    );
  }

  getServletName(): string {
    return this.getServletConfig().getServletName();
  }

  getServletContext(): ServletContext {
    return this.getServletConfig().getServletContext();
  }

  getInitParameter(name: string): string | undefined {
    return this.getServletConfig().getInitParameter(name);
  }

  service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const method = METHODS.get(request.getMethod());
    if (method) return this[method](request, response);
    response.sendError(HttpStatus.NOT_IMPLEMENTED);
  }

  protected doGet(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    this.#refuse(request, response);
  }

  /** Runs `doGet`. The container leaves the body out. */
  protected doHead(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    return this.doGet(request, response);
  }

  protected doPost(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    this.#refuse(request, response);
  }

  protected doPut(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    this.#refuse(request, response);
  }

  /** Answers 501, as Tomcat 10 does: its servlets do not know PATCH. */
  protected doPatch(_request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    response.sendError(HttpStatus.NOT_IMPLEMENTED);
  }

  protected doDelete(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    this.#refuse(request, response);
  }

  /** Lists the methods that the subclass has. */
  protected doOptions(_request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    response.setHeader('Allow', this.#allowedMethods());
  }

  #refuse(request: HttpServletRequest, response: HttpServletResponse): void {
    response.setHeader('Allow', this.#allowedMethods());
    response.sendError(HttpStatus.METHOD_NOT_ALLOWED, `This path does not take ${request.getMethod()}.`);
  }

  #allowedMethods(): string {
    const has = (method: string): boolean => {
      const name = METHODS.get(method)!;
      return this[name] !== HttpServlet.prototype[name];
    };
    const isAllowed = (method: string): boolean =>
      method === 'OPTIONS' || has(method) || (method === 'HEAD' && has('GET'));
    return [...METHODS.keys()].filter(isAllowed).join(', ');
  }
}

/** Starts a servlet of any kind. */
export function startServlet(servlet: Servlet, config: ServletConfig): MaybePromise<void> {
  if (servlet instanceof HttpServlet) servlet.setServletConfig(config);
  return servlet.init?.(config);
}
