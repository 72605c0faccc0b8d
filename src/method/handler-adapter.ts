import type { Class } from '../core/classes';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { HandlerAdapter } from '../spi/handler-adapter';
import { HandlerMethod } from '../spi/handler-method';
import type { ModelAndView } from '../spi/model-and-view';
import { ControllerPlan } from './controller-plan';
import { HandlerMethodSupport } from './handler-method-support';
import { HandlerPlan } from './handler-plan';
import { OptionsHandlerMethod } from './mapping/near-miss';

/** Calls the methods of annotated controllers. */
export class RequestMappingHandlerAdapter extends HandlerMethodSupport implements HandlerAdapter {
  private readonly controllers = new WeakMap<Class, ControllerPlan>();
  private readonly plans = new WeakMap<object, HandlerPlan>();

  supports(handler: object): boolean {
    return handler instanceof HandlerMethod;
  }

  prepare(handler: object): void {
    this.planOf(handler as HandlerMethod);
  }

  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
  ): MaybePromise<ModelAndView | undefined> {
    if (handler instanceof OptionsHandlerMethod) return handler.answer(response);
    return this.planOf(handler as HandlerMethod).handle(request, response);
  }

  /** @internal */
  planOf(method: HandlerMethod): HandlerPlan {
    let plan = this.plans.get(method);
    if (!plan) this.plans.set(method, (plan = new HandlerPlan(method, this.controllerOf(method.getBeanType()))));
    return plan;
  }

  private controllerOf(type: Class): ControllerPlan {
    let plan = this.controllers.get(type);
    if (!plan) this.controllers.set(type, (plan = new ControllerPlan(type, this.environment)));
    return plan;
  }
}
