import { HttpStatus } from '../../http/http-status';
import type { MvcResult, ResultMatcher } from '../result';
import { ensure, type Expected, expecting } from './expected';

const SERIES = ['1xxInformational', '2xxSuccessful', '3xxRedirection', '4xxClientError', '5xxServerError'] as const;

type PascalCase<Name extends string> = Name extends `${infer Word}_${infer Rest}`
  ? `${PascalCase<Word>}${PascalCase<Rest>}`
  : Capitalize<Lowercase<Name>>;

type NamedMatchers = Record<`is${PascalCase<keyof typeof HttpStatus> | (typeof SERIES)[number]}`, () => ResultMatcher>;

/** Has a method for each `HttpStatus`, such as `isNotFound()`, and each series, such as `is3xxRedirection()`. */
export interface StatusResultMatchers extends NamedMatchers {
  is(status: Expected<number>): ResultMatcher;
  /** The text that was given to `sendError`, or a `@ResponseStatus`'s reason. */
  reason(reason: Expected<string>): ResultMatcher;
}

const statusOf = (result: MvcResult): number => result.getResponse().getStatus();
const is = (expected: Expected<number>): ResultMatcher => expecting('Status', statusOf, expected);

/** Expectations on the status. */
export function status(): StatusResultMatchers {
  const named: Record<string, () => ResultMatcher> = {};
  for (const [name, code] of Object.entries(HttpStatus)) {
    const words = name.split('_').map((word) => word.charAt(0) + word.slice(1).toLowerCase());
    if (typeof code === 'number') named[`is${words.join('')}`] = () => is(code);
  }
  for (const [index, name] of SERIES.entries()) {
    named[`is${name}`] = () => (result) =>
      ensure(Math.floor(statusOf(result) / 100) === index + 1, 'Status', name.slice(0, 3), statusOf(result));
  }
  return {
    ...(named as NamedMatchers),
    is,
    reason: (reason) => expecting('Reason', (result) => result.getResponse().getErrorMessage(), reason),
  };
}
