import type { ApplicationContext } from '../context/application-context';
import type { HttpServletRequest } from '../servlet/request';
import { HandlerMethod } from '../spi/handler-method';

/** A method of a controller that is no singleton. The request keeps the instance, for its `@ExceptionHandler`s. */
export class ScopedHandlerMethod extends HandlerMethod {
  private readonly attribute: string;

  constructor(
    private readonly context: ApplicationContext,
    private readonly beanName: string,
    methodName: string,
  ) {
    super(Object.create(context.getType(beanName)!.prototype as object) as object, methodName);
    this.attribute = `webmvc.controller.${beanName}`;
  }

  override getBean(): object {
    return this.context.getBean<object>(this.beanName);
  }

  /** For a call of the handler. */
  takeBean(request: HttpServletRequest): object {
    const bean = this.getBean();
    request.setAttribute(this.attribute, bean);
    return bean;
  }

  /** The one that the handler was called on, if it came to that. */
  takenBean(request: HttpServletRequest): object {
    return request.getAttribute<object>(this.attribute) ?? this.getBean();
  }
}
