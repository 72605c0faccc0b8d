import type { BodyReadHooks } from '../converter/body-reader';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { type Class, classOf } from '../core/classes';
import { isSubtype } from '../core/contract';
import { andThen, type MaybePromise } from '../core/maybe-async';
import type { MethodParameter } from '../core/method-parameter';
import type { BeforeWrite } from '../handler/body/response-body-writer';
import type { HttpInputMessage } from '../http/messages';
import type { WebRequest } from '../servlet/web-request';
import type { Advice } from './advice';
import { RequestBodyAdvice, ResponseBodyAdvice } from './extension-points';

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

/** Those that are `ResponseBodyAdvice`. */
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
