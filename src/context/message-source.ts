import { defineContract } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { DEFAULT_LOCALE, type Locale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import { type OneOrMany, toArray } from '../core/records';

/** The values of a message's `{0}`, `{1}` and so on. */
export type MessageArguments = Nullable<readonly unknown[]>;

/** Something that says how to find its own message, as a field error does. */
export interface MessageSourceResolvable {
  /** The codes to try, most specific first. */
  getCodes(): Nullable<readonly string[]>;
  getArguments(): MessageArguments;
  getDefaultMessage(): Nullable<string>;
}

/** Turns a code into text in a given language. */
export abstract class MessageSource {
  /** Falls back on `defaultMessage`. */
  abstract getMessage(code: string, args: MessageArguments, defaultMessage: string, locale: Nullable<Locale>): string;
  abstract getMessage(
    code: string,
    args: MessageArguments,
    defaultMessage: Nullable<string>,
    locale: Nullable<Locale>,
  ): string | undefined;
  /** Throws `NoSuchMessageException` for an unknown code. */
  abstract getMessage(code: string, args: MessageArguments, locale: Nullable<Locale>): string;
  /** Tries each code, then the default message, then throws `NoSuchMessageException`. */
  abstract getMessage(resolvable: MessageSourceResolvable, locale: Nullable<Locale>): string;
}
defineContract(MessageSource, { all: ['getMessage'] });

/** Codes, arguments and a default message, held as they were given. */
export class DefaultMessageSourceResolvable implements MessageSourceResolvable {
  private readonly codes: readonly string[];
  private readonly arguments: readonly unknown[] | undefined;
  private readonly defaultMessage: string | undefined;

  constructor(codes: Nullable<OneOrMany<string>>, defaultMessage?: string);
  constructor(codes: Nullable<OneOrMany<string>>, args: MessageArguments, defaultMessage?: Nullable<string>);
  constructor(codes: Nullable<OneOrMany<string>>, args?: MessageArguments | string, defaultMessage?: Nullable<string>) {
    this.codes = toArray(codes);
    this.arguments = typeof args === 'string' ? undefined : (args ?? undefined);
    this.defaultMessage = typeof args === 'string' ? args : (defaultMessage ?? undefined);
  }

  /** The last and most general code. */
  getCode(): string | undefined {
    return this.codes.at(-1);
  }

  getCodes(): readonly string[] {
    return this.codes;
  }

  getArguments(): readonly unknown[] | undefined {
    return this.arguments;
  }

  getDefaultMessage(): string | undefined {
    return this.defaultMessage;
  }

  /** Whether the default message is a pattern to fill with the arguments, rather than finished text. */
  shouldRenderDefaultMessage(): boolean {
    return true;
  }
}

/** A message was asked for by a code that no source has, with no default. */
export class NoSuchMessageException extends WebMvcError {
  constructor(code: string, locale: Locale = DEFAULT_LOCALE) {
    super(
      'WEBMVC_NO_SUCH_MESSAGE',
      `There is no message '${code}' for the locale '${locale.toString()}'. ` +
        `Add it to a bundle of the "messageSource" bean, or pass a default message.`,
    );
  }
}

/** Goes by its methods, as an application may write its own. */
export function isMessageSourceResolvable(value: unknown): value is MessageSourceResolvable {
  return typeof (value as Nullable<MessageSourceResolvable>)?.getCodes === 'function';
}
