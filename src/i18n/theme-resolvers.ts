import { WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { RequestContextUtils } from '../spi/request-context-utils';
import { ThemeResolver } from '../spi/theme';
import { PreferenceCookie } from './preference-cookie';

const DEFAULT_THEME_NAME = 'theme';
const THEME_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]{0,63}$/u;

/** Gives every request the same theme. A dispatcher uses one unless there is a bean named `themeResolver`. */
export class FixedThemeResolver extends ThemeResolver {
  private defaultThemeName = DEFAULT_THEME_NAME;

  /** By default `theme`. */
  setDefaultThemeName(name: string): void {
    this.defaultThemeName = name;
  }

  getDefaultThemeName(): string {
    return this.defaultThemeName;
  }

  resolveThemeName(_request: HttpServletRequest): string {
    return this.defaultThemeName;
  }

  setThemeName(_request: HttpServletRequest, _response: HttpServletResponse, _name: Nullable<string>): void {
    throw new WebMvcError(
      'WEBMVC_THEME_NOT_CHANGEABLE',
      'FixedThemeResolver cannot change the theme. ' +
        'Declare a bean named "themeResolver": a CookieThemeResolver or a SessionThemeResolver.',
    );
  }
}

/** Keeps a user's theme in a cookie. */
export class CookieThemeResolver extends PreferenceCookie implements ThemeResolver {
  private defaultThemeName = DEFAULT_THEME_NAME;

  constructor(cookieName = 'theme') {
    super(cookieName);
  }

  /** For a user who has chosen none. By default `theme`. */
  setDefaultThemeName(name: string): void {
    this.defaultThemeName = name;
  }

  getDefaultThemeName(): string {
    return this.defaultThemeName;
  }

  resolveThemeName(request: HttpServletRequest): string {
    return usableTheme(request, this.readCookie(request), this.defaultThemeName);
  }

  setThemeName(request: HttpServletRequest, response: HttpServletResponse, name: Nullable<string>): void {
    this.writeCookie(request, response, name ?? '');
  }
}

/** Keeps a user's theme in the session, which it creates only for a change. */
export class SessionThemeResolver extends ThemeResolver {
  static readonly THEME_SESSION_ATTRIBUTE_NAME: string = 'webmvc.SessionThemeResolver.theme';

  private defaultThemeName = DEFAULT_THEME_NAME;

  /** For a user who has chosen none. By default `theme`. */
  setDefaultThemeName(name: string): void {
    this.defaultThemeName = name;
  }

  getDefaultThemeName(): string {
    return this.defaultThemeName;
  }

  resolveThemeName(request: HttpServletRequest): string {
    const chosen = request.getSession(false)?.getAttribute(SessionThemeResolver.THEME_SESSION_ATTRIBUTE_NAME);
    return usableTheme(request, typeof chosen === 'string' ? chosen : '', this.defaultThemeName);
  }

  setThemeName(request: HttpServletRequest, _response: HttpServletResponse, name: Nullable<string>): void {
    const attribute = SessionThemeResolver.THEME_SESSION_ATTRIBUTE_NAME;
    if (name) request.getSession().setAttribute(attribute, name);
    else request.getSession(false)?.removeAttribute(attribute);
  }
}

/** Short, and harmless as part of a path, whatever an application's own `ThemeSource` does with it. */
export function isThemeName(text: string): boolean {
  return THEME_NAME.test(text);
}

/** A choice outlives its request, so one that names no theme would otherwise break every later page. */
function usableTheme(request: HttpServletRequest, chosen: string, fallback: string): string {
  if (!isThemeName(chosen)) return fallback;
  const source = RequestContextUtils.getThemeSource(request);
  return source && !source.getTheme(chosen) && source.getTheme(fallback) ? fallback : chosen;
}
