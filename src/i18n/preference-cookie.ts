import type { SetCookie } from 'cookie';
import type { Duration } from '../core/duration';
import type { Nullable } from '../core/maybe-async';
import { ResponseCookie } from '../http/response-cookie';
import { cookieValueOf } from '../servlet/cookie';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';

/** The settings and the work that the two cookie resolvers share. A bad setting fails when it is made. */
export abstract class PreferenceCookie {
  #settings: Readonly<SetCookie>;

  protected constructor(name: string) {
    this.#settings = checked({ name, value: '', sameSite: 'lax' });
  }

  setCookieName(name: string): void {
    this.#change({ name });
  }

  /** A number is seconds. By default the cookie lasts until the browser closes. */
  setCookieMaxAge(age: Duration | number): void {
    const seconds = typeof age === 'number' ? age : age.toSeconds();
    this.#change({ maxAge: seconds < 0 ? undefined : seconds });
  }

  /** By default the context path, as the client sees it. */
  setCookiePath(path: Nullable<string>): void {
    this.#change({ path: path ?? undefined });
  }

  setCookieDomain(domain: Nullable<string>): void {
    this.#change({ domain: domain ?? undefined });
  }

  setCookieSecure(secure: boolean): void {
    this.#change({ secure });
  }

  setCookieHttpOnly(httpOnly: boolean): void {
    this.#change({ httpOnly });
  }

  /** By default `Lax`. */
  setCookieSameSite(sameSite: 'Strict' | 'Lax' | 'None'): void {
    this.#change({ sameSite: sameSite.toLowerCase() as Lowercase<typeof sameSite> });
  }

  /** @internal What this request has set, else what the client sent. Empty if there is neither. */
  protected readCookie(request: HttpServletRequest): string {
    const { name } = this.#settings;
    const changed = request.getAttribute<string>(attributeFor(name));
    return changed ?? cookieValueOf(request.getCookies(), name) ?? '';
  }

  /** @internal An empty value deletes the cookie. */
  protected writeCookie(request: HttpServletRequest, response: HttpServletResponse, value: string): void {
    const { name, path = request.getContextPath() || '/', maxAge } = this.#settings;
    const cookie = { ...this.#settings, value: encodeURIComponent(value), path, maxAge: value === '' ? 0 : maxAge };
    response.addHeader('Set-Cookie', new ResponseCookie(cookie).toString());
    request.setAttribute(attributeFor(name), value);
  }

  #change(change: Partial<SetCookie>): void {
    this.#settings = checked({ ...this.#settings, ...change });
  }
}

function checked(settings: SetCookie): SetCookie {
  new ResponseCookie(settings);
  return settings;
}

function attributeFor(cookieName: string): string {
  return `webmvc.cookie.${cookieName}`;
}
