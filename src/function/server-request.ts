import { WebDataBinder } from '../binding/form/web-data-binder';
import { resolveType, type Type } from '../binding/types';
import { BindException } from '../binding/validation/exceptions';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { type Class, decapitalize } from '../core/classes';
import { WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { evaluatePreconditions } from '../http/conditional';
import { HttpMediaTypeNotSupportedException } from '../http/exceptions';
import { HttpMethod } from '../http/http-method';
import { MediaType } from '../http/media-type';
import { UriComponentsBuilder } from '../http/uri-components-builder';
import type { MultipartFile } from '../multipart/multipart-file';
import { MultipartHttpServletRequest } from '../multipart/multipart-request';
import type { PathContainer } from '../path/path-container';
import type { Cookie } from '../servlet/cookie';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpSession } from '../servlet/session/http-session';
import { RequestContextUtils } from '../spi/request-context-utils';
import { AttributeMap } from './request-attributes';
import { readBody } from './request-body';
import { ServerRequestHeaders } from './request-headers';
import type { Routing } from './routing';
import { cookiesByName, ServerRequestBuilder } from './server-request-builder';
import { ServerResponse } from './server-response';

/** A request, as predicates, filters and handler functions get it. */
export class ServerRequest {
  /** @internal */ readonly routing: Routing;

  /** @internal */
  constructor(
    private readonly request: HttpServletRequest,
    routing: Routing,
  ) {
    this.routing = routing;
  }

  /** Starts a changed copy, for a filter to hand on. */
  static from(other: ServerRequest): ServerRequestBuilder {
    return new ServerRequestBuilder(other.request, (changed) => new ServerRequest(changed, other.routing));
  }

  method(): HttpMethod {
    return HttpMethod.valueOf(this.request.getMethod());
  }

  /** The whole URL, with its query, as it was sent. */
  uri(): string {
    const query = this.request.getQueryString();
    return this.request.getRequestURL() + (query === undefined ? '' : `?${query}`);
  }

  uriBuilder(): UriComponentsBuilder {
    return UriComponentsBuilder.fromUriString(this.uri());
  }

  /** The decoded, normalised path that routes match: without context path and servlet prefix. */
  path(): string {
    return this.requestPath().decoded;
  }

  /** `path()` in segments, with their `;` parameters. */
  requestPath(): PathContainer {
    return this.request.getLookupPath();
  }

  pathVariable(name: string): string {
    const value = this.pathVariables()[name];
    if (value !== undefined) return value;
    throw new WebMvcError(
      'WEBMVC_MISSING_PATH_VARIABLE',
      `The route "${this.routing.match.pattern?.text ?? ''}" has no variable "${name}". Add {${name}} to its pattern.`,
    );
  }

  pathVariables(): Readonly<Record<string, string>> {
    return this.routing.match.variables;
  }

  /** The first value, from the query or a posted form. A parameter without a value gives `''`. */
  param(name: string): string | undefined {
    return this.request.getParameter(name);
  }

  params(): MultiValueMap {
    return new MultiValueMap().addAll(this.request.getParameterMap());
  }

  headers(): ServerRequestHeaders {
    return new ServerRequestHeaders(this.request);
  }

  cookies(): MultiValueMap<string, Cookie> {
    return cookiesByName(this.request.getCookies());
  }

  remoteAddress(): string {
    return this.request.getRemoteAddr();
  }

  attribute<T = unknown>(name: string): T | undefined {
    return this.request.getAttribute<T>(name);
  }

  /** Changes to the map are made to the request too. */
  attributes(): Map<string, unknown> {
    return new AttributeMap(this.request);
  }

  /** The session, which is made if there is none yet. */
  session(): HttpSession {
    return this.request.getSession();
  }

  /** The uploaded files, by field. The text fields are parameters. It needs a `multipartResolver` bean. */
  multipartData(): MultiValueMap<string, MultipartFile> {
    const files = this.uploads();
    if (files) return files;
    if (MediaType.MULTIPART_FORM_DATA.includes(this.headers().contentType())) {
      throw new WebMvcError(
        'WEBMVC_NO_MULTIPART_RESOLVER',
        'multipartData() finds an upload that nothing has read. Declare a StandardServletMultipartResolver as the bean "multipartResolver".',
      );
    }
    throw new HttpMediaTypeNotSupportedException(this.request.getContentType(), [MediaType.MULTIPART_FORM_DATA]);
  }

  messageConverters(): readonly HttpMessageConverter[] {
    return this.routing.settings.converters;
  }

  /** Reads the body with the message converters: a 400 if it is missing or malformed, a 415 if none takes it. */
  body(type: StringConstructor): Promise<string>;
  body(type: NumberConstructor): Promise<number>;
  body(type: BooleanConstructor): Promise<boolean>;
  body(type: readonly [StringConstructor]): Promise<string[]>;
  body<T>(type: readonly [Class<T>]): Promise<T[]>;
  body<T = unknown>(type: Class<T> | Type): Promise<T>;
  body(type: Type): Promise<unknown> {
    return readBody(resolveType(type, 'ServerRequest.body()'), this.request, this.routing.settings);
  }

  /** A new object with the parameters and files in its declared fields. A value that does not fit is a 400. */
  async bind<T extends object>(type: new () => T, customize?: (binder: WebDataBinder) => void): Promise<T> {
    const { request } = this;
    const target = new type();
    const binder = new WebDataBinder(target, decapitalize(type.name), {
      conversionService: this.routing.settings.conversionService,
      limits: request.getServletContext().getLimits(),
      locale: await RequestContextUtils.getLocale(request),
    });
    customize?.(binder);
    await binder.bind(
      new MultiValueMap<string, unknown>().addAll(request.getParameterMap()).addAll(this.uploads() ?? new Map()),
    );
    if (binder.getBindingResult().hasErrors()) throw new BindException(binder.getBindingResult());
    return target;
  }

  /** The 304 or 412 to answer with, if the request's conditional headers call for one. */
  checkNotModified(etagOrLastModified: string | Date | number): ServerResponse | undefined;
  checkNotModified(lastModified: Nullable<Date | number>, etag: Nullable<string>): ServerResponse | undefined;
  checkNotModified(first: Nullable<string | Date | number>, second?: Nullable<string>): ServerResponse | undefined {
    const etag = (typeof first === 'string' ? first : second) || undefined;
    const time = first == null || typeof first === 'string' ? undefined : Number(first);
    const status = evaluatePreconditions(this.request.getMethod(), (name) => this.request.getHeader(name), etag, time);
    if (status === undefined) return undefined;
    const response = ServerResponse.status(status).eTag(etag);
    return (time === undefined || time < 0 ? response : response.lastModified(time)).build();
  }

  servletRequest(): HttpServletRequest {
    return this.request;
  }

  private uploads(): MultiValueMap<string, MultipartFile> | undefined {
    return MultipartHttpServletRequest.find(this.request)?.getMultiFileMap();
  }
}
