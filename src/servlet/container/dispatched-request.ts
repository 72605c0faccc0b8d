import { MultiValueMap } from '../../core/multi-value-map';
import { parseUrlEncoded } from '../../http/url-encoded';
import type { HttpServletRequest } from '../request';
import { DispatcherType } from '../request-dispatcher';
import { HttpServletRequestWrapper } from '../wrappers';
import type { Dispatch, Target } from './dispatch';

/** The request as the target of a forward, include or error dispatch sees it. The original stays as it was. */
export class DispatchedRequest extends HttpServletRequestWrapper {
  private readonly ownParameters = new MultiValueMap();
  private readonly ownAttributes = new Map<string, unknown>();
  /** An include, and a dispatch by name, still show the paths of the request that they came from. */
  private readonly shown: Target | undefined;

  constructor(request: HttpServletRequest, dispatch: Dispatch) {
    super(request);
    this.dispatch = dispatch;
    const { type, target } = dispatch;
    if (target === request.dispatch.target) return;
    parseUrlEncoded(target.query ?? '', this.ownParameters, undefined, this.getServletContext().getLimits().parameters);
    if (type === DispatcherType.INCLUDE) {
      this.describe('include', target);
    } else {
      this.describe('forward', dispatch.history()[0]!.target);
      this.shown = target;
    }
  }

  /** An error page is a page to get, whichever method failed. */
  override getMethod(): string {
    return this.dispatch.type === DispatcherType.ERROR ? 'GET' : super.getMethod();
  }

  override getRequestURI(): string {
    return this.shown ? this.exchange.outwardUri(this.shown) : super.getRequestURI();
  }

  override getServletPath(): string {
    return this.shown ? this.shown.servletPath : super.getServletPath();
  }

  override getPathInfo(): string | undefined {
    return this.shown ? this.shown.pathInfo : super.getPathInfo();
  }

  override getQueryString(): string | undefined {
    return this.shown?.query ?? super.getQueryString();
  }

  override getParameter(name: string): string | undefined {
    return this.ownParameters.getFirst(name) ?? super.getParameter(name);
  }

  override getParameterValues(name: string): readonly string[] | undefined {
    const own = this.ownParameters.get(name);
    const outer = super.getParameterValues(name);
    return own && outer ? [...own, ...outer] : (own ?? outer);
  }

  override getParameterMap(): ReadonlyMap<string, readonly string[]> {
    const outer = super.getParameterMap();
    return this.ownParameters.size === 0 ? outer : new MultiValueMap().addAll(this.ownParameters).addAll(outer);
  }

  override getAttribute<T>(name: string): T | undefined {
    return this.ownAttributes.has(name) ? (this.ownAttributes.get(name) as T) : super.getAttribute(name);
  }

  override getAttributeNames(): string[] {
    const names = new Set([...super.getAttributeNames(), ...this.ownAttributes.keys()]);
    return [...names].filter((name) => this.getAttribute(name) !== undefined);
  }

  /** Sets the `FORWARD_…` or `INCLUDE_…` attributes that `RequestDispatcher` names. */
  private describe(kind: 'forward' | 'include', target: Target): void {
    const parts = {
      request_uri: this.exchange.outwardUri(target),
      context_path: this.getContextPath(),
      servlet_path: target.servletPath,
      path_info: target.pathInfo,
      query_string: target.query,
    };
    for (const [part, value] of Object.entries(parts)) this.ownAttributes.set(`jakarta.servlet.${kind}.${part}`, value);
  }
}
