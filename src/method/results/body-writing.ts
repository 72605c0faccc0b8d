import { andThen, type MaybePromise } from '../../core/maybe-async';
import type { MethodParameter } from '../../core/method-parameter';
import type { HttpHeaders } from '../../http/http-headers';
import type { MediaType } from '../../http/media-type';
import { HandlerMapping } from '../../spi/handler-mapping';
import { writeAdviceIn, writeHookOf } from '../body-advice';
import type { Call, ControllerScope } from '../call';
import { saveFlashAttributes } from './flash';

/** Sends a body as the answer to a call. */
export type Write = (call: Call, body: unknown, status?: number, headers?: HttpHeaders) => MaybePromise<void>;

/** Answers with a body, in a type that the mapping produces, and past any `ResponseBodyAdvice`. */
export function planWriting(returnType: MethodParameter, scope: ControllerScope): Write {
  const advice = writeAdviceIn(scope.advice);
  const { writer } = scope.environment;
  return (call, body, status, headers) => {
    const { container, request, webRequest } = call;
    container.setRequestHandled(true);
    const producible = request.getAttribute<readonly MediaType[]>(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    const advise = advice.length > 0 ? writeHookOf(advice, returnType, webRequest) : undefined;
    const written = writer.writeEntity(status, headers, body, webRequest, producible, advise);
    const location = status !== undefined && status >= 300 && status < 400 ? headers?.getLocation() : undefined;
    return location === undefined ? written : andThen(written, () => saveFlashAttributes(location, call));
  };
}
