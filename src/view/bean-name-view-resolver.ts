import type { ApplicationContext } from '../context/application-context';
import { isSubtype, isOfType } from '../core/contract';
import { Ordered } from '../core/order';
import { View, ViewResolver } from '../spi/view';

/** Takes a view's name for the name of a bean. */
export class BeanNameViewResolver extends ViewResolver implements Ordered {
  private order = Ordered.LOWEST_PRECEDENCE;
  private context: ApplicationContext | undefined;

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  resolveViewName(viewName: string): View | undefined {
    const { context } = this;
    if (!context?.containsBean(viewName)) return undefined;
    // A name from a URL must not create a bean that is no view.
    if (!context.isSingleton(viewName) && !isSubtype(context.getType(viewName) ?? Object, View)) return undefined;
    const bean = context.getBean(viewName);
    return isOfType(bean, View) ? bean : undefined;
  }

  override describeLookup(viewName: string): string {
    return `a View bean named "${viewName}"`;
  }
}
