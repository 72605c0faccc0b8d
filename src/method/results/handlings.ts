import { isOfType } from '../../core/contract';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import type { MethodParameter } from '../../core/method-parameter';
import { isPlainObject } from '../../core/records';
import { ResponseBodyEmitter } from '../../handler/body/emitter';
import { StreamingResponseBody } from '../../handler/body/streaming-response-body';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpEntity } from '../../http/http-entity';
import { HttpHeaders } from '../../http/http-headers';
import { ProblemDetail } from '../../http/problem-detail';
import { BodyBuilder, ResponseEntity } from '../../http/response-entity';
import type { HandlerMethod } from '../../spi/handler-method';
import { conventionalName, Model } from '../../spi/model';
import { ModelAndView } from '../../spi/model-and-view';
import { View } from '../../spi/view';
import { ModelAttribute } from '../annotations/parameters';
import type { Call, ControllerScope } from '../call';
import { planWriting, type Write } from './body-writing';

/** What is done with every value of one class that a method returns. */
export type Handling<T = unknown> = (value: T, call: Call) => MaybePromise<void>;

/** A method's return value, with what a planner needs to know around it. */
interface ResultSite {
  readonly method: HandlerMethod;
  readonly returnType: MethodParameter;
  readonly scope: ControllerScope;
  readonly isBody: boolean;
}

/** The first kind that takes the value wins. */
export function planHandling(sample: unknown, site: ResultSite): Handling {
  if (sample instanceof BodyBuilder)
    throw unsupported(site, 'the builder of a ResponseEntity. End it with .build() or .body(…)');
  const write = planWriting(site.returnType, site.scope);
  return (planPage(sample) ??
    planResponse(sample, write) ??
    planAnnotated(site, write) ??
    planUnannotated(sample, site, write)) as Handling;
}

/** These are about a view, even in a `@RestController`. */
function planPage(sample: unknown): Handling<never> | undefined {
  if (sample instanceof ModelAndView) return takeModelAndView;
  if (sample instanceof View) return (view: View, { container }) => container.setView(view);
  if (sample instanceof Model)
    return (model: Model, { container }) => void container.getModel().addAllAttributes(model.asMap());
  return undefined;
}

/** These are a whole response, even without `@ResponseBody`. */
function planResponse(sample: unknown, write: Write): Handling<never> | undefined {
  if (sample instanceof ResponseEntity)
    return (entity: ResponseEntity, call) => write(call, entity.getBody(), entity.getStatusCode(), headersOf(entity));
  if (sample instanceof HttpEntity)
    return (entity: HttpEntity, call) => write(call, entity.getBody(), undefined, headersOf(entity));
  if (sample instanceof HttpHeaders) return (headers: HttpHeaders, call) => write(call, undefined, undefined, headers);
  if (sample instanceof ProblemDetail)
    return (problem: ProblemDetail, call) => write(call, problem, problem.getStatus());
  if (sample instanceof ErrorResponseException)
    return (error: ErrorResponseException, call) =>
      write(call, error.getBody(), error.getStatusCode(), error.getHeaders());
  return sample instanceof ResponseBodyEmitter ? (emitter, call) => write(call, emitter) : undefined;
}

function planAnnotated({ method, isBody }: ResultSite, write: Write): Handling | undefined {
  const attribute = method.getMethodAnnotation(ModelAttribute);
  if (!attribute) return isBody ? (body, call) => write(call, body) : undefined;
  return (value, { container }) => void container.addAttribute(attribute.name ?? conventionalName(value), value);
}

function planUnannotated(sample: unknown, site: ResultSite, write: Write): Handling<never> {
  if (typeof sample === 'string') return (name: string, { container }) => container.setViewName(name);
  const { returnType, scope } = site;
  const custom = scope.environment.returnValueHandlers.find((handler) => handler.supportsReturnType(returnType));
  if (custom) return (value, call) => custom.handleReturnValue(value, returnType, call.container, call.webRequest);
  if (typeof sample !== 'object')
    throw unsupported(site, `a ${typeof sample}, which is no view. For a body, add @ResponseBody`);
  // An object literal may be any of these, so its class settles nothing.
  return (value: object, call) => {
    if (isOfType(value, View)) return call.container.setView(value);
    if (isOfType(value, StreamingResponseBody)) return write(call, value);
    const model = call.container.getModel();
    if (isPlainObject(value) || value instanceof Map) model.addAllAttributes(value as Map<string, unknown>);
    else model.addAttribute(value);
  };
}

function takeModelAndView(modelAndView: ModelAndView, { container }: Call): void {
  container.setView(modelAndView.getView() ?? modelAndView.getViewName());
  container.setStatus(modelAndView.getStatus());
  container.getModel().addAllAttributes(modelAndView.getModel());
}

function headersOf(entity: HttpEntity): HttpHeaders | undefined {
  return entity.hasHeaders() ? entity.getHeaders() : undefined;
}

function unsupported({ method }: ResultSite, what: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_RETURN_VALUE', `${String(method)} returned ${what}.`);
}
