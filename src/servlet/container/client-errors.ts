import type { ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Limits } from '../../core/limits';
import { ErrorResponseException } from '../../http/error-response-exception';
import { LimitExceededException } from '../../http/exceptions';
import { HttpStatus, reasonPhrase } from '../../http/http-status';
import type { ServletContext } from '../servlet-context';
import { closeLingering } from './lingering-close';

/** Node has no public way from a connection to the response that has its turn. */
type Connection = Duplex & { _httpMessage?: ServerResponse | null };
type ClientError = NodeJS.ErrnoException & { reason?: string };

const TIMED_OUT = 'ERR_HTTP_REQUEST_TIMEOUT';

/** Answers what Node refuses before the application sees it. Node's own answer has no body, so it names no cause. */
export function answerClientError(context: ServletContext, error: ClientError, socket: Connection): void {
  // The parser fails again on each chunk that arrives after the answer.
  if (socket.writableEnded) return;
  const refusal = refusalOf(error, context.getLimits(), socket);
  if (!refusal || !socket.writable || socket._httpMessage?.headersSent) return void socket.destroy();
  context.getLogger().debug({ err: refusal }, `A request was refused with ${refusal.getStatusCode()}`);
  socket.write(format(refusal));
  // After a timeout the parser still works, and must not get to serve the request after all.
  if (error.code === TIMED_OUT) socket.destroy();
  else closeLingering(socket);
}

function refusalOf(error: ClientError, limits: Limits, socket: Connection): ErrorResponseException | undefined {
  const exceeded = (limit: keyof Limits, status: number): ErrorResponseException =>
    new LimitExceededException(limit, limits[limit], status);
  if (error.code === 'HPE_HEADER_OVERFLOW') return exceeded('headerSize', HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE);
  if (error.code === TIMED_OUT) {
    const isInHeaders = !socket._httpMessage && limits.headersTimeout <= limits.requestTimeout;
    return exceeded(isInHeaders ? 'headersTimeout' : 'requestTimeout', HttpStatus.REQUEST_TIMEOUT);
  }
  if (!error.code?.startsWith('HPE_')) return undefined;
  return new ErrorResponseException(HttpStatus.BAD_REQUEST, `The request is not valid HTTP: ${error.reason}.`, {
    code: 'WEBMVC_MALFORMED_REQUEST',
  });
}

function format(refusal: ErrorResponseException): string {
  const status = refusal.getStatusCode();
  const body = JSON.stringify(refusal.getBody());
  return [
    `HTTP/1.1 ${status} ${reasonPhrase(status)}`,
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
    '',
    body,
  ].join('\r\n');
}
