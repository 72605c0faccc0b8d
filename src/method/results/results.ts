import { type Class, classOf } from '../../core/classes';
import { emittedReturnType } from '../../core/emitted-types';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import { MethodParameter } from '../../core/method-parameter';
import { DeferredResult } from '../../handler/body/deferred-result';
import { releaseBody } from '../../handler/body/release';
import { HttpStatus } from '../../http/http-status';
import { ResponseEntity } from '../../http/response-entity';
import type { HandlerMethod } from '../../spi/handler-method';
import { ModelAndView } from '../../spi/model-and-view';
import { ResponseStatus, type ResponseStatusAttributes } from '../../spi/response-status';
import { View } from '../../spi/view';
import { ResponseBody } from '../annotations/controllers';
import type { Call, ControllerScope } from '../call';
import { planWriting, type Write } from './body-writing';
import { exposeFlashAttributes } from './flash';
import { type Handling, planHandling } from './handlings';

/** What becomes of the values that one method returns. It goes by their class, as `Promise<T>` hides `T`. */
export class Results {
  readonly isBody: boolean;
  private readonly status: ResponseStatusAttributes | undefined;
  /** Whether returning nothing is a complete answer, rather than a call for the default view. */
  private readonly nothingIsAnswer: boolean;
  private readonly writeNothing: Write;
  private readonly handlings = new WeakMap<Class, Handling>();

  constructor(
    private readonly method: HandlerMethod,
    private readonly scope: ControllerScope,
  ) {
    const declared = emittedReturnType(method.getBeanType(), method.getMethodName());
    this.isBody = method.findAnnotation(ResponseBody) !== undefined;
    this.status = method.findAnnotation(ResponseStatus);
    this.nothingIsAnswer = this.status !== undefined || declared === ModelAndView || declared === ResponseEntity;
    this.writeNothing = planWriting(this.returnType(undefined), scope);
  }

  handle(value: unknown, call: Call): MaybePromise<void> {
    const { container, response } = call;
    if (response.exchange.decided) return this.drop(value, call);
    if (this.status) {
      const { code = HttpStatus.INTERNAL_SERVER_ERROR, reason } = this.status;
      if (reason) return this.sendError(code, reason, value, call);
      response.setStatus(code);
      if (!this.isBody) call.request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, code);
    }
    if (value == null) return this.handleNothing(call);
    container.setRequestHandled(false);
    const type = classOf(value);
    let handling = this.handlings.get(type);
    if (!handling) this.handlings.set(type, (handling = this.plan(value, type)));
    return handling(value, call);
  }

  private handleNothing(call: Call): MaybePromise<void> {
    const { container, webRequest, response } = call;
    if (this.nothingIsAnswer || webRequest.isNotModified() || response.isCommitted()) container.setRequestHandled(true);
    // Advice may still put an envelope around it.
    else if (this.isBody && !container.isRequestHandled()) return this.writeNothing(call, undefined);
  }

  /** The reason may be a message code. */
  private sendError(status: number, reason: string, value: unknown, call: Call): MaybePromise<void> {
    this.drop(value, call);
    return andThen(call.locale(), (locale) =>
      call.response.sendError(status, this.scope.environment.context.getMessage(reason, undefined, reason, locale)),
    );
  }

  /** An error or a redirect is the answer, whatever was returned. */
  private drop(value: unknown, { container, response }: Call): void {
    container.setRequestHandled(true);
    releaseBody(value, response);
  }

  /** `sample` is the first value of its class. */
  private plan(sample: unknown, type: Class): Handling {
    const { method, scope, isBody } = this;
    if (!(sample instanceof DeferredResult))
      return planHandling(sample, { method, returnType: this.returnType(type), scope, isBody });
    return async (result, call) =>
      this.handle(await (result as DeferredResult).awaitFor(call.response, scope.environment.asyncTimeout), call);
  }

  private returnType(type: Class | undefined): MethodParameter {
    return MethodParameter.forReturnValue(this.method.getBeanType(), this.method.getMethodName(), type);
  }
}

/** What is left for the dispatcher to render. */
export function modelAndViewOf(call: Call): ModelAndView | undefined {
  const { container } = call;
  if (container.isRequestHandled()) return undefined;
  if (container.isRedirect()) exposeFlashAttributes(call);
  return new ModelAndView(container.getView(), container.getModel(), container.getStatus());
}
