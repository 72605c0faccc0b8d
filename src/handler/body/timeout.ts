import { LONGEST_TIMER } from '../../core/limits';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';

/** 503: a result did not arrive in time. */
export class AsyncRequestTimeoutException extends ErrorResponseException {
  constructor(timeout: number) {
    super(HttpStatus.SERVICE_UNAVAILABLE, `No result within ${timeout} ms.`, { code: 'WEBMVC_ASYNC_TIMEOUT' });
  }
}

/** "Never" is written as 0, as -1, and as the largest number at hand. */
export function startTimer(timeout: number, expire: () => void): NodeJS.Timeout | undefined {
  return timeout > 0 && timeout <= LONGEST_TIMER ? setTimeout(expire, timeout) : undefined;
}

/** Rejects if the promise takes too long. The work behind it goes on, and its result goes to `onLate`. */
export function withTimeout<T>(promise: Promise<T>, timeout: number, onLate: (value: T) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    let settle = resolve;
    const timer = startTimer(timeout, () => {
      settle = onLate as typeof resolve;
      reject(new AsyncRequestTimeoutException(timeout));
    });
    void Promise.resolve(promise)
      .then((value) => settle(value), reject)
      .finally(() => clearTimeout(timer));
  });
}
