import type { ApplicationContext } from '../context/application-context';
import { type AnnotationType, findAnnotation, membersWith } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { Order, Ordered, orderOf, sortByOrder } from '../core/order';
import { toArray } from '../core/records';
import { HandlerMethod } from '../spi/handler-method';
import { ControllerAdvice, type ControllerAdviceAttributes } from './annotations/controllers';

/** A `@ControllerAdvice` bean. */
export class Advice {
  private constructor(
    private readonly context: ApplicationContext,
    private readonly beanName: string,
    readonly type: Class,
    private readonly selectors: ControllerAdviceAttributes,
  ) {}

  /** Those of a context and its ancestors, in order. */
  static allIn(start: ApplicationContext): Advice[] {
    const found = new Map<string, Advice>();
    for (let context: ApplicationContext | undefined = start; context; context = context.getParent()) {
      for (const name of context.getBeanDefinitionNames()) {
        const type = context.getType(name);
        const selectors = type && findAnnotation(ControllerAdvice, type);
        if (selectors && !found.has(name)) found.set(name, new Advice(context, name, type, selectors));
      }
    }
    return sortByOrder(found.values(), (advice) => advice.order());
  }

  /** Without a controller, as for a 404, only advice for all applies. */
  appliesTo(controller: Class | undefined): boolean {
    const types = toArray(this.selectors.assignableTypes);
    const annotations = toArray(this.selectors.annotations);
    if (types.length + annotations.length === 0) return true;
    if (!controller) return false;
    return (
      types.some((type) => isSubtype(controller, type)) || annotations.some((each) => findAnnotation(each, controller))
    );
  }

  bean<T>(): T {
    return this.context.getBean<T>(this.beanName);
  }

  methodsWith(annotation: AnnotationType): HandlerMethod[] {
    return membersWith(annotation, this.type).map((name) => HandlerMethod.ofBean(this.context, this.beanName, name));
  }

  private order(): number {
    if (this.context.isSingleton(this.beanName)) return orderOf(this.bean());
    return findAnnotation(Order, this.type)?.value ?? Ordered.LOWEST_PRECEDENCE;
  }
}
