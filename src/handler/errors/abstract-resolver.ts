import { type Class, classOf } from '../../core/classes';
import { isSubtype } from '../../core/contract';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import { Ordered } from '../../core/order';
import type { HttpServletRequest } from '../../servlet/request';
import type { HttpServletResponse } from '../../servlet/response';
import { HandlerExceptionResolver } from '../../spi/handler-exception-resolver';
import { HandlerMethod } from '../../spi/handler-method';
import type { ModelAndView } from '../../spi/model-and-view';

/** An exception resolver with an order, which can be limited to some handlers. */
export abstract class AbstractHandlerExceptionResolver extends HandlerExceptionResolver implements Ordered {
  private order = Ordered.LOWEST_PRECEDENCE;
  private mappedHandlerClasses: readonly Class[] | undefined;

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  /** Limits it to handlers, or annotated controllers, of these classes. */
  setMappedHandlerClasses(...classes: Class[]): void {
    this.mappedHandlerClasses = classes;
  }

  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | undefined,
    error: Error,
  ): MaybePromise<Nullable<ModelAndView>> {
    const owner = handler instanceof HandlerMethod ? handler.getBeanType() : classOf(handler);
    const applies = this.mappedHandlerClasses?.some((type) => handler && isSubtype(owner, type)) ?? true;
    return applies ? this.doResolveException(request, response, handler, error) : undefined;
  }

  protected abstract doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | undefined,
    error: Error,
  ): MaybePromise<Nullable<ModelAndView>>;
}
