import { type BodySelection, BodyWriter, bodyClassOf } from '../../converter/body-writer';
import type { HttpMessageConverter } from '../../converter/http-message-converter';
import { ResourceHttpMessageConverter } from '../../converter/resource-converter';
import { isOfType } from '../../core/contract';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import { ACCEPT_ALL } from '../../http/accept';
import type { HttpHeaders } from '../../http/http-headers';
import { HttpStatus } from '../../http/http-status';
import { MediaType } from '../../http/media-type';
import { ProblemDetail } from '../../http/problem-detail';
import type { RangeRequest } from '../../http/ranges';
import { InputStreamResource, type Resource } from '../../http/resource';
import { ServletOutputMessage } from '../../servlet/http-messages';
import type { HttpServletResponse } from '../../servlet/response';
import { releaseSource } from '../../servlet/stream-body';
import { addVary } from '../../servlet/vary';
import type { WebRequest } from '../../servlet/web-request';
import type { ContentNegotiationStrategy } from '../content-negotiation';
import { type Encode, ResponseBodyEmitter } from './emitter';
import { MemoryOutputMessage } from './memory-message';
import { SseEmitter } from './sse-emitter';
import { StreamingResponseBody } from './streaming-response-body';

/** May replace a body once its converter is chosen. */
export type BeforeWrite = (body: unknown, selection: BodySelection) => unknown;

export interface BodySettings {
  readonly converters: readonly HttpMessageConverter[];
  readonly negotiation: ContentNegotiationStrategy;
  /** For emitters without a time-out of their own. */
  readonly asyncTimeout: number | undefined;
}

/** Sends any kind of body, for annotated controllers and router functions alike. */
export class ResponseBodyWriter {
  private readonly writer: BodyWriter;

  constructor(private readonly settings: BodySettings) {
    this.writer = new BodyWriter(settings.converters);
  }

  /** Sends status, headers and body, or 304 if the headers show that the client has the body already. */
  writeEntity(
    status: number | undefined,
    headers: HttpHeaders | undefined,
    body: unknown,
    webRequest: WebRequest,
    producible?: readonly MediaType[],
    beforeWrite?: BeforeWrite,
  ): MaybePromise<void> {
    const response = webRequest.getResponse();
    if (status !== undefined) response.setStatus(status);
    if (headers) copyHeaders(headers, response);
    if (status === HttpStatus.OK && headers && isNotModified(headers, webRequest)) return releaseBody(body, response);
    return this.write(body, webRequest, producible, beforeWrite);
  }

  write(
    body: unknown,
    webRequest: WebRequest,
    producible?: readonly MediaType[],
    beforeWrite?: BeforeWrite,
  ): MaybePromise<void> {
    if (body == null) return;
    const response = webRequest.getResponse();
    if (body instanceof ResponseBodyEmitter) return this.emit(body, response, producible?.[0]);
    if (typeof (body as Partial<StreamingResponseBody>).writeTo === 'function')
      return writeStreaming(body, response, producible?.[0]);
    if (body instanceof ProblemDetail) body = withInstance(body, webRequest);

    const selection = this.select(body, webRequest, producible);
    if (selection.negotiated) addVary(response, 'Accept');
    if (!beforeWrite) return convert(body, selection, webRequest);
    return andThen(beforeWrite(body, selection), (advised) =>
      advised == null ? undefined : convert(advised, selection, webRequest),
    );
  }

  private select(body: unknown, webRequest: WebRequest, producible: readonly MediaType[] | undefined): BodySelection {
    const response = webRequest.getResponse();
    const preset = response.getContentType();
    try {
      const accepted = preset === undefined ? this.settings.negotiation.resolveMediaTypes(webRequest) : ACCEPT_ALL;
      return this.writer.select(
        bodyClassOf(body),
        accepted,
        producible,
        preset ? MediaType.parseMediaType(preset) : undefined,
      );
    } catch (error) {
      releaseBody(body, response);
      throw error;
    }
  }

  private emit(
    emitter: ResponseBodyEmitter,
    response: HttpServletResponse,
    produces: MediaType | undefined,
  ): Promise<void> {
    if (emitter instanceof SseEmitter) {
      setTypeUnlessSet(response, MediaType.TEXT_EVENT_STREAM);
      if (!response.containsHeader('Cache-Control')) response.setHeader('Cache-Control', 'no-cache');
      // Otherwise nginx holds events back.
      response.setHeader('X-Accel-Buffering', 'no');
    }
    setTypeUnlessSet(response, produces);
    return emitter.writeTo(response, this.encode, this.settings.asyncTimeout);
  }

  private readonly encode: Encode = async (data, mediaType) => {
    if (typeof data === 'string' || data == null) return data ?? 'null';
    const { converter, contentType } = this.writer.select(bodyClassOf(data), ACCEPT_ALL, undefined, mediaType);
    const message = new MemoryOutputMessage();
    await converter.write(data, contentType, message);
    return message.toBuffer();
  };
}

/** Lets go of a body that will not be sent. */
export function releaseBody(body: unknown, response: HttpServletResponse): void {
  const source = body instanceof InputStreamResource ? body.getInputStream() : body;
  if (source instanceof ResponseBodyEmitter) source.release(response);
  else if (Symbol.asyncIterator in Object(source)) releaseSource(source as AsyncIterable<Uint8Array>, response);
}

function convert(body: unknown, { converter, contentType }: BodySelection, webRequest: WebRequest): MaybePromise<void> {
  const output = new ServletOutputMessage(webRequest.getResponse());
  if (!(converter instanceof ResourceHttpMessageConverter)) return converter.write(body, contentType, output);
  return converter.write(body as Resource, contentType, output, rangeRequestOf(webRequest));
}

function rangeRequestOf(webRequest: WebRequest): RangeRequest | undefined {
  const response = webRequest.getResponse();
  if (response.getStatus() !== HttpStatus.OK) return undefined;
  return {
    range: webRequest.getHeader('range'),
    ifRange: webRequest.getHeader('if-range'),
    maxRanges: webRequest.getRequest().getServletContext().getLimits().ranges,
    setStatus: (status) => response.setStatus(status),
  };
}

function writeStreaming(
  body: unknown,
  response: HttpServletResponse,
  produces: MediaType | undefined,
): MaybePromise<void> {
  setTypeUnlessSet(response, produces);
  if (isOfType(body, StreamingResponseBody) && response.exchange.incoming.method !== 'HEAD')
    return body.writeTo(response.getOutputStream());
}

function setTypeUnlessSet(response: HttpServletResponse, type: MediaType | undefined): void {
  if (type?.isConcrete() && response.getContentType() === undefined) response.setContentType(type.toString());
}

/** A copy, since the application may answer many requests with one problem. */
function withInstance(problem: ProblemDetail, webRequest: WebRequest): ProblemDetail {
  if (problem.getInstance() !== undefined) return problem;
  const copy = Object.assign(Object.create(Object.getPrototypeOf(problem) as object) as ProblemDetail, problem);
  copy.setInstance(webRequest.getRequest().getRequestURI());
  return copy;
}

function copyHeaders(headers: HttpHeaders, response: HttpServletResponse): void {
  for (const [name, values] of headers) {
    // What a filter has put into these two must stay.
    if (!/^(vary|set-cookie)$/i.test(name)) response.removeHeader(name);
    for (const value of values) response.addHeader(name, value);
  }
}

function isNotModified(headers: HttpHeaders, webRequest: WebRequest): boolean {
  const method = webRequest.getRequest().getMethod();
  return (
    (method === 'GET' || method === 'HEAD') && webRequest.checkNotModified(headers.getETag(), headers.getLastModified())
  );
}
