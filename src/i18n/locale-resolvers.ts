import { WebMvcError } from '../core/errors';
import { DEFAULT_LOCALE, type Locale, parseLocale, toLocale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { LocaleResolver } from '../spi/locale-resolver';
import { PreferenceCookie } from './preference-cookie';

type LocaleFunction = (request: HttpServletRequest) => Locale;

const clientsLocale: LocaleFunction = (request) => request.getLocale();

function fixedOrClients(given: Nullable<Locale | string>): LocaleFunction {
  if (given == null) return clientsLocale;
  const locale = toLocale(given);
  return () => locale;
}

/** Gives every request the same locale: by default English, whatever the machine's own is. */
export class FixedLocaleResolver extends LocaleResolver {
  private locale: Locale;

  constructor(locale: Locale | string = DEFAULT_LOCALE) {
    super();
    this.locale = toLocale(locale);
  }

  setDefaultLocale(locale: Nullable<Locale | string>): void {
    this.locale = toLocale(locale ?? DEFAULT_LOCALE);
  }

  resolveLocale(_request: HttpServletRequest): Locale {
    return this.locale;
  }

  setLocale(_request: HttpServletRequest, _response: HttpServletResponse, _locale: Nullable<Locale>): void {
    throw new WebMvcError(
      'WEBMVC_LOCALE_NOT_CHANGEABLE',
      'FixedLocaleResolver cannot change the locale. Use a CookieLocaleResolver or a SessionLocaleResolver.',
    );
  }
}

/** Keeps a user's locale in a cookie. A cookie that holds no locale counts as none. */
export class CookieLocaleResolver extends PreferenceCookie implements LocaleResolver {
  private defaultLocale = clientsLocale;

  constructor(cookieName = 'locale') {
    super(cookieName);
  }

  /** For a user who has chosen none. Without it, `Accept-Language` decides. */
  setDefaultLocale(locale: Nullable<Locale | string>): void {
    this.defaultLocale = fixedOrClients(locale);
  }

  setDefaultLocaleFunction(defaultLocale: (request: HttpServletRequest) => Locale): void {
    this.defaultLocale = defaultLocale;
  }

  resolveLocale(request: HttpServletRequest): Locale {
    // A cookie that Spring wrote may go on with a time zone.
    const [tag] = this.readCookie(request).split(/[/ ]/, 1);
    return (tag ? parseLocale(tag) : undefined) ?? this.defaultLocale(request);
  }

  setLocale(request: HttpServletRequest, response: HttpServletResponse, locale: Nullable<Locale>): void {
    this.writeCookie(request, response, locale?.toString() ?? '');
  }
}

/** Keeps a user's locale in the session, which it creates only for a change. */
export class SessionLocaleResolver extends LocaleResolver {
  /** The attribute holds a language tag, which any session store can keep. A `Locale` put there is read too. */
  static readonly LOCALE_SESSION_ATTRIBUTE_NAME: string = 'webmvc.SessionLocaleResolver.locale';

  private attributeName = SessionLocaleResolver.LOCALE_SESSION_ATTRIBUTE_NAME;
  private defaultLocale = clientsLocale;

  setLocaleAttributeName(name: string): void {
    this.attributeName = name;
  }

  /** For a user who has chosen none. Without it, `Accept-Language` decides. */
  setDefaultLocale(locale: Nullable<Locale | string>): void {
    this.defaultLocale = fixedOrClients(locale);
  }

  setDefaultLocaleFunction(defaultLocale: (request: HttpServletRequest) => Locale): void {
    this.defaultLocale = defaultLocale;
  }

  resolveLocale(request: HttpServletRequest): Locale {
    const chosen = request.getSession(false)?.getAttribute(this.attributeName);
    return (chosen ? parseLocale(String(chosen)) : undefined) ?? this.defaultLocale(request);
  }

  setLocale(request: HttpServletRequest, _response: HttpServletResponse, locale: Nullable<Locale>): void {
    if (locale) request.getSession().setAttribute(this.attributeName, locale.toString());
    else request.getSession(false)?.removeAttribute(this.attributeName);
  }
}
