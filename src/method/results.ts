import { type Class, classOf } from '../core/classes';
import { isOfType } from '../core/contract';
import { emittedReturnType } from '../core/emitted-types';
import { WebMvcError } from '../core/errors';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { MethodParameter } from '../core/method-parameter';
import { isPlainObject } from '../core/records';
import { DeferredResult } from '../handler/body/deferred-result';
import { ResponseBodyEmitter } from '../handler/body/emitter';
import { StreamingResponseBody } from '../handler/body/streaming-response-body';
import { ErrorResponseException } from '../http/error-response-exception';
import { HttpEntity } from '../http/http-entity';
import { HttpHeaders } from '../http/http-headers';
import { HttpStatus } from '../http/http-status';
import type { MediaType } from '../http/media-type';
import { ProblemDetail } from '../http/problem-detail';
import { BodyBuilder, ResponseEntity } from '../http/response-entity';
import { HandlerMapping } from '../spi/handler-mapping';
import type { HandlerMethod } from '../spi/handler-method';
import { conventionalName, Model } from '../spi/model';
import { ModelAndView } from '../spi/model-and-view';
import { RequestContextUtils } from '../spi/request-context-utils';
import { ResponseStatus, type ResponseStatusAttributes } from '../spi/response-status';
import { View } from '../spi/view';
import { type Advice, writeAdviceIn, writeHookOf } from './advice';
import { ResponseBody } from './annotations/controllers';
import { ModelAttribute } from './annotations/parameters';
import type { Call, ControllerScope } from './call';

type Handling = (value: unknown, call: Call) => MaybePromise<void>;

/** What becomes of the values that one method returns. It goes by their class, as `Promise<T>` hides `T`. */
export class Results {
  readonly isBody: boolean;
  private readonly status: ResponseStatusAttributes | undefined;
  private readonly writeAdvice: readonly Advice[];
  /** Whether returning nothing is a complete answer, rather than a call for the default view. */
  private readonly nothingIsAnswer: boolean;
  private readonly handlings = new WeakMap<Class, Handling>();

  constructor(
    private readonly method: HandlerMethod,
    private readonly scope: ControllerScope,
  ) {
    const declared = emittedReturnType(method.getBeanType(), method.getMethodName());
    this.isBody = method.findAnnotation(ResponseBody) !== undefined;
    this.status = method.findAnnotation(ResponseStatus);
    this.writeAdvice = writeAdviceIn(scope.advice);
    this.nothingIsAnswer =
      this.isBody || this.status !== undefined || declared === ModelAndView || declared === ResponseEntity;
  }

  handle(value: unknown, call: Call): MaybePromise<void> {
    const { container, response } = call;
    if (this.status) this.applyStatus(this.status, call);
    if (value == null || response.exchange.decided) {
      if (this.nothingIsAnswer || call.webRequest.isNotModified() || response.isCommitted())
        container.setRequestHandled(true);
      return;
    }
    container.setRequestHandled(false);
    const type = classOf(value);
    let handling = this.handlings.get(type);
    if (!handling) this.handlings.set(type, (handling = this.plan(value, type)));
    return handling(value, call);
  }

