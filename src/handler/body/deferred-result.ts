import { isError } from '../../core/errors';
import type { Nullable } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import type { HttpServletRequest } from '../../servlet/request';
import { Callbacks } from './callbacks';

/** 503: a result did not arrive in time. */
export class AsyncRequestTimeoutException extends ErrorResponseException {
  constructor(timeout: number) {
    super(HttpStatus.SERVICE_UNAVAILABLE, `No result within ${timeout} ms.`, { code: 'WEBMVC_ASYNC_TIMEOUT' });
  }
}

type Outcome = { value: unknown } | { error: unknown };

/** A result that other code supplies later. It is then treated as if the handler had returned it. */
export class DeferredResult<T = unknown> {
  private outcome: Outcome | undefined;
  private deliver: ((outcome: Outcome) => void) | undefined;
  private readonly callbacks = new Callbacks();
  private readonly fallback: [] | [unknown];

  /** `timeout` is in milliseconds; 0 means none. Without a `timeoutResult`, which can be a function, time-out is a 503. */
  constructor(
    private readonly timeout?: Nullable<number>,
    ...timeoutResult: [] | [timeoutResult: unknown]
  ) {
    this.fallback = timeoutResult;
  }

  /** False if there is a result already, or the request is over. */
  setResult(result: T): boolean {
    return this.settle({ value: result });
  }

  /** An error goes to the exception handlers; anything else, such as a `ResponseEntity`, is a result. */
  setErrorResult(result: unknown): boolean {
    return this.settle(isError(result) ? { error: result } : { value: result });
  }

  isSetOrExpired(): boolean {
    return this.outcome !== undefined;
  }

  /** The callback may still set a result. */
  onTimeout(callback: () => void): void {
    this.callbacks.add('timeout', callback);
  }

  /** Called if the client leaves. */
  onError(callback: (error: Error) => void): void {
    this.callbacks.add('error', callback);
  }

  /** Called once when the request is over, however it ended. */
  onCompletion(callback: () => void): void {
    this.callbacks.add('completion', callback);
  }

  /** @internal */
  async awaitFor({ exchange }: HttpServletRequest, defaultTimeout: number | undefined): Promise<unknown> {
    const logger = exchange.context.getLogger();
    const timeout = this.timeout ?? defaultTimeout ?? 0;
    const expire = (): void => {
      this.callbacks.run('timeout', logger);
      if (this.outcome) return;
      if (this.fallback.length === 0) this.settle({ error: new AsyncRequestTimeoutException(timeout) });
      else this.settle({ value: Promise.resolve(this.fallback[0]).then(valueOf) });
    };
    const timer = timeout > 0 ? setTimeout(expire, timeout) : undefined;
    exchange.afterResponse(() => this.callbacks.run('completion', logger));
    exchange.onAbort(() => {
      const error = exchange.signal.reason as Error;
      if (this.settle({ error })) this.callbacks.run('error', logger, error);
    });
    const outcome = this.outcome ?? (await new Promise<Outcome>((resolve) => (this.deliver = resolve)));
    clearTimeout(timer);
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  private settle(outcome: Outcome): boolean {
    if (this.outcome) return false;
    this.outcome = outcome;
    this.deliver?.(outcome);
    return true;
  }
}

function valueOf(given: unknown): unknown {
  return typeof given === 'function' ? (given as () => unknown)() : given;
}

/** Rejects if the promise takes too long. The work behind it goes on, but its result is dropped. */
export function withTimeout<T>(promise: Promise<T>, timeout: number, onLate: (value: T) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    let settle = resolve;
    const timer = setTimeout(() => {
      settle = onLate as typeof resolve;
      reject(new AsyncRequestTimeoutException(timeout));
    }, timeout);
    void promise.then((value) => settle(value), reject).then(() => clearTimeout(timer));
  });
}
