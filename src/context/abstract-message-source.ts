import { BoundedCache } from '../core/bounded-cache';
import { DEFAULT_LOCALE, type Locale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import { compileMessage, InvalidMessageError } from './message-format';
import {
  DefaultMessageSourceResolvable,
  isMessageSourceResolvable,
  type MessageArguments,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
} from './message-source';

const CACHED_LOCALES = 32;
const CACHED_PATTERNS = 1000;

const formats = new BoundedCache(
  CACHED_LOCALES,
  (locale: string) => new BoundedCache(CACHED_PATTERNS, (pattern: string) => compileMessage(pattern, locale)),
);

/** Arguments, defaults and a parent, for a source that only has to find the pattern for a code. */
export abstract class AbstractMessageSource extends MessageSource {
  private parent: MessageSource | undefined;
  private useCodeAsDefaultMessage = false;
  private alwaysUseMessageFormat = false;

  /** Asked for the codes that this source lacks. */
  setParentMessageSource(parent: Nullable<MessageSource>): void {
    this.parent = parent ?? undefined;
  }

  getParentMessageSource(): MessageSource | undefined {
    return this.parent;
  }

  /** Answers an unknown code with the code itself, rather than an error. */
  setUseCodeAsDefaultMessage(useCode: boolean): void {
    this.useCodeAsDefaultMessage = useCode;
  }

  /** Reads a message as a pattern even without arguments, so that apostrophes are always doubled. */
  setAlwaysUseMessageFormat(always: boolean): void {
    this.alwaysUseMessageFormat = always;
  }

  getMessage(code: string, args: MessageArguments, defaultMessage: string, locale: Nullable<Locale>): string;
  getMessage(
    code: string,
    args: MessageArguments,
    defaultMessage: Nullable<string>,
    locale: Nullable<Locale>,
  ): string | undefined;
  getMessage(code: string, args: MessageArguments, locale: Nullable<Locale>): string;
  getMessage(resolvable: MessageSourceResolvable, locale: Nullable<Locale>): string;
  getMessage(code: string | MessageSourceResolvable, ...rest: unknown[]): string | undefined {
    const localeAt = (index: number): Locale => (rest[index] as Nullable<Locale>) ?? this.getDefaultLocale();
    if (isMessageSourceResolvable(code)) return this.resolve(code, localeAt(0));
    const args = rest[0] as MessageArguments;
    if (rest.length < 3) return this.resolve(new DefaultMessageSourceResolvable(code, args), localeAt(1));
    const defaultMessage = rest[1] as Nullable<string>;
    const locale = localeAt(2);
    const message = this.findMessage(code, args, locale);
    return message ?? (defaultMessage == null ? this.codeAsDefault(code) : this.render(defaultMessage, args, locale));
  }

  /** The pattern for a code, if this source has one. */
  protected abstract resolveCode(code: string, locale: Locale): Nullable<string>;

  /** The locale for a caller that gives none. */
  protected getDefaultLocale(): Locale {
    return DEFAULT_LOCALE;
  }

  /** @internal */
  protected findMessage(code: string, args: MessageArguments, locale: Locale): string | undefined {
    const resolved = this.resolveArguments(args, locale);
    const pattern = this.resolveCode(code, locale);
    if (pattern != null) return this.format(pattern, resolved, locale);
    return this.parent && this.askOther(this.parent, code, resolved, locale);
  }

  /** @internal Another source's message, but not its fallback on the code, which would hide a default message. */
  protected askOther(other: MessageSource, code: string, args: MessageArguments, locale: Locale): string | undefined {
    if (other instanceof AbstractMessageSource) return other.findMessage(code, args, locale);
    return other.getMessage(code, args, undefined, locale) ?? undefined;
  }

  private resolve(resolvable: MessageSourceResolvable, locale: Locale): string {
    const codes = resolvable.getCodes() ?? [];
    const args = resolvable.getArguments();
    for (const code of codes) {
      const message = this.findMessage(code, args, locale);
      if (message !== undefined) return message;
    }
    const fallback = resolvable.getDefaultMessage();
    if (fallback != null) {
      const isFinished =
        (resolvable as Partial<DefaultMessageSourceResolvable>).shouldRenderDefaultMessage?.() === false;
      return isFinished || fallback === codes[0] ? fallback : this.render(fallback, args, locale);
    }
    const code = this.codeAsDefault(codes[0]);
    if (code === undefined) throw new NoSuchMessageException(codes.at(-1) ?? '', locale);
    return code;
  }

  private codeAsDefault(code: string | undefined): string | undefined {
    return this.useCodeAsDefaultMessage ? code : undefined;
  }

  /** A default message may be any text, so one that is no pattern is shown as it is. */
  private render(defaultMessage: string, args: MessageArguments, locale: Locale): string {
    const resolved = this.resolveArguments(args, locale);
    try {
      return this.format(defaultMessage, resolved, locale);
    } catch (error) {
      if (error instanceof InvalidMessageError && !this.alwaysUseMessageFormat) return defaultMessage;
      throw error;
    }
  }

  private resolveArguments(args: MessageArguments, locale: Locale): unknown[] {
    return (args ?? []).map((arg) => (isMessageSourceResolvable(arg) ? this.resolve(arg, locale) : arg));
  }

  private format(pattern: string, args: readonly unknown[], locale: Locale): string {
    if (args.length === 0 && !this.alwaysUseMessageFormat) return pattern;
    return formats.get(locale.toString()).get(pattern)(args);
  }
}

/** Asks other sources in turn. */
export class DelegatingMessageSource extends AbstractMessageSource {
  constructor(private readonly sources: readonly MessageSource[]) {
    super();
  }

  protected resolveCode(): undefined {}

  protected override findMessage(code: string, args: MessageArguments, locale: Locale): string | undefined {
    for (const source of this.sources) {
      const message = this.askOther(source, code, args, locale);
      if (message !== undefined) return message;
    }
    return undefined;
  }
}
