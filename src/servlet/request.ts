import type { IncomingMessage } from 'node:http';
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import type { Locale } from '../core/locale';
import type { MaybePromise } from '../core/maybe-async';
import { parseHttpDate } from '../http/conditional';
import type { PathContainer } from '../path/path-container';
import { parseAcceptLanguage } from './container/accept-language';
import type { Dispatch } from './container/dispatch';
import type { Exchange } from './container/exchange';
import { formatOrigin } from './container/origin';
import { charsetOf } from './container/request-content';
import { headerOf } from './container/request-headers';
import { Underway } from './container/underway';
import type { Cookie } from './cookie';
import type { DispatcherType, RequestDispatcher } from './request-dispatcher';
import type { ServletContext } from './servlet-context';
import type { HttpSession } from './session/http-session';
import { SessionTracker } from './session/session-tracker';

/** A request. To change what later filters and the servlet see of it, extend `HttpServletRequestWrapper`. */
export class HttpServletRequest {
  /** @internal */ readonly exchange: Exchange;
  /** @internal */ dispatch: Dispatch;

  /** @internal */
  constructor(exchange: Exchange, dispatch: Dispatch) {
    this.exchange = exchange;
    this.dispatch = dispatch;
  }

  getMethod(): string {
    return this.exchange.incoming.method!;
  }

  /** The path as it was sent, not decoded. Never base a check on it: one path has many spellings. */
  getRequestURI(): string {
    return this.exchange.outwardUri(this.dispatch.target);
  }

  /** Scheme, host, port and `getRequestURI()`. */
  getRequestURL(): string {
    return requestOrigin(this) + this.getRequestURI();
  }

  getContextPath(): string {
    return this.exchange.contextPath;
  }

  /** The decoded part of the path that chose the servlet. */
  getServletPath(): string {
    return this.dispatch.target.servletPath;
  }

  /** The decoded rest of the path, for a servlet on `/prefix/*`. */
  getPathInfo(): string | undefined {
    return this.dispatch.target.pathInfo;
  }

  /** The decoded, normalised path that handlers and interceptors match: without context path and servlet prefix. */
  getLookupPath(): PathContainer {
    return this.dispatch.target.lookupPath;
  }

  getQueryString(): string | undefined {
    return this.dispatch.target.query;
  }

  getDispatcherType(): DispatcherType {
    return this.dispatch.type;
  }

  /** A header that was sent twice has its values joined by commas. */
  getHeader(name: string): string | undefined {
    return headerOf(this.exchange.incoming, name);
  }

  /** One value for each time that the header was sent. */
  getHeaders(name: string): string[] {
    const values = this.exchange.incoming.headersDistinct[name.toLowerCase()];
    return Array.isArray(values) ? values : [];
  }

  getHeaderNames(): string[] {
    return Object.keys(this.exchange.incoming.headers);
  }

  /** In milliseconds; -1 if the header is missing or no date. */
  getDateHeader(name: string): number {
    return parseHttpDate(this.getHeader(name) ?? '') ?? -1;
  }

  getCookies(): readonly Cookie[] {
    return this.exchange.cookies;
  }

  /** The client's first choice in `Accept-Language`, else English. */
  getLocale(): Locale {
    return this.getLocales()[0]!;
  }

  getLocales(): readonly Locale[] {
    return parseAcceptLanguage(this.getHeader('accept-language'));
  }

  /** From the query, or from a posted form. */
  getParameter(name: string): string | undefined {
    return this.getParameterValues(name)?.[0];
  }

  getParameterValues(name: string): readonly string[] | undefined {
    return this.getParameterMap().get(name);
  }

