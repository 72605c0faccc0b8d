import { findAnnotation } from '../../core/annotation';
import { classOf } from '../../core/classes';
import { isOfType } from '../../core/contract';
import { causeChain, WebMvcError } from '../../core/errors';
import { andThen, firstAnswer, type MaybePromise } from '../../core/maybe-async';
import { ErrorResponseException, ResponseStatusException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import type { HttpServletRequest } from '../../servlet/request';
import { RequestDispatcher } from '../../servlet/request-dispatcher';
import type { HttpServletResponse } from '../../servlet/response';
import { HandlerExceptionResolver } from '../../spi/handler-exception-resolver';
import { ModelAndView } from '../../spi/model-and-view';
import { RequestContextUtils } from '../../spi/request-context-utils';
import { ResponseStatus } from '../../spi/response-status';
import { AbstractHandlerExceptionResolver } from './abstract-resolver';

/** Answers for a `ResponseStatusException`, or an error whose class has `@ResponseStatus`, also as a cause. */
export class ResponseStatusExceptionResolver extends AbstractHandlerExceptionResolver {
  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | undefined,
    thrown: Error,
  ): MaybePromise<ModelAndView | undefined> {
    for (const error of causeChain(thrown)) {
      if (error instanceof ResponseStatusException) {
        return sendReason(request, response, error, error.getStatusCode(), error.getReason());
      }
      const status = findAnnotation(ResponseStatus, classOf(error));
      if (status)
        return sendReason(request, response, error, status.code ?? HttpStatus.INTERNAL_SERVER_ERROR, status.reason);
    }
    return undefined;
  }
}

/** Answers for the framework's own errors, and any other `ErrorResponseException`, with their status and headers. */
export class DefaultHandlerExceptionResolver extends AbstractHandlerExceptionResolver {
  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | undefined,
    error: Error,
  ): ModelAndView | undefined {
    return error instanceof ErrorResponseException ? send(request, response, error, error.getStatusCode()) : undefined;
  }
}

/** Asks its resolvers in turn. */
export class HandlerExceptionResolverComposite extends AbstractHandlerExceptionResolver {
  private resolvers: readonly HandlerExceptionResolver[] = [];

  getExceptionResolvers(): readonly HandlerExceptionResolver[] {
    return this.resolvers;
  }

  setExceptionResolvers(resolvers: readonly HandlerExceptionResolver[]): void {
    const wrong = resolvers.findIndex((resolver) => !isOfType(resolver, HandlerExceptionResolver));
    if (wrong >= 0) {
      throw new WebMvcError(
        'WEBMVC_WRONG_COMPONENT',
        `Exception resolver ${wrong + 1} of ${resolvers.length} has no resolveException method. Pass an instance.`,
      );
    }
    this.resolvers = resolvers;
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | undefined,
    error: Error,
  ): MaybePromise<ModelAndView | undefined> {
    return firstAnswer(this.resolvers, (resolver) => resolver.resolveException(request, response, handler, error));
  }
}

/** The reason may be a message code. */
function sendReason(
  request: HttpServletRequest,
  response: HttpServletResponse,
  error: Error,
  status: number,
  reason: string | undefined,
): MaybePromise<ModelAndView> {
  const messages = RequestContextUtils.findWebApplicationContext(request);
  if (!reason || !messages) return send(request, response, error, status, reason);
  return andThen(RequestContextUtils.getLocale(request), (locale) =>
    send(request, response, error, status, messages.getMessage(reason, undefined, reason, locale)),
  );
}

function send(
  request: HttpServletRequest,
  response: HttpServletResponse,
  error: Error,
  status: number,
  message?: string,
): ModelAndView {
  if (error instanceof ErrorResponseException) {
    for (const [name, values] of error.getHeaders()) values.forEach((value) => response.addHeader(name, value));
  }
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, error);
  response.sendError(status, message);
  return new ModelAndView();
}
