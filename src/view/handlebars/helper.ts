import type { Locale } from '../../core/locale';
import type { HttpServletRequest } from '../../servlet/request';
import type { Page } from './page';

/** Values by name: a model, or a helper's `name=value` arguments. */
export type Hash = Record<string, unknown>;

/** Renders the inside of a block. */
export interface Block {
  (context: unknown, options?: { data?: object; blockParams?: unknown[] | undefined }): string;
  /** How many names the block declares with `as |a b|`. */
  readonly blockParams?: number;
}

/** What Handlebars passes to a helper, after its arguments. */
export interface CallOptions {
  readonly name: string;
  /** The `name=value` arguments. */
  readonly hash: Hash;
  /** The `@` variables. */
  readonly data: Hash;
  /** The block, if the helper was called with one. */
  readonly fn?: Block;
  /** The block's `{{else}}`. */
  readonly inverse?: Block;
}

/** The last argument of an application's helper: Handlebars' options, and the request that is being answered. */
export interface HandlebarsHelperOptions extends CallOptions {
  readonly request: HttpServletRequest;
  getLocale(): Locale;
  /** Makes a value safe to put into a `SafeString`, or into the result of a block helper. */
  escape(value: unknown): string;
  /** Reads a property under the rules that hold for templates. */
  lookupProperty(owner: unknown, name: unknown): unknown;
}

/** A helper, written as for Handlebars itself. It must be synchronous. */
export type HandlebarsHelper = (...args: never[]) => unknown;

/** A helper as compiled templates call it. */
export type NativeHelper = (this: unknown, ...args: never[]) => unknown;

/** One use of a built-in helper. */
export interface Call {
  readonly page: Page;
  readonly args: readonly unknown[];
  readonly hash: Hash;
  /** Renders the block, with the values of its `as |a b|`. Missing if there is no block. */
  readonly block: ((...blockParams: unknown[]) => string) | undefined;
  /** Renders the block's `{{else}}`. */
  readonly otherwise: () => string;
}

/** A built-in helper. Its result is escaped, in a block too, unless it is a `SafeString`. */
export type Tag = (call: Call) => unknown;