  getParameterNames(): string[] {
    return [...this.getParameterMap().keys()];
  }

  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.exchange.content.parameters(this.dispatch.target.query, this);
  }

  getContentType(): string | undefined {
    return this.getHeader('content-type');
  }

  /** -1 if the request does not say. */
  getContentLength(): number {
    return Number(this.getHeader('content-length') ?? -1);
  }

  getCharacterEncoding(): string | undefined {
    const { content, context } = this.exchange;
    return content.characterEncoding ?? charsetOf(this.getContentType()) ?? context.getRequestCharacterEncoding();
  }

  /** Sets the charset of a form. It has an effect only before the first parameter is read. */
  setCharacterEncoding(encoding: string): void {
    this.exchange.content.characterEncoding = encoding;
  }

  /** The whole body as it was sent, up to the size limit. It can be called again, also after `@RequestBody`. */
  readBytes(): MaybePromise<Buffer> {
    return this.exchange.content.bytes();
  }

  /** The body as a stream, to which no size limit applies. */
  getInputStream(): Readable {
    return this.exchange.content.stream();
  }

  getAttribute<T = unknown>(name: string): T | undefined {
    return this.exchange.attributes.get(name) as T | undefined;
  }

  setAttribute(name: string, value: unknown): void {
    this.exchange.attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.exchange.attributes.set(name, undefined);
  }

  getAttributeNames(): string[] {
    return this.exchange.attributes.names();
  }

  /** The client's session. If there is none it is created, unless `create` is false. A store that is down is a 503. */
  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | undefined;
  getSession(create = true): HttpSession | undefined {
    return create ? SessionTracker.of(this.exchange).get(true) : this.exchange.session?.get(false);
  }

  /** Gives the session a new id, and makes the old one worthless. Call it at sign-in. */
  changeSessionId(): string {
    return SessionTracker.of(this.exchange).changeId();
  }

  /** What the client's cookie says, whether or not there is such a session. */
  getRequestedSessionId(): string | undefined {
    return this.exchange.session?.requestedId;
  }

  isRequestedSessionIdValid(): boolean {
    const id = this.getRequestedSessionId();
    return id !== undefined && this.getSession(false)?.getId() === id;
  }

  getScheme(): string {
    return this.exchange.origin.scheme;
  }

  isSecure(): boolean {
    return this.getScheme() === 'https';
  }

  getServerName(): string {
    return this.exchange.origin.host;
  }

  getServerPort(): number {
    return this.exchange.origin.port;
  }

  getRemoteAddr(): string {
    return this.exchange.origin.remoteAddress;
  }

  getProtocol(): string {
    return `HTTP/${this.exchange.incoming.httpVersion}`;
  }

  /** Fires when the client leaves before the response is complete. */
  getSignal(): AbortSignal {
    return this.exchange.signal;
  }

  getServletContext(): ServletContext {
    return this.exchange.context;
  }

  /** `path` starts at the context root or, without a leading slash, at this request's folder. */
  getRequestDispatcher(path: string): RequestDispatcher {
    if (path.startsWith('/')) return this.exchange.context.getRequestDispatcher(path);
    const folder = posix.dirname(`${this.dispatch.target.path.decoded}.`).replace(/\/$/, '');
    return this.exchange.context.getRequestDispatcher(`${folder.split('/').map(encodeURIComponent).join('/')}/${path}`);
  }

  /** Node's own request. */
  getNativeRequest(): IncomingMessage {
    return this.exchange.incoming;
  }

  /** @internal Makes the container wait for work whether or not its caller does. */
  track(work: MaybePromise<void>): MaybePromise<void> {
    return (this.dispatch.underway ??= new Underway()).track(work);
  }

  /** @internal */
  settle(): MaybePromise<void> {
    const dispatches = this.dispatch.underway?.settle();
    return dispatches ? dispatches.then(() => this.exchange.settleOutput()) : this.exchange.settleOutput();
  }
}

/** Scheme, host and port as the client addressed them, with whatever a wrapper overrides. */
export function requestOrigin(request: HttpServletRequest): string {
  return formatOrigin(request.getScheme(), request.getServerName(), request.getServerPort());
}
