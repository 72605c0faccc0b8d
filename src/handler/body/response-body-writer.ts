import { Readable } from 'node:stream';
import { type BodySelection, BodyWriter, bodyClassOf } from '../../converter/body-writer';
import type { HttpMessageConverter } from '../../converter/http-message-converter';
import { ResourceHttpMessageConverter } from '../../converter/resource-converter';
import { isPromise, type MaybePromise, onOutcome } from '../../core/maybe-async';
import { ACCEPT_ALL } from '../../http/accept';
import { ErrorResponseException } from '../../http/error-response-exception';
import type { HttpHeaders } from '../../http/http-headers';
import { HttpStatus } from '../../http/http-status';
import { MediaType } from '../../http/media-type';
import { ProblemDetail } from '../../http/problem-detail';
import type { RangeRequest } from '../../http/ranges';
import type { Resource } from '../../http/resource';
import { ServletOutputMessage } from '../../servlet/http-messages';
import { addVary } from '../../servlet/vary';
import type { WebRequest } from '../../servlet/web-request';
import type { ContentNegotiationStrategy } from '../content-negotiation';
import { type Encode, ResponseBodyEmitter } from './emitter';
import { copyHeaders, isNotModified, withdrawHeaders } from './entity-headers';
import { MemoryOutputMessage } from './memory-message';
import { releaseBody } from './release';
import { declareType, writeStreaming } from './self-writing';
import { SseEmitter } from './sse-emitter';
import type { StreamingResponseBody } from './streaming-response-body';

/** May replace a body, or supply one, once the converter is chosen. */
export type BeforeWrite = (body: unknown, selection: BodySelection) => unknown;

type Producible = readonly MediaType[] | undefined;

/** What an application can choose about the writing of bodies. */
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
    producible?: Producible,
    beforeWrite?: BeforeWrite,
  ): MaybePromise<void> {
    const response = webRequest.getResponse();
    if (status !== undefined) response.setStatus(status);
    if (headers) copyHeaders(headers, response);
    if (status === HttpStatus.OK && headers && isNotModified(headers, webRequest)) {
      // A 304 names the same `Vary` as the 200 that it stands for.
      if (body != null && !writesItself(body)) this.trySelect(body, webRequest, producible);
      return releaseBody(body, response);
    }
    try {
      const written = this.write(body, webRequest, producible, beforeWrite);
      if (isPromise(written)) return written.catch((error: unknown) => fail(error, headers, webRequest));
    } catch (error) {
      fail(error, headers, webRequest);
    }
  }

  write(body: unknown, webRequest: WebRequest, producible?: Producible, beforeWrite?: BeforeWrite): MaybePromise<void> {
    if (body == null) return beforeWrite && this.advise(undefined, webRequest, producible, beforeWrite);
    if (writesItself(body)) return this.letWrite(body, webRequest, producible?.[0]);
    if (body instanceof ProblemDetail) body = withInstance(body, webRequest);
    if (beforeWrite) return this.advise(body, webRequest, producible, beforeWrite);
    return convert(body, this.selectOrRelease(body, webRequest, producible), webRequest);
  }

  private advise(body: unknown, webRequest: WebRequest, producible: Producible, hook: BeforeWrite): MaybePromise<void> {
    const response = webRequest.getResponse();
    const selection =
      body === undefined
        ? this.trySelect(body, webRequest, producible)
        : this.selectOrRelease(body, webRequest, producible);
    if (!selection) return;
    // Its reader learns of a failure later. While advice is awaited, the event would end the process.
    if (body instanceof Readable) body.on('error', () => {});
    return onOutcome(
      () => hook(body, selection),
      (advised) => {
        if (advised == null) return releaseBody(body, response);
        // An envelope around a string needs another converter than the string did.
        const fits = advised === body || selection.converter.canWrite(bodyClassOf(advised), selection.contentType);
        return fits ? convert(advised, selection, webRequest) : this.write(advised, webRequest, producible);
      },
      (error) => {
        releaseBody(body, response);
        throw error;
      },
    );
  }

  /** With no selection, an error's status goes out without its body, rather than be hidden by a bad `Accept`. */
  private select(body: unknown, webRequest: WebRequest, producible: Producible): BodySelection | undefined {
    const response = webRequest.getResponse();
    const header = response.getContentType();
    const preset = header === undefined ? undefined : MediaType.parseMediaType(header);
    let accepted = ACCEPT_ALL;
    try {
      if (!preset?.isConcrete()) accepted = this.settings.negotiation.resolveMediaTypes(webRequest);
    } catch (error) {
      if (error instanceof ErrorResponseException && response.getStatus() >= 400) return undefined;
      throw error;
    }
    const selection = this.writer.select(bodyClassOf(body), accepted, producible, preset);
    if (selection.negotiated) addVary(response, 'Accept');
    return selection;
  }

  private selectOrRelease(body: unknown, webRequest: WebRequest, producible: Producible): BodySelection | undefined {
    let selection: BodySelection | undefined;
    try {
      return (selection = this.select(body, webRequest, producible));
    } finally {
      if (!selection) releaseBody(body, webRequest.getResponse());
    }
  }

  /** Where no body is due, it is no fault that none would be acceptable. */
  private trySelect(body: unknown, webRequest: WebRequest, producible: Producible): BodySelection | undefined {
    try {
      return this.select(body, webRequest, producible);
    } catch (error) {
      if (error instanceof ErrorResponseException) return undefined;
      throw error;
    }
  }

  private letWrite(body: SelfWriting, webRequest: WebRequest, produces: MediaType | undefined): Promise<void> {
    const response = webRequest.getResponse();
    declareType(response, body instanceof SseEmitter ? MediaType.TEXT_EVENT_STREAM : produces);
    if (body instanceof ResponseBodyEmitter) return body.writeTo(response, this.encode, this.settings.asyncTimeout);
    return writeStreaming(body, response);
  }

  private readonly encode: Encode = async (data, mediaType) => {
    if (typeof data === 'string' || data == null) return data ?? 'null';
    const { converter, contentType } = this.writer.select(bodyClassOf(data), ACCEPT_ALL, undefined, mediaType);
    const message = new MemoryOutputMessage();
    await converter.write(data, contentType, message);
    return message.toBuffer();
  };
}

type SelfWriting = ResponseBodyEmitter | StreamingResponseBody;

function writesItself(body: unknown): body is SelfWriting {
  return typeof (body as Partial<SelfWriting>).writeTo === 'function';
}

function fail(error: unknown, headers: HttpHeaders | undefined, webRequest: WebRequest): never {
  withdrawHeaders(headers, webRequest.getResponse());
  throw error;
}

function convert(body: unknown, selection: BodySelection | undefined, webRequest: WebRequest): MaybePromise<void> {
  if (!selection) return;
  const { converter, contentType } = selection;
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
    refusesWithWhole: true,
    setStatus: (status) => response.setStatus(status),
  };
}

/** A copy, since the application may answer many requests with one problem. */
function withInstance(problem: ProblemDetail, webRequest: WebRequest): ProblemDetail {
  if (problem.getInstance() !== undefined) return problem;
  const copy = Object.assign(Object.create(Object.getPrototypeOf(problem) as object) as ProblemDetail, problem);
  copy.setInstance(webRequest.getRequest().getRequestURI());
  return copy;
}
