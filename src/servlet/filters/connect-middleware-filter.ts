import type { IncomingMessage, ServerResponse } from 'node:http';
import { WebMvcError } from '../../core/errors';
import { type MaybePromise, tryCatch } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { ClientAbortException } from '../client-abort-exception';
import type { Exchange } from '../container/exchange';
import type { FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { OncePerRequestFilter } from './once-per-request-filter';

/** A `(req, res, next)` function. It is typed as a method, so that middleware typed for Express fits too. */
export type ConnectMiddleware = {
  handle(req: IncomingMessage, res: ServerResponse, next: (error?: unknown) => void): unknown;
}['handle'];

type Step = () => MaybePromise<void>;

/** Runs Connect-style middleware, such as `helmet()` or `compression()`, on Node's own request and response. */
export class ConnectMiddlewareFilter extends OncePerRequestFilter {
  constructor(private readonly middleware: ConnectMiddleware) {
    super();
    if (typeof middleware === 'function' && middleware.length <= 3) return;
    throw new WebMvcError(
      'WEBMVC_WRONG_COMPONENT',
      'ConnectMiddlewareFilter takes a (req, res, next) function. For errors, use an error page or an @ExceptionHandler.',
    );
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const turn = new Turn(request.exchange);
    const next = (error?: unknown): void => {
      if (error && error !== 'route') turn.fail(error);
      else turn.end(() => (turn.isAnswered() ? undefined : chain.doFilter(request, response)));
    };
    void tryCatch(
      () => this.middleware(request.getNativeRequest(), response.getNativeResponse(), next),
      (error) => turn.fail(error),
    );
    return turn.outcome();
  }
}

/** The time in which a middleware has the response: until it calls `next` or fails, or the response closes. */
class Turn {
  private isOver = false;
  private result: MaybePromise<void> = undefined;
  private resume: ((step: Step) => void) | undefined;

  constructor(private readonly exchange: Exchange) {
    exchange.output.lend();
  }

  /** Only the first end counts. */
  end(step: Step): void {
    if (this.isOver) return;
    this.isOver = true;
    this.exchange.output.reclaim();
    if (this.resume) this.resume(step);
    else this.result = tryCatch(step, (error) => Promise.reject(error));
  }

  fail(err: unknown): void {
    if (!this.isOver) return this.end(() => Promise.reject(withStatus(err)));
    this.exchange.context.getLogger().error({ err }, 'A middleware failed after it had passed the request on');
  }

  isAnswered(): boolean {
    return this.exchange.ended || this.exchange.outgoing.writableEnded;
  }

  /** A late step goes through a promise, which restores this request's async context whoever called `next`. */
  outcome(): MaybePromise<void> {
    if (this.isOver) return this.result;
    const { outgoing } = this.exchange;
    const closed = (): void =>
      this.end(() => (outgoing.writableFinished ? undefined : Promise.reject(new ClientAbortException())));
    const ended = new Promise<Step>((resolve) => (this.resume = resolve));
    if (outgoing.destroyed) closed();
    else outgoing.once('close', closed);
    return ended.then((step) => {
      outgoing.off('close', closed);
      return step();
    });
  }
}

/** Connect's convention: an error may name its status and headers, and whether a client may read its message. */
function withStatus(error: unknown): unknown {
  const { statusCode, status = statusCode, expose, message, headers } = Object(error) as Record<string, unknown>;
  const isErrorStatus = typeof status === 'number' && Number.isInteger(status) && status >= 400 && status <= 599;
  if (!isErrorStatus || error instanceof ErrorResponseException) return error;
  return new ErrorResponseException(status, expose === true ? String(message) : undefined, {
    code: 'WEBMVC_MIDDLEWARE_REFUSED',
    cause: error,
    headers: Object.fromEntries(Object.entries(headers ?? {}).map(([name, value]) => [name, String(value)])),
  });
}