  private applyStatus(
    { code = HttpStatus.INTERNAL_SERVER_ERROR, reason }: ResponseStatusAttributes,
    { request, response }: Call,
  ): void {
    if (reason) return response.sendError(code, reason);
    response.setStatus(code);
    if (!this.isBody) request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, code);
  }

  /** `sample` is the first value of its class. */
  private plan(sample: unknown, type: Class): Handling {
    const returnType = MethodParameter.forReturnValue(this.method.getBeanType(), this.method.getMethodName(), type);
    const write = this.planWriting(returnType);
    const as = <T>(handling: (value: T, call: Call) => MaybePromise<void>): Handling => handling as Handling;

    if (sample instanceof ModelAndView) return as(takeModelAndView);
    if (sample instanceof Model)
      return as<Model>((model, call) => void call.container.getModel().addAllAttributes(model.asMap()));
    if (sample instanceof View) return as<View>((view, { container }) => container.setView(view));
    if (sample instanceof DeferredResult) return as<DeferredResult>((result, call) => this.await(result, call));
    if (sample instanceof HttpHeaders)
      return as<HttpHeaders>((headers, call) => write(call, undefined, undefined, headers));
    if (sample instanceof ProblemDetail)
      return as<ProblemDetail>((problem, call) => write(call, problem, problem.getStatus()));
    if (sample instanceof ErrorResponseException) {
      return as<ErrorResponseException>((error, call) =>
        write(call, error.getBody(), error.getStatusCode(), error.getHeaders()),
      );
    }
    if (sample instanceof HttpEntity) {
      return as<HttpEntity>((entity, call) => {
        const status = entity instanceof ResponseEntity ? entity.getStatusCode() : undefined;
        return write(call, entity.getBody(), status, entity.hasHeaders() ? entity.getHeaders() : undefined);
      });
    }
    if (sample instanceof BodyBuilder)
      throw this.unsupported('the builder of a ResponseEntity. End it with .build() or .body(…)');
    const attribute = this.method.getMethodAnnotation(ModelAttribute);
    if (attribute)
      return (value, { container }) => void container.addAttribute(attribute.name ?? conventionalName(value), value);
    if (this.isBody || sample instanceof ResponseBodyEmitter) return (value, call) => write(call, value);
    if (typeof sample === 'string') return as<string>((name, { container }) => container.setViewName(name));

    const custom = this.scope.environment.returnValueHandlers.find((handler) => handler.supportsReturnType(returnType));
    if (custom) return (value, call) => custom.handleReturnValue(value, returnType, call.container, call.webRequest);
    if (typeof sample !== 'object')
      throw this.unsupported(`a ${typeof sample}, which is no view. For a body, add @ResponseBody`);
    // An object literal may be any of these, so its class settles nothing.
    return (value, call) => {
      if (isOfType(value, View)) return call.container.setView(value);
      if (isOfType(value, StreamingResponseBody)) return write(call, value);
      if (isPlainObject(value) || value instanceof Map)
        call.container.getModel().addAllAttributes(value as Map<string, unknown>);
      else call.container.getModel().addAttribute(value as object);
    };
  }

  private planWriting(
    returnType: MethodParameter,
  ): (call: Call, body: unknown, status?: number, headers?: HttpHeaders) => MaybePromise<void> {
    const { writeAdvice } = this;
    const { writer } = this.scope.environment;
    return (call, body, status, headers) => {
      const { container, request, webRequest } = call;
      container.setRequestHandled(true);
      const producible = request.getAttribute<readonly MediaType[]>(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
      const advise = writeAdvice.length > 0 ? writeHookOf(writeAdvice, returnType, webRequest) : undefined;
      const written = writer.writeEntity(status, headers, body, webRequest, producible, advise);
      const location = status !== undefined && status >= 300 && status < 400 ? headers?.getLocation() : undefined;
      return location === undefined ? written : andThen(written, () => saveFlashAttributes(location, call));
    };
  }

  private async await(result: DeferredResult, call: Call): Promise<void> {
    return this.handle(await result.awaitFor(call.request, this.scope.environment.asyncTimeout), call);
  }

  private unsupported(what: string): WebMvcError {
    return new WebMvcError('WEBMVC_BAD_RETURN_VALUE', `${String(this.method)} returned ${what}.`);
  }
}

function takeModelAndView(modelAndView: ModelAndView, { container }: Call): void {
  container.setView(modelAndView.getView() ?? modelAndView.getViewName());
  container.setStatus(modelAndView.getStatus());
  container.getModel().addAllAttributes(modelAndView.getModel());
}

function saveFlashAttributes(location: string, call: Call): MaybePromise<void> {
  exposeFlashAttributes(call);
  return RequestContextUtils.saveOutputFlashMap(location, call.request, call.response);
}

function exposeFlashAttributes({ container, request }: Call): void {
  for (const [name, value] of container.getRedirectModel().getFlashAttributes()) {
    RequestContextUtils.getOutputFlashMap(request).put(name, value);
  }
}

/** What is left for the dispatcher to render. */
export function modelAndViewOf(call: Call): ModelAndView | undefined {
  const { container } = call;
  if (container.isRequestHandled()) return undefined;
  if (container.isRedirect()) exposeFlashAttributes(call);
  return new ModelAndView(container.getView(), container.getModel(), container.getStatus());
}
