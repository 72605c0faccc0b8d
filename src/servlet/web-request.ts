import type { Locale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import { evaluatePreconditions, quoteEtag } from '../http/conditional';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';
import type { HttpSession } from './session/http-session';

type AttributeScope = typeof WebRequest.SCOPE_REQUEST | typeof WebRequest.SCOPE_SESSION;

/** A request with its response, as argument resolvers and return value handlers get them. */
export class WebRequest {
  static readonly SCOPE_REQUEST = 0;
  static readonly SCOPE_SESSION = 1;

  private notModified = false;

  constructor(
    private readonly request: HttpServletRequest,
    private readonly response: HttpServletResponse,
  ) {}

  getRequest(): HttpServletRequest {
    return this.request;
  }

  getResponse(): HttpServletResponse {
    return this.response;
  }

  getHeader(name: string): string | undefined {
    return this.request.getHeader(name);
  }

  getHeaderValues(name: string): string[] | undefined {
    const values = this.request.getHeaders(name);
    return values.length > 0 ? values : undefined;
  }

  getHeaderNames(): string[] {
    return this.request.getHeaderNames();
  }

  getParameter(name: string): string | undefined {
    return this.request.getParameter(name);
  }

  getParameterValues(name: string): readonly string[] | undefined {
    return this.request.getParameterValues(name);
  }

  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.request.getParameterMap();
  }

  getLocale(): Locale {
    return this.request.getLocale();
  }

  getContextPath(): string {
    return this.request.getContextPath();
  }

  isSecure(): boolean {
    return this.request.isSecure();
  }

  getAttribute<T = unknown>(name: string, scope: AttributeScope): T | undefined {
    return this.holderOf(scope)?.getAttribute<T>(name);
  }

  /** With `SCOPE_SESSION`, it creates the session if there is none. */
  setAttribute(name: string, value: unknown, scope: AttributeScope): void {
    (this.holderOf(scope) ?? this.request.getSession()).setAttribute(name, value);
  }

  removeAttribute(name: string, scope: AttributeScope): void {
    this.holderOf(scope)?.removeAttribute(name);
  }

  getAttributeNames(scope: AttributeScope): string[] {
    return this.holderOf(scope)?.getAttributeNames() ?? [];
  }

  /** It creates the session if there is none. */
  getSessionId(): string {
    return this.request.getSession().getId();
  }

  /**
   * Weighs the request's conditional headers. If it returns true, the status is 304 or 412 and nothing is left to do.
   * For GET and HEAD, it also sets `ETag` and `Last-Modified`.
   */
  checkNotModified(etagOrLastModified: string | Date | number): boolean;
  checkNotModified(etag: Nullable<string>, lastModified: Nullable<Date | number>): boolean;
  checkNotModified(first: Nullable<string | Date | number>, second?: Nullable<Date | number>): boolean {
    if (this.notModified || this.response.getStatus() !== 200) return this.notModified;
    const etag = typeof first === 'string' && first !== '' ? quoteEtag(first) : undefined;
    const time = Number(second ?? (typeof first === 'string' ? -1 : (first ?? -1)));
    const lastModified = time >= 0 ? time : undefined;
    const method = this.request.getMethod();
    const status = evaluatePreconditions(method, (name) => this.request.getHeader(name), etag, lastModified);
    if (method === 'GET' || method === 'HEAD') this.addValidators(etag, lastModified);
    if (status) this.response.setStatus(status);
    return (this.notModified = status !== undefined);
  }

  /** Whether `checkNotModified` has returned true. */
  isNotModified(): boolean {
    return this.notModified;
  }

  private holderOf(scope: AttributeScope): HttpServletRequest | HttpSession | undefined {
    return scope === WebRequest.SCOPE_SESSION ? this.request.getSession(false) : this.request;
  }

  private addValidators(etag: string | undefined, lastModified: number | undefined): void {
    const { response } = this;
    if (etag && !response.containsHeader('ETag')) response.setHeader('ETag', etag);
    if (lastModified && !response.containsHeader('Last-Modified'))
      response.setDateHeader('Last-Modified', lastModified);
  }
}
