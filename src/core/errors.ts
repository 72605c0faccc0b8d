import { inspect, types } from 'node:util';

/** Identifies a kind of error for good. `docs/errors.md` lists them all. */
export type ErrorCode = `WEBMVC_${string}`;

/** The base of every error that the framework throws. The message starts with the code. */
export class WebMvcError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`${code}: ${message}`, options);
    Object.defineProperty(this, 'name', { value: new.target.name, configurable: true, writable: true });
  }

  /** @internal Names the culprit, for an error from code that could not know it. */
  blame(culprit: string): void {
    const message = this.message.replace(`${this.code}: `, () => `${this.code}: ${culprit}: `);
    this.stack = this.stack?.replace(this.message, () => message);
    this.message = message;
  }
}

/** Also true for errors of another realm, such as Node's own under jest. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** JavaScript can throw anything. Whatever is not an error becomes the `cause` of one. */
export function toError(thrown: unknown): Error {
  if (isError(thrown)) return thrown;
  return new WebMvcError('WEBMVC_NON_ERROR_THROWN', `${inspect(thrown)} was thrown.`, { cause: thrown });
}

/** The error, then its causes from the outside in. A cycle of causes ends the list. */
export function causeChain(error: Error): Error[] {
  const chain: Error[] = [];
  for (let link: unknown = error; isError(link) && !chain.includes(link); link = link.cause) chain.push(link);
  return chain;
}
