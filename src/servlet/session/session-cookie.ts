import { randomFillSync } from 'node:crypto';
import { WebMvcError } from '../../core/errors';
import { ResponseCookie } from '../../http/response-cookie';
import { encodeUriVariable } from '../../http/uri-encoding';
import type { HttpServletRequest } from '../request';

const ID_BYTES = 24;
const WELL_FORMED_ID = /^[\w-]{32}$/;
/** A browser sends one cookie for each path and domain that has set one. */
const MOST_COOKIES = 4;
const UNSAFE_IN_PATH = /[^\x21-\x3a\x3d-\x7e]+/g;

type SameSite = 'Strict' | 'Lax' | 'None';

/** 192 random bits, safe in a cookie. */
export function newSessionId(): string {
  return randomFillSync(Buffer.alloc(ID_BYTES)).toString('base64url');
}

/** Text that cannot be an id of ours never reaches a store. */
export function isWellFormedId(id: string): boolean {
  return WELL_FORMED_ID.test(id);
}

/** How a session's id travels. It is never put in a URL. */
export enum SessionTrackingMode {
  COOKIE = 'COOKIE',
}

/** The session cookie: `JSESSIONID`, `HttpOnly`, `SameSite=Lax`, on the context path, and `Secure` over HTTPS. */
export class SessionCookieConfig {
  private name = 'JSESSIONID';
  private path: string | undefined;
  private domain: string | undefined;
  private httpOnly = true;
  private secure = false;
  private sameSite: SameSite = 'Lax';
  private maxAge = -1;

  getName(): string {
    return this.name;
  }

  setName(name: string): void {
    this.name = ResponseCookie.from(name).build().getName();
  }

  setPath(path: string): void {
    this.path = ResponseCookie.from(this.name).path(path).build().getPath();
  }

  setDomain(domain: string): void {
    this.domain = ResponseCookie.from(this.name).domain(domain).build().getDomain();
  }

  setHttpOnly(httpOnly: boolean): void {
    this.httpOnly = httpOnly;
  }

  /** Makes the cookie `Secure` even where the request does not look it, as behind a proxy that ends TLS. */
  setSecure(secure: boolean): void {
    this.secure = secure;
  }

  /** `None` makes the cookie `Secure` too, or browsers would refuse it. */
  setSameSite(sameSite: SameSite): void {
    ResponseCookie.from(this.name).sameSite(sameSite).build();
    this.sameSite = sameSite;
  }

  /** In seconds. By default the cookie lasts until the browser closes. */
  setMaxAge(seconds: number): void {
    if (!Number.isInteger(seconds)) {
      throw new WebMvcError(
        'WEBMVC_BAD_SESSION_SETTING',
        `The session cookie's age is ${seconds}. Give whole seconds.`,
      );
    }
    this.maxAge = seconds;
  }

  /** @internal This cookie's values in a `Cookie` header, without the cost of parsing the others. */
  valuesIn(header: string): string[] {
    const values: string[] = [];
    const { name } = this;
    for (let start = 0; start < header.length && values.length < MOST_COOKIES;) {
      while (header[start] === ' ') start++;
      const semicolon = header.indexOf(';', start);
      const end = semicolon < 0 ? header.length : semicolon;
      if (header[start + name.length] === '=' && header.startsWith(name, start)) {
        values.push(header.slice(start + name.length + 1, end));
      }
      start = end + 1;
    }
    return values;
  }

  /** @internal The `Set-Cookie` value that gives the client an id or, without one, takes it away. */
  headerFor(request: HttpServletRequest, id: string | undefined): string {
    return ResponseCookie.from(this.name, id)
      .path(this.path ?? (request.getContextPath().replace(UNSAFE_IN_PATH, encodeUriVariable) || '/'))
      .domain(this.domain)
      .maxAge(id === undefined ? 0 : this.maxAge)
      .httpOnly(this.httpOnly)
      .secure(this.secure || this.sameSite === 'None' || request.isSecure())
      .sameSite(this.sameSite)
      .build()
      .toString();
  }
}
