import { type SetCookie, stringifySetCookie } from 'cookie';
import { Duration } from '../core/duration';
import { toError, WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';

const COOKIE_VALUE = /^("?)[!#-+\--:<-[\]-~]*\1$/;

/** A cookie to set: `.header(HttpHeaders.SET_COOKIE, ResponseCookie.from('theme', 'dark').path('/').build().toString())` */
export class ResponseCookie {
  private readonly header: string;

  /** @internal */
  constructor(private readonly cookie: Readonly<SetCookie>) {
    try {
      this.header = stringifySetCookie(cookie, { encode: checkedValue });
    } catch (cause) {
      throw new WebMvcError(
        'WEBMVC_BAD_COOKIE',
        `Cookie ${JSON.stringify(cookie.name)} cannot be sent: ${toError(cause).message}.`,
        { cause },
      );
    }
  }

  static from(name: string, value?: Nullable<string>): ResponseCookieBuilder {
    return new ResponseCookieBuilder({ name, value: value ?? '' });
  }

  getName(): string {
    return this.cookie.name;
  }

  getValue(): string {
    return this.cookie.value ?? '';
  }

  /** Negative for a cookie that lasts until the browser closes. */
  getMaxAge(): Duration {
    return Duration.ofSeconds(this.cookie.maxAge ?? -1);
  }

  getDomain(): string | undefined {
    return this.cookie.domain;
  }

  getPath(): string | undefined {
    return this.cookie.path;
  }

  isSecure(): boolean {
    return this.cookie.secure ?? false;
  }

  isHttpOnly(): boolean {
    return this.cookie.httpOnly ?? false;
  }

  isPartitioned(): boolean {
    return this.cookie.partitioned ?? false;
  }

  getSameSite(): string | undefined {
    return this.cookie.sameSite as string | undefined;
  }

  /** A builder that starts from this cookie. */
  mutate(): ResponseCookieBuilder {
    return new ResponseCookieBuilder(this.cookie);
  }

  /** The value of a `Set-Cookie` header. */
  toString(): string {
    return this.header;
  }
}

/** Collects the attributes of a `ResponseCookie`. */
export class ResponseCookieBuilder {
  /** @internal */
  constructor(private cookie: Readonly<SetCookie>) {}

  value(value: Nullable<string>): this {
    return this.with({ value: value ?? '' });
  }

  /** A number is seconds. Zero deletes the cookie; less keeps it until the browser closes. */
  maxAge(age: Duration | number): this {
    const seconds = typeof age === 'number' ? age : age.toSeconds();
    return this.with({ maxAge: seconds < 0 ? undefined : seconds });
  }

  domain(domain: Nullable<string>): this {
    return this.with({ domain: domain ?? undefined });
  }

  path(path: Nullable<string>): this {
    return this.with({ path: path ?? undefined });
  }

  secure(secure: boolean): this {
    return this.with({ secure });
  }

  httpOnly(httpOnly: boolean): this {
    return this.with({ httpOnly });
  }

  partitioned(partitioned: boolean): this {
    return this.with({ partitioned });
  }

  /** `Strict`, `Lax` or `None`. */
  sameSite(sameSite: Nullable<string>): this {
    return this.with({ sameSite: (sameSite ?? undefined) as SetCookie['sameSite'] });
  }

  build(): ResponseCookie {
    return new ResponseCookie(this.cookie);
  }

  private with(change: Partial<SetCookie>): this {
    this.cookie = { ...this.cookie, ...change };
    return this;
  }
}

function checkedValue(value: string): string {
  if (COOKIE_VALUE.test(value)) return value;
  throw new TypeError('its value has a character that cookies cannot carry. Pass it through encodeURIComponent');
}
