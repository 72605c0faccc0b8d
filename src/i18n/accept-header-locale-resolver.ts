import { WebMvcError } from '../core/errors';
import { type Locale, toLocale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { LocaleResolver } from '../spi/locale-resolver';

/** Takes the locale from `Accept-Language`. A dispatcher uses one unless there is a bean named `localeResolver`. */
export class AcceptHeaderLocaleResolver extends LocaleResolver {
  private defaultLocale: Locale | undefined;
  private supported = new Map<string, Locale>();
  /** The supported locales without a region, by language. */
  private general = new Map<string, Locale>();

  /** The locales to choose from. `de` serves a request for `de-CH`; `de-DE` serves only one for `de-DE`. */
  setSupportedLocales(supported: readonly (Locale | string)[]): void {
    const locales = supported.map(toLocale);
    this.supported = new Map(locales.map((locale) => [locale.toString(), locale]));
    const general = locales.filter((locale) => !locale.region).reverse();
    this.general = new Map(general.map((locale) => [locale.language, locale]));
  }

  getSupportedLocales(): Locale[] {
    return [...this.supported.values()];
  }

  /** For a request that has no `Accept-Language`, or asks for nothing that is supported. */
  setDefaultLocale(locale: Nullable<Locale | string>): void {
    this.defaultLocale = locale == null ? undefined : toLocale(locale);
  }

  resolveLocale(request: HttpServletRequest): Locale {
    if (this.defaultLocale && !request.getHeader('accept-language')) return this.defaultLocale;
    if (this.supported.size === 0) return request.getLocale();
    return this.bestOf(request.getLocales()) ?? this.defaultLocale ?? request.getLocale();
  }

  setLocale(_request: HttpServletRequest, _response: HttpServletResponse, _locale: Nullable<Locale>): void {
    throw new WebMvcError(
      'WEBMVC_LOCALE_NOT_CHANGEABLE',
      'AcceptHeaderLocaleResolver cannot change what the client asks for. ' +
        'Declare a bean named "localeResolver": a CookieLocaleResolver or a SessionLocaleResolver.',
    );
  }

  /** The first language that can be served decides, and within it an exact match beats the general locale. */
  private bestOf(wanted: readonly Locale[]): Locale | undefined {
    const exactly = (locale: Locale): Locale | undefined => this.supported.get(locale.toString());
    const language = wanted.find((locale) => exactly(locale) ?? this.general.has(locale.language))?.language;
    if (language === undefined) return undefined;
    const exact = wanted.find((locale) => locale.language === language && exactly(locale));
    return exact ? exactly(exact) : this.general.get(language);
  }
}
