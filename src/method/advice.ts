import type { ApplicationContext } from '../context/application-context';
import type { BodyReadHooks } from '../converter/body-reader';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { type AnnotationType, findAnnotation, membersWith } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { isSubtype } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import type { MethodParameter } from '../core/method-parameter';
import { Order, Ordered, orderOf, sortByOrder } from '../core/order';
import { toArray } from '../core/records';
import type { BeforeWrite } from '../handler/body/response-body-writer';
import type { HttpInputMessage } from '../http/messages';
import type { WebRequest } from '../servlet/web-request';
import { HandlerMethod } from '../spi/handler-method';
import { ControllerAdvice, type ControllerAdviceAttributes } from './annotations/controllers';
import { RequestBodyAdvice, ResponseBodyAdvice } from './extension-points';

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

/** The `RequestBodyAdvice` for a parameter, if there is any. */
export function readHooksOf(
  all: readonly Advice[],
  parameter: MethodParameter,
  target: Class,
): BodyReadHooks | undefined {
  const advice = all.filter(({ type }) => isSubtype(type, RequestBodyAdvice));
  if (advice.length === 0) return undefined;
  const beansFor = (converter: HttpMessageConverter): RequestBodyAdvice[] =>
    advice
      .map((each) => each.bean<RequestBodyAdvice>())
      .filter((bean) => bean.supports(parameter, target, classOf(converter)));
  const after = (
    step: 'afterBodyRead' | 'handleEmptyBody',
    body: unknown,
    input: HttpInputMessage,
    converter: HttpMessageConverter,
  ): unknown =>
    passThrough(beansFor(converter), body, (bean, value) =>
      bean[step] ? bean[step](value, input, parameter, target, classOf(converter)) : value,
    );
  return {
    beforeBodyRead: (input, converter) =>
      passThrough(
        beansFor(converter),
        input,
        (bean, value) => bean.beforeBodyRead?.(value, parameter, target, classOf(converter)) ?? value,
      ),
    afterBodyRead: (body, input, converter) => after('afterBodyRead', body, input, converter),
    handleEmptyBody: (input, converter) => after('handleEmptyBody', undefined, input, converter),
  };
}

/** `advice` is all `ResponseBodyAdvice`. */
export function writeHookOf(advice: readonly Advice[], returnType: MethodParameter, request: WebRequest): BeforeWrite {
  return (body, { converter, contentType }) => {
    const converterType = classOf(converter);
    const beans = advice
      .map((each) => each.bean<ResponseBodyAdvice>())
      .filter((bean) => bean.supports(returnType, converterType));
    return passThrough(beans, body, (bean, value) =>
      bean.beforeBodyWrite(value, returnType, contentType, converterType, request.getRequest(), request.getResponse()),
    );
  };
}

export function writeAdviceIn(all: readonly Advice[]): Advice[] {
  return all.filter(({ type }) => isSubtype(type, ResponseBodyAdvice));
}

function passThrough<S, T>(
  steps: readonly S[],
  start: T,
  apply: (step: S, value: T) => MaybePromise<T>,
): MaybePromise<T> {
  return steps.reduce<MaybePromise<T>>((value, step) => andThen(value, (known) => apply(step, known)), start);
}
