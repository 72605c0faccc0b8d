import { type ErrorCode, toError, WebMvcError } from '../core/errors';
import { describeExchange } from './print';
import type { MvcResult } from './result';

const LONGEST_BODY = 4000;

/** What a built-in matcher throws, before the exchange and the test's line are added. */
export class Mismatch extends Error {}

/** A line of a test. It has to be noted during the call: by the time that a response has come, the stack is gone. */
export class CallSite {
  stack = '';

  constructor(callee: (...args: never[]) => unknown) {
    Error.captureStackTrace(this, callee);
  }

  /** An error that shows the exchange, and seems thrown from this line. */
  failure(code: ErrorCode, problem: string, result: MvcResult, cause?: unknown): WebMvcError {
    const message = `${problem}\n\n${describeExchange(result, LONGEST_BODY)}\n`;
    const error = new WebMvcError(code, message, cause === undefined ? undefined : { cause });
    error.stack = [`${error.name}: ${error.message}`, ...this.stack.split('\n').slice(1)].join('\n');
    return error;
  }

  unmet(thrown: unknown[], result: MvcResult): WebMvcError {
    const problem = thrown.map((each) => toError(each).message).join('\n');
    const cause = thrown.find((each) => !(each instanceof Mismatch));
    return this.failure('WEBMVC_EXPECTATION_FAILED', problem, result, cause);
  }
}
