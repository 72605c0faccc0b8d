import { parse, serialize, type SerializeOptions } from 'cookie';

/** A cookie to send, or one that came in. Its value is plain text: it is percent-encoded on the wire. */
export class Cookie {
  private readonly options: SerializeOptions = {};

  constructor(
    private readonly name: string,
    private value: string,
  ) {}

  getName(): string {
    return this.name;
  }

  getValue(): string {
    return this.value;
  }

  setValue(value: string): void {
    this.value = value;
  }

  /** In seconds. Zero deletes the cookie; a negative age keeps it until the browser closes. */
  setMaxAge(seconds: number): void {
    this.options.maxAge = seconds < 0 ? undefined : seconds;
  }

  setPath(path: string): void {
    this.options.path = path;
  }

  setDomain(domain: string): void {
    this.options.domain = domain;
  }

  setSecure(secure: boolean): void {
    this.options.secure = secure;
  }

  setHttpOnly(httpOnly: boolean): void {
    this.options.httpOnly = httpOnly;
  }

  setSameSite(sameSite: 'Strict' | 'Lax' | 'None'): void {
    this.options.sameSite = sameSite.toLowerCase() as Lowercase<typeof sameSite>;
  }

  /** The value of a `Set-Cookie` header. */
  toString(): string {
    return serialize(this.name, this.value, this.options);
  }
}

/** The cookies of a `Cookie` header. Of two with one name the first counts, which a browser makes the more specific. */
export function parseCookies(header: string | undefined): Cookie[] {
  return Object.entries(parse(header ?? '')).map(
    ([name, value]) => new Cookie(name, value?.replace(/^"(.*)"$/, '$1') ?? ''),
  );
}

/** The value of the first cookie of that name. */
export function cookieValueOf(cookies: readonly Cookie[], name: string): string | undefined {
  return cookies.find((cookie) => cookie.getName() === name)?.getValue();
}
