import { WebMvcError } from '../core/errors';
import { DEFAULT_LOCALE, type Locale } from '../core/locale';
import { isPromise, type Nullable } from '../core/maybe-async';
import { findCurrentRequest, requireCurrentRequest } from '../servlet/scope/current-request';
import { RequestContextUtils } from '../spi/request-context-utils';

/** Reaches the current locale from any code that a request runs. It needs a `RequestContextListener`, or a scoped bean. */
export class LocaleContextHolder {
  /** The dispatcher's locale; outside a dispatcher the client's first choice; outside a request English. */
  static getLocale(): Locale {
    const current = findCurrentRequest('LocaleContextHolder');
    if (!current) return DEFAULT_LOCALE;
    const locale = current.locale ?? RequestContextUtils.getLocale(current.webRequest.getRequest());
    if (!isPromise(locale)) return locale;
    locale.then(undefined, () => {});
    throw new WebMvcError(
      'WEBMVC_ASYNC_LOCALE_RESOLVER',
      'LocaleContextHolder cannot wait for a LocaleResolver that returns a promise. In an interceptor, call ' +
        'LocaleContextHolder.setLocale(await RequestContextUtils.getLocale(request)).',
    );
  }

  /** Changes what `getLocale` gives for the rest of this request. With no locale, goes back to the dispatcher's. */
  static setLocale(locale: Nullable<Locale>): void {
    requireCurrentRequest('LocaleContextHolder').locale = locale ?? undefined;
  }
}
