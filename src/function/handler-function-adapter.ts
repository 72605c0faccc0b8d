import { defaultMessageConverters } from '../converter/default-converters';
import { toError, WebMvcError } from '../core/errors';
import { andThen, isPromise, type MaybePromise, tryCatch } from '../core/maybe-async';
import { type BodySettings, ResponseBodyWriter } from '../handler/body/response-body-writer';
import { withTimeout } from '../handler/body/timeout';
import { ContentNegotiationManager } from '../handler/content-negotiation';
import { ClientAbortException } from '../servlet/client-abort-exception';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { WebRequest } from '../servlet/web-request';
import { HandlerAdapter } from '../spi/handler-adapter';
import { HandlerFunction, nameOf } from './handler-function';
import { type Recovery, REQUEST_ATTRIBUTE } from './routing';
import type { ServerRequest } from './server-request';
import { ServerResponse, type Written } from './server-response';

/** Calls the handler function that a `RouterFunctionMapping` has found, and writes its response. */
export class HandlerFunctionAdapter extends HandlerAdapter {
  private timeout = 0;
  private writer = new ResponseBodyWriter({
    converters: defaultMessageConverters(),
    negotiation: new ContentNegotiationManager(),
    asyncTimeout: undefined,
  });

  /** @internal */
  setBodySettings(settings: BodySettings): void {
    this.writer = new ResponseBodyWriter(settings);
    this.timeout = settings.asyncTimeout ?? 0;
  }

  supports(handler: object): boolean {
    return handler instanceof HandlerFunction;
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, handler: object): Written {
    const serverRequest = request.getAttribute<ServerRequest>(REQUEST_ATTRIBUTE);
    if (!serverRequest) {
      throw new WebMvcError(
        'WEBMVC_BAD_ROUTE',
        `The handler function ${nameOf(handler)} was not found by a router function. Add it to RouterFunctions.route().`,
      );
    }
    return andThen(this.inTime((handler as HandlerFunction).handle(serverRequest), response), (answer) => {
      const webRequest = new WebRequest(request, response);
      const write = (each: ServerResponse): Written => checked(each, handler).writeTo(webRequest, this.writer);
      const { recoveries } = serverRequest.routing;
      if (!recoveries) return write(answer);
      return tryCatch(
        () => write(answer),
        (error) => andThen(recover(error, recoveries, response), write),
      );
    });
  }

  private inTime(answer: MaybePromise<ServerResponse>, response: HttpServletResponse): MaybePromise<ServerResponse> {
    if (this.timeout <= 0 || !isPromise(answer)) return answer;
    return withTimeout(answer, this.timeout, (late) => late instanceof ServerResponse && late.release(response));
  }
}

function checked(answer: unknown, handler: object): ServerResponse {
  if (answer instanceof ServerResponse) return answer;
  throw new WebMvcError(
    'WEBMVC_NO_SERVER_RESPONSE',
    `The handler function (${nameOf(handler)}) or one of its filters returned no ServerResponse. Return one, and end its builder with body(), render() or build().`,
  );
}

function recover(
  error: unknown,
  recoveries: readonly Recovery[],
  response: HttpServletResponse,
): MaybePromise<ServerResponse> {
  if (response.isCommitted() || error instanceof ClientAbortException) throw error;
  for (const recovery of recoveries) {
    const answer = recovery(toError(error));
    if (!answer) continue;
    response.discardBody();
    return answer;
  }
  throw error;
}
