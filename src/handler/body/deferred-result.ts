import { isError, WebMvcError } from '../../core/errors';
import type { Nullable } from '../../core/maybe-async';
import type { HttpServletResponse } from '../../servlet/response';
import { Callbacks } from './callbacks';
import { AsyncRequestTimeoutException, startTimer } from './timeout';

/** A result that other code supplies later. It is then treated as if the handler had returned it. */
export class DeferredResult<T = unknown> {
  private outcome: { value: unknown } | undefined;
  private wake: (() => void) | undefined;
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
    return this.settle(result);
  }

  /** An error goes to the exception handlers; anything else, such as a `ResponseEntity`, is a result. */
  setErrorResult(result: unknown): boolean {
    return this.settle(result);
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
  async awaitFor({ exchange }: HttpServletResponse, defaultTimeout: number | undefined): Promise<unknown> {
    if (this.wake && !this.outcome) throw sharedResult('DeferredResult');
    const logger = exchange.context.getLogger();
    const timeout = this.timeout ?? defaultTimeout ?? 0;
    const timer = startTimer(timeout, () => {
      this.callbacks.run('timeout', logger);
      if (this.outcome) return;
      if (this.fallback.length === 0) this.settle(new AsyncRequestTimeoutException(timeout));
      else this.settle(Promise.resolve(this.fallback[0]).then(valueOf));
    });
    exchange.afterResponse(() => this.callbacks.run('completion', logger));
    exchange.onAbort(() => {
      const error = exchange.signal.reason as Error;
      if (this.settle(error)) this.callbacks.run('error', logger, error);
    });
    if (!this.outcome) await new Promise<void>((resolve) => (this.wake = resolve));
    clearTimeout(timer);
    const value = await this.outcome!.value;
    if (isError(value)) throw value;
    return value;
  }

  /** @internal Ends one that nobody will wait for, and gives the result that it has. */
  release({ exchange }: HttpServletResponse): unknown {
    this.settle(undefined);
    this.callbacks.run('completion', exchange.context.getLogger());
    return this.outcome!.value;
  }

  private settle(value: unknown): boolean {
    if (this.outcome) return false;
    this.outcome = { value };
    this.wake?.();
    return true;
  }
}

/** The second request would otherwise take the first one's place, and leave it waiting for ever. */
export function sharedResult(kind: string): WebMvcError {
  return new WebMvcError(
    'WEBMVC_BAD_RETURN_VALUE',
    `This ${kind} is serving another request already. Create one for each request.`,
  );
}

function valueOf(given: unknown): unknown {
  return typeof given === 'function' ? (given as () => unknown)() : given;
}
