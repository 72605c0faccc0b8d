import type { Duration } from '../core/duration';
import { andThen, isPromise, type MaybePromise, type Nullable } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { isPlainObject, type MapLike } from '../core/records';
import { ResponseBodyEmitter } from '../handler/body/emitter';
import { releaseBody } from '../handler/body/release';
import type { ResponseBodyWriter } from '../handler/body/response-body-writer';
import { SseEmitter } from '../handler/body/sse-emitter';
import { withTimeout } from '../handler/body/timeout';
import { HttpHeaders } from '../http/http-headers';
import { HttpStatus } from '../http/http-status';
import type { Cookie } from '../servlet/cookie';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { WebRequest } from '../servlet/web-request';
import { Model } from '../spi/model';
import { ModelAndView } from '../spi/model-and-view';
import { type Head, HeadBuilder } from './head-builder';
import { SseBuilder, StreamBuilder } from './stream-builders';

/** What writing a response leaves: a view to render, or nothing. */
export type Written = MaybePromise<Nullable<ModelAndView> | void>;
type Content = (webRequest: WebRequest, writer: ResponseBodyWriter) => Written;

/** What a handler function answers: `ServerResponse.ok().body(item)`. One can answer many requests. */
export class ServerResponse {
  /** @internal */
  constructor(
    private readonly head: Head,
    private readonly content?: Content,
  ) {}

  static status(status: number): ServerResponseBuilder {
    return new ServerResponseBuilder(status);
  }

  /** Starts with the other's status, headers and cookies, and without its body. */
  static from(other: ServerResponse): ServerResponseBuilder {
    return ServerResponse.status(other.statusCode())
      .headers((headers) => headers.putAll(other.headers()))
      .cookies((cookies) => cookies.addAll(other.cookies()));
  }

  static ok(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.OK);
  }

  static created(location: string | URL): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.CREATED).location(location);
  }

  static accepted(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.ACCEPTED);
  }

  static noContent(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.NO_CONTENT);
  }

  static seeOther(location: string | URL): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.SEE_OTHER).location(location);
  }

  static temporaryRedirect(location: string | URL): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.TEMPORARY_REDIRECT).location(location);
  }

  static permanentRedirect(location: string | URL): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.PERMANENT_REDIRECT).location(location);
  }

  static badRequest(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.BAD_REQUEST);
  }

  static notFound(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.NOT_FOUND);
  }

  static unprocessableEntity(): ServerResponseBuilder {
    return ServerResponse.status(HttpStatus.UNPROCESSABLE_ENTITY);
  }

  /** A response that comes later, or a 503 after the time-out. Without one, a handler can return the promise itself. */
  static async(response: Promise<ServerResponse>, timeout?: Duration): Promise<ServerResponse> {
    const millis = timeout?.toMillis() ?? 0;
    return millis > 0 ? withTimeout(response, millis, () => undefined) : response;
  }

  /** Server-sent events. `produce` runs when the response is written. */
  static sse(produce: (events: SseBuilder) => unknown, timeout?: Duration): ServerResponse {
    return new ServerResponse({ status: HttpStatus.OK, headers: undefined, cookies: undefined }, (webRequest, writer) =>
      writer.write(new SseBuilder(new SseEmitter(timeout?.toMillis())).open(produce), webRequest),
    );
  }

  statusCode(): number {
    return this.head.status;
  }

  /** A copy. To change them, start a new response with `from`. */
  headers(): HttpHeaders {
    return new HttpHeaders(this.head.headers);
  }

  cookies(): MultiValueMap<string, Cookie> {
    return new MultiValueMap<string, Cookie>().addAll(this.head.cookies ?? new Map());
  }

  /** @internal */
  writeTo(webRequest: WebRequest, writer: ResponseBodyWriter): Written {
    const { status, headers, cookies } = this.head;
    const response = webRequest.getResponse();
    if (cookies) for (const cookie of [...cookies.values()].flat()) response.addCookie(cookie);
    return andThen(writer.writeEntity(status, headers, undefined, webRequest), () =>
      webRequest.isNotModified() ? this.release(response) : this.content?.(webRequest, writer),
    );
  }

  /** @internal Lets go of a body that will not be sent. */
  release(_response: HttpServletResponse): void {}
}

/** A response whose body the message converters write. */
export class EntityResponse<T = unknown> extends ServerResponse {
  /** @internal */
  constructor(
    head: Head,
    private readonly body: T,
  ) {
    super(head, (webRequest, writer) => andThen<unknown, void>(body, (value) => writer.write(value, webRequest)));
    // A filter may take its time, or drop the response, before anything awaits the body.
    if (isPromise<unknown>(body)) body.then(undefined, () => undefined);
  }

  entity(): T {
    return this.body;
  }

  /** @internal */
  override release(response: HttpServletResponse): void {
    const release = (value: unknown): void => releaseBody(value, response);
    if (isPromise<unknown>(this.body)) this.body.then(release, () => undefined);
    else release(this.body);
  }
}

/** A response that a view renders. */
export class RenderingResponse extends ServerResponse {
  /** @internal */
  constructor(
    head: Head,
    private readonly viewName: string,
    private readonly attributes: Readonly<Record<string, unknown>>,
  ) {
    // A 200 is left unsaid, or it would be the status of a `redirect:` too.
    super(head, () => new ModelAndView(viewName, attributes, head.status === HttpStatus.OK ? undefined : head.status));
  }

  name(): string {
    return this.viewName;
  }

  model(): Readonly<Record<string, unknown>> {
    return this.attributes;
  }
}

/** Collects the headers of a `ServerResponse`. `body`, `render`, `stream` or `build` ends it. */
export class ServerResponseBuilder extends HeadBuilder {
  /** Anything that a `@ResponseBody` method can return, or a promise of it. */
  body<T>(body: T): EntityResponse<T> {
    return new EntityResponse(this.finish(), body);
  }

  /** The model is a map, or objects that are named after their classes. */
  render(name: string, ...model: (MapLike<unknown> | object)[]): RenderingResponse {
    const attributes = new Model();
    for (const each of model) {
      if (each instanceof Map || isPlainObject(each)) attributes.addAllAttributes(each as MapLike<unknown>);
      else attributes.addAttribute(each);
    }
    return new RenderingResponse(this.finish(), name, attributes.asMap());
  }

  /** A body that is written value by value. `produce` runs when the response is written. */
  stream(produce: (stream: StreamBuilder) => unknown): ServerResponse {
    return new ServerResponse(this.finish(), (webRequest, writer) =>
      writer.write(new StreamBuilder(new ResponseBodyEmitter()).open(produce), webRequest),
    );
  }

  /** No body, or what `write` puts into the servlet response. */
  build(write?: (request: HttpServletRequest, response: HttpServletResponse) => Written): ServerResponse {
    return new ServerResponse(
      this.finish(),
      write && ((webRequest) => write(webRequest.getRequest(), webRequest.getResponse())),
    );
  }
}
