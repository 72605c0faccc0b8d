import { defineContract } from '../core/contract';
import type { Locale } from '../core/locale';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';

/** Knows a request's locale. A dispatcher uses the bean named `localeResolver`. */
export abstract class LocaleResolver {
  abstract resolveLocale(request: HttpServletRequest): MaybePromise<Locale>;

  /** With no locale, goes back to the default. */
  abstract setLocale(
    request: HttpServletRequest,
    response: HttpServletResponse,
    locale: Nullable<Locale>,
  ): MaybePromise<void>;
}
defineContract(LocaleResolver, { all: ['resolveLocale'] });
