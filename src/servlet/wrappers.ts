import { HttpServletRequest } from './request';
import { HttpServletResponse } from './response';

/** A request that passes every call on to another. Override what should differ. */
export class HttpServletRequestWrapper extends HttpServletRequest {
  constructor(private readonly wrapped: HttpServletRequest) {
    super(wrapped.exchange, wrapped.dispatch);
  }

  getRequest(): HttpServletRequest {
    return this.wrapped;
  }
}

/**
 * A response that passes every call on to another. Override what should differ: all output, through the writer and the
 * stream too, arrives at `write`, and all headers at `setHeader` and `addHeader`.
 */
export class HttpServletResponseWrapper extends HttpServletResponse {
  constructor(private readonly wrapped: HttpServletResponse) {
    super(wrapped.exchange);
  }

  getResponse(): HttpServletResponse {
    return this.wrapped;
  }

  override resetBuffer(): void {
    this.wrapped.resetBuffer();
    this.reopenBody();
  }

  override reset(): void {
    this.wrapped.reset();
    this.reopenBody();
  }

  /** @internal It hides a subclass's `write` too. The wrapped response stays open, for the filter that owns this. */
  override closeBody(): void {
    this.write = dropChunk;
  }

  /** @internal */
  override reopenBody(): void {
    super.reopenBody();
    if (this.write === dropChunk) Reflect.deleteProperty(this, 'write');
  }
}

function dropChunk(): void {}

// The methods left out are built on the others, or on the dispatch, so they follow a wrapper's overrides by themselves.
passOn(HttpServletRequestWrapper, [
  'getDateHeader',
  'getDispatcherType',
  'getLookupPath',
  'getParameterNames',
  'getRequestDispatcher',
  'getRequestURL',
  'settle',
  'track',
]);

passOn(HttpServletResponseWrapper, [
  'addCookie',
  'containsHeader',
  'discardBody',
  'getCharacterEncoding',
  'getContentType',
  'getOutputStream',
  'getWriter',
  'setCharacterEncoding',
  'setContentLength',
  'setContentType',
  'setDateHeader',
  'setLocale',
]);

type Methods = Record<string, (...args: unknown[]) => unknown>;

function passOn<T extends object>(wrapper: { prototype: T }, except: readonly (keyof T)[]): void {
  const prototype = wrapper.prototype as Methods;
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(prototype))) {
    if (Object.hasOwn(prototype, name) || except.includes(name as keyof T)) continue;
    prototype[name] = function (this: { wrapped: Methods }, ...args) {
      return this.wrapped[name]!(...args);
    };
  }
}
