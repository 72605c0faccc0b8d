import { causeChain, toError } from '../../core/errors';
import { andThen, forEachInTurn, isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { ClientAbortException } from '../client-abort-exception';
import { DispatcherType, RequestDispatcher } from '../request-dispatcher';
import { dispatcherForPath } from './dispatchers';
import { causeForClient, writeErrorReport } from './error-report';
import type { Exchange, Failure } from './exchange';

// How every request ends, whatever happened to it. Nothing here throws or rejects.

/** With them, a cache could keep a fault, or a client take it for success. */
const SUCCESS_HEADERS = ['Cache-Control', 'Expires', 'ETag', 'Last-Modified', 'Location', 'Content-Range'];

/** Records what was thrown as the request's outcome. */
export function fail(exchange: Exchange, thrown: unknown): void {
  const error = toError(thrown);
  if (error instanceof ErrorResponseException) {
    for (const [name, values] of error.getHeaders())
      values.forEach((value) => exchange.output.headers.add(name, value));
    exchange.failure = { status: error.getStatusCode(), message: undefined, error };
  } else {
    exchange.failure = { status: HttpStatus.INTERNAL_SERVER_ERROR, message: undefined, error };
  }
}

/** Sends the response, or the page for its failure, and cleans up. */
export function conclude(exchange: Exchange): MaybePromise<void> {
  if (exchange.outputError !== undefined && !exchange.failure) fail(exchange, exchange.outputError);
  const sent = exchange.failure ? answerFailure(exchange, exchange.failure) : send(exchange);
  return isPromise(sent) ? sent.then(() => cleanUp(exchange)) : cleanUp(exchange);
}

/** Answers now, although the application is not done. */
export function giveUp(exchange: Exchange, error: ErrorResponseException): void {
  const failure = { status: error.getStatusCode(), message: undefined, error };
  log(exchange, failure);
  void report(exchange, failure);
  exchange.abort(error);
}

function send(exchange: Exchange): MaybePromise<void> {
  if (exchange.ended) return;
  exchange.ended = true;
  try {
    const ending = exchange.output.end();
    if (isPromise(ending)) return ending.catch((error: unknown) => failedToSend(exchange, error));
  } catch (error) {
    return failedToSend(exchange, error);
  }
}

function failedToSend(exchange: Exchange, error: unknown): MaybePromise<void> {
  fail(exchange, error);
  log(exchange, exchange.failure!);
  return report(exchange, exchange.failure!);
}

function answerFailure(exchange: Exchange, sent: Failure): MaybePromise<void> {
  const failure = {
    ...sent,
    error: sent.error ?? exchange.request.getAttribute<Error>(RequestDispatcher.ERROR_EXCEPTION),
  };
  log(exchange, failure);
  if (exchange.ended) return;
  const location = canAnswer(exchange) ? exchange.context.errorPages.find(failure) : undefined;
  if (location === undefined) return report(exchange, failure);
  const shown = tryCatch(
    () => showErrorPage(exchange, failure, location),
    (error) => fail(exchange, error),
  );
  return andThen(shown, () => {
    if (!exchange.failure) return send(exchange);
    const { status, error } = exchange.failure;
    exchange.context.getLogger().error({ err: error }, `The error page ${location} failed with ${status}`);
    return report(exchange, failure);
  });
}

function showErrorPage(exchange: Exchange, failure: Failure, location: string): MaybePromise<void> {
  const { request, response } = exchange;
  startOver(exchange, failure);
  request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, failure.status);
  request.setAttribute(RequestDispatcher.ERROR_MESSAGE, causeForClient(failure).detail);
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, failure.error);
  request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, request.getRequestURI());
  request.setAttribute(RequestDispatcher.ERROR_METHOD, request.getMethod());
  return dispatcherForPath(exchange.context, location).dispatch(DispatcherType.ERROR, request, response);
}

function report(exchange: Exchange, failure: Failure): MaybePromise<void> {
  const { outgoing, output } = exchange;
  // Once the status has left, only a broken connection can tell the client that the body is cut short.
  const cut = (): void => void (outgoing.writableEnded || outgoing.destroy());
  const answer = (): MaybePromise<void> => {
    if (!canAnswer(exchange)) return cut();
    startOver(exchange, failure);
    writeErrorReport(exchange, failure);
    return output.end();
  };
  const sent = tryCatch(answer, () => tryCatch(answer, cut));
  exchange.ended = true;
  return sent;
}

function canAnswer({ outgoing }: Exchange): boolean {
  return !outgoing.headersSent && !outgoing.destroyed;
}

/** Other headers stay: a filter's security, CORS and cookie headers belong on an error too. */
function startOver(exchange: Exchange, { status }: Failure): void {
  const { output } = exchange;
  exchange.decided = false;
  exchange.failure = undefined;
  exchange.response.discardBody();
  output.status = status;
  if (status >= 500) for (const name of SUCCESS_HEADERS) output.headers.remove(name);
  // Otherwise Node would read the rest of the body, to keep the connection.
  if (status === HttpStatus.PAYLOAD_TOO_LARGE) output.headers.set('Connection', 'close');
}

function log({ context, incoming, outgoing, request }: Exchange, { status, message, error }: Failure): void {
  const clientLeft = error !== undefined && causeChain(error).some((link) => link instanceof ClientAbortException);
  const isFault = !clientLeft && (status >= 500 || outgoing.headersSent);
  const outcome = clientLeft ? 'lost its client' : `failed with ${status}`;
  const text = `${incoming.method} ${request.getRequestURI()} ${outcome}${message ? `: ${message}` : ''}`;
  context.getLogger()[isFault ? 'error' : 'debug']({ err: error }, text);
}

function cleanUp(exchange: Exchange): MaybePromise<void> {
  const { cleanUps } = exchange;
  if (!cleanUps) return;
  exchange.cleanUps = undefined;
  return forEachInTurn(cleanUps.reverse(), (step) =>
    tryCatch(step, (err) => exchange.context.getLogger().error({ err }, 'A clean-up after a request failed')),
  );
}
