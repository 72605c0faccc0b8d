import { causeChain, toError } from '../../core/errors';
import { andThen, isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { ClientAbortException } from '../client-abort-exception';
import { DispatcherType, RequestDispatcher } from '../request-dispatcher';
import { explained } from './development';
import { dispatcherForPath } from './dispatchers';
import { causeForClient, writeErrorReport } from './error-report';
import type { Exchange, Failure } from './exchange';
import { lingerAfterResponse } from './lingering-close';
import { hasBody } from './request-body';

// How every request ends, whatever happened to it. Should any of this fail too, `breakOff` is the last resort.

/** With them, a cache could keep a fault, or a client take it for success. */
const SUCCESS_HEADERS = ['Cache-Control', 'Expires', 'ETag', 'Last-Modified', 'Location', 'Content-Range'];

/** Records what was thrown as the request's outcome. It never throws. */
export function fail(exchange: Exchange, thrown: unknown): void {
  try {
    exchange.failure = failureOf(toError(thrown));
    if (!(thrown instanceof ErrorResponseException)) return;
    for (const [name, values] of thrown.getHeaders())
      values.forEach((value) => exchange.output.headers.add(name, value));
  } catch (error) {
    exchange.failure = { status: HttpStatus.INTERNAL_SERVER_ERROR, message: undefined, error: error as Error };
  }
}

function failureOf(error: Error): Failure {
  const status = error instanceof ErrorResponseException ? error.getStatusCode() : HttpStatus.INTERNAL_SERVER_ERROR;
  return { status, message: undefined, error };
}

/** Sends the response, or the page for its failure, and cleans up. */
export function conclude(exchange: Exchange): MaybePromise<void> {
  if (exchange.outputError !== undefined && !exchange.failure) fail(exchange, exchange.outputError);
  const sent = exchange.failure ? answerFailure(exchange, exchange.failure) : send(exchange);
  return isPromise(sent) ? sent.then(() => cleanUp(exchange)) : cleanUp(exchange);
}

/** Answers now and cleans up, although the application is not done. */
export function giveUp(exchange: Exchange, error: ErrorResponseException): void {
  const failure = (exchange.failure = failureOf(error));
  exchange.observation?.noteOutcome();
  log(exchange, failure);
  exchange.output.dropCommitHooks();
  void report(exchange, failure);
  exchange.abort(error);
  cleanUpAtOnce(exchange);
}

/** Answers without involving the application. */
export function turnAway(exchange: Exchange, error: ErrorResponseException): void {
  void report(exchange, failureOf(error));
}

/** Ends a response properly where it is. To the application, it is as if the client had left. */
export function endEarly(exchange: Exchange): void {
  if (exchange.ended || exchange.failure) return;
  void send(exchange);
  exchange.abort(new ClientAbortException());
}

/** For a request that could not even be failed. */
export function breakOff(exchange: Exchange, err: unknown): void {
  exchange.ended = true;
  cut(exchange);
  exchange.context.getLogger().error({ err }, `${describe(exchange)} could not be answered`);
  cleanUpAtOnce(exchange);
}

function send(exchange: Exchange): MaybePromise<void> {
  if (exchange.ended) return;
  exchange.ended = true;
  try {
    const ending = endOutput(exchange);
    if (isPromise(ending)) return ending.catch((error: unknown) => failedToSend(exchange, error));
  } catch (error) {
    return failedToSend(exchange, error);
  }
}

function endOutput(exchange: Exchange): MaybePromise<void> {
  const { incoming, output } = exchange;
  if (output.status < 400) return output.end();
  // To keep the connection, Node would have to read the rest of the body.
  const isArriving = !incoming.complete && hasBody(incoming);
  if (output.status === HttpStatus.PAYLOAD_TOO_LARGE || (isArriving && incoming.readableDidRead))
    exchange.endConnection();
  if (isArriving) lingerAfterResponse(incoming);
  return output.end();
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
  const location = canAnswer(exchange) ? exchange.context.errorPages.find(exchange, failure) : undefined;
  if (location === undefined) return andThen(explained(exchange, failure), (known) => report(exchange, known));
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
  const answer = (): MaybePromise<void> => {
    if (!canAnswer(exchange)) return cut(exchange);
    startOver(exchange, failure);
    writeErrorReport(exchange, failure);
    return endOutput(exchange);
  };
  // A commit hook that fails is not run again, so a second try can succeed.
  const sent = tryCatch(answer, () => tryCatch(answer, () => cut(exchange)));
  exchange.ended = true;
  return sent;
}

/** Once the status has left, only a broken connection can tell the client that the body is cut short. */
function cut({ outgoing }: Exchange): void {
  if (!outgoing.writableEnded) outgoing.destroy();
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
}

function log(exchange: Exchange, { status, message, error }: Failure): void {
  const clientLeft = error !== undefined && causeChain(error).some((link) => link instanceof ClientAbortException);
  const isFault = !clientLeft && (status >= 500 || exchange.outgoing.headersSent);
  const outcome = clientLeft ? 'lost its client' : `failed with ${status}`;
  const text = `${describe(exchange)} ${outcome}${message ? `: ${message}` : ''}`;
  exchange.context.getLogger()[isFault ? 'error' : 'debug']({ err: error }, text);
}

function describe({ incoming, request }: Exchange): string {
  return `${incoming.method} ${request.getRequestURI()}`;
}

/** Last in, first out. Each is taken off as it begins, so that if it hangs, `giveUp` finds the rest. */
function cleanUp(exchange: Exchange): MaybePromise<void> {
  const step = exchange.cleanUps?.pop();
  return step && andThen(attempt(exchange, step), () => cleanUp(exchange));
}

function cleanUpAtOnce(exchange: Exchange): void {
  for (const step of exchange.cleanUps?.splice(0).reverse() ?? []) void attempt(exchange, step);
}

function attempt({ context }: Exchange, step: () => MaybePromise<void>): MaybePromise<void> {
  return tryCatch(step, (err) => context.getLogger().error({ err }, 'A clean-up after a request failed'));
}
