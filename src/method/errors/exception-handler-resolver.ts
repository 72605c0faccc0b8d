import { type Class, classOf } from '../../core/classes';
import { causeChain } from '../../core/errors';
import { andThen, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { ACCEPT_ALL } from '../../http/accept';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import type { MediaType } from '../../http/media-type';
import type { HttpServletRequest } from '../../servlet/request';
import type { HttpServletResponse } from '../../servlet/response';
import { addVary } from '../../servlet/vary';
import { WebRequest } from '../../servlet/web-request';
import type { HandlerExceptionResolver } from '../../spi/handler-exception-resolver';
import { HandlerMapping } from '../../spi/handler-mapping';
import { HandlerMethod } from '../../spi/handler-method';
import { ModelAndView } from '../../spi/model-and-view';
import { findAnnotation, membersWith } from '../../core/annotation';
import { Controller } from '../../spi/controller';
import type { Advice } from '../advice';
import { ExceptionHandler } from '../annotations/controllers';
import { Call, type ControllerScope } from '../call';
import { HandlerMethodSupport } from '../handler-method-support';
import { RedirectAttributes } from '../redirect-attributes';
import { modelAndViewOf } from '../results/results';
import { ScopedHandlerMethod } from '../scoped-handler-method';
import { type ExceptionHandlerMethod, ExceptionHandlers, type Failure } from './exception-handlers';

/** Stands for the controller of a request that has none. */
class NoController {}

/** Calls `@ExceptionHandler` methods: the controller's own first, then those of the advice in order. */
export class ExceptionHandlerExceptionResolver extends HandlerMethodSupport implements HandlerExceptionResolver {
  private readonly byController = new WeakMap<Class, readonly ExceptionHandlers[]>();
  private readonly byAdvice = new Map<Advice, ExceptionHandlers>();

  /** Plans them all now, so that a mistake in one stops the start. */
  afterSingletonsInstantiated(): void {
    const { context, advice } = this.environment;
    for (const each of advice) this.handlersOfAdvice(each);
    for (const name of context.getBeanDefinitionNames()) {
      const type = context.getType(name);
      if (type && findAnnotation(Controller, type)) this.handlersFor(type);
    }
  }

  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | undefined,
    error: Error,
  ): MaybePromise<ModelAndView | undefined> {
    const isMethod = handler instanceof HandlerMethod;
    const candidates = this.handlersFor(isMethod ? handler.getBeanType() : handler ? classOf(handler) : NoController);
    if (candidates.length === 0) return undefined;
    const accepted = this.acceptedBy(new WebRequest(request, response));
    for (const handlers of candidates) {
      if (handlers.negotiates(error)) addVary(response, 'Accept');
      const found = handlers.find(error, accepted);
      if (!found) continue;
      // Otherwise Node would read the rest of the body, to keep the connection.
      if (isTooLarge(error)) response.setHeader('Connection', 'close');
      const controller = handlers.isOfController ? controllerOf(handler, request) : undefined;
      const call = new Call(request, response, controller, this.scopeOf([]));
      return this.invoke(found.method, call, { errors: causeChain(error), matched: found.matched, handler });
    }
    return undefined;
  }

  /** A handler that fails, or throws the error again, leaves that error to the next resolver. */
  private invoke(
    { invocable, results, produces }: ExceptionHandlerMethod,
    call: Call,
    failure: Failure,
  ): MaybePromise<ModelAndView | undefined> {
    const { request, response } = call;
    const status = response.getStatus();
    request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, produces);
    return tryCatch<ModelAndView | undefined>(
      () => {
        const handled = andThen(invocable.invoke(call, failure), (value) => results.handle(value, call));
        const printed = andThen(handled, () => this.printRedirectAttributes(call));
        return andThen(printed, () => modelAndViewOf(call) ?? new ModelAndView());
      },
      (err) => {
        if (!failure.errors.includes(err as Error))
          this.environment.context.getLogger().warn({ err }, `${String(invocable.method)} failed`);
        if (response.isCommitted()) throw failure.errors[0]!;
        response.discardBody();
        response.setStatus(status);
        return undefined;
      },
    );
  }

  private printRedirectAttributes(call: Call): MaybePromise<void> {
    const model = call.container.isRedirect() && call.container.getModel();
    if (model instanceof RedirectAttributes)
      return andThen(call.locale(), (locale) => model.print(this.environment.conversionService, locale));
  }

  private acceptedBy(request: WebRequest): readonly MediaType[] {
    try {
      return this.environment.negotiation.resolveMediaTypes(request);
    } catch {
      // That may be the very error to handle.
      return ACCEPT_ALL;
    }
  }

  private handlersFor(type: Class): readonly ExceptionHandlers[] {
    let handlers = this.byController.get(type);
    if (handlers) return handlers;
    const advice = this.environment.advice.filter((each) => each.appliesTo(type === NoController ? undefined : type));
    const own = membersWith(ExceptionHandler, type).map((name) => HandlerMethod.ofClass(type, name));
    handlers = [
      ...(own.length > 0 ? [new ExceptionHandlers(own, true, this.scopeOf(advice))] : []),
      ...advice.map((each) => this.handlersOfAdvice(each)),
    ];
    this.byController.set(type, handlers);
    return handlers;
  }

  private handlersOfAdvice(advice: Advice): ExceptionHandlers {
    let handlers = this.byAdvice.get(advice);
    if (handlers) return handlers;
    const scope = this.scopeOf(
      this.environment.advice.filter((each) => each === advice || each.appliesTo(advice.type)),
    );
    this.byAdvice.set(advice, (handlers = new ExceptionHandlers(advice.methodsWith(ExceptionHandler), false, scope)));
    return handlers;
  }

  private scopeOf(advice: readonly Advice[]): ControllerScope {
    return { environment: this.environment, advice, binderInitializers: [] };
  }
}

function controllerOf(handler: object | undefined, request: HttpServletRequest): object | undefined {
  if (handler instanceof ScopedHandlerMethod) return handler.takenBean(request);
  return handler instanceof HandlerMethod ? handler.getBean() : handler;
}

function isTooLarge(error: Error): boolean {
  return error instanceof ErrorResponseException && error.getStatusCode() === HttpStatus.PAYLOAD_TOO_LARGE;
}
