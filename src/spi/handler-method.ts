import type { ApplicationContext } from '../context/application-context';
import { type AnnotationType, findAnnotation } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { MethodParameter } from '../core/method-parameter';

/** A method of a bean, as interceptors get it for an annotated controller. */
export class HandlerMethod {
  private parameters: readonly MethodParameter[] | undefined;
  private supplyBean: () => object;
  private beanType: Class;

  constructor(
    bean: object,
    private readonly methodName: string,
  ) {
    this.supplyBean = () => bean;
    this.beanType = classOf(bean);
  }

  /** @internal A bean that is no singleton is looked up for each call. */
  static ofBean(context: ApplicationContext, beanName: string, methodName: string): HandlerMethod {
    if (context.isSingleton(beanName)) return new HandlerMethod(context.getBean<object>(beanName), methodName);
    const method = new HandlerMethod(context, methodName);
    method.supplyBean = () => context.getBean<object>(beanName);
    method.beanType = context.getType(beanName)!;
    return method;
  }

  /** @internal For planning a method whose bean only the request will tell. */
  static ofClass(type: Class, methodName: string): HandlerMethod {
    return new HandlerMethod(Object.create(type.prototype as object) as object, methodName);
  }

  getBean(): object {
    return this.supplyBean();
  }

  getBeanType(): Class {
    return this.beanType;
  }

  getMethodName(): string {
    return this.methodName;
  }

  getMethodParameters(): readonly MethodParameter[] {
    return (this.parameters ??= MethodParameter.allOf(this.beanType, this.methodName));
  }

  getMethodAnnotation<A extends object>(annotation: AnnotationType<A>): A | undefined {
    return findAnnotation(annotation, this.beanType, this.methodName);
  }

  hasMethodAnnotation(annotation: AnnotationType): boolean {
    return this.getMethodAnnotation(annotation) !== undefined;
  }

  /** The annotation of the method, else of its class. */
  findAnnotation<A extends object>(annotation: AnnotationType<A>): A | undefined {
    return this.getMethodAnnotation(annotation) ?? findAnnotation(annotation, this.beanType);
  }

  toString(): string {
    return `${this.beanType.name}.${this.methodName}`;
  }
}
