import { AntPathMatcher } from '../../path/ant-path-matcher';
import { fillIn } from '../requests';
import type { MockCookie } from '../response';
import type { MvcResult, ResultMatcher } from '../result';
import { check, ensure, type Expected, expecting } from './expected';

/** What `header()` offers. */
export class HeaderResultMatchers {
  /** The first value. */
  string(name: string, value: Expected<string>): ResultMatcher {
    return expecting(`Header ${name}`, (result) => result.getResponse().getHeader(name), value);
  }

  /** One value for each time that the header was sent. */
  stringValues(name: string, ...values: Expected<string>[]): ResultMatcher {
    return expecting(`Header ${name}`, (result) => result.getResponse().getHeaders(name), values);
  }

  longValue(name: string, value: number | bigint): ResultMatcher {
    return this.string(name, String(value));
  }

  /** To the second. */
  dateValue(name: string, date: Date | number): ResultMatcher {
    return this.string(name, new Date(date).toUTCString());
  }

  exists(name: string): ResultMatcher {
    return (result) => ensure(result.getResponse().containsHeader(name), `Header ${name}`, 'a value', undefined);
  }

  doesNotExist(name: string): ResultMatcher {
    return expecting(`Header ${name}`, (result) => result.getResponse().getHeader(name), undefined);
  }
}

/** Expectations on the response's headers. */
export function header(): HeaderResultMatchers {
  return new HeaderResultMatchers();
}

/** What `cookie()` offers. */
export class CookieResultMatchers {
  value(name: string, value: Expected<string>): ResultMatcher {
    return ofCookie(name, 'value', (sent) => sent.getValue(), value);
  }

  exists(name: string): ResultMatcher {
    return (result) => void cookieOf(result, name);
  }

  doesNotExist(name: string): ResultMatcher {
    return expecting(`Cookie ${name}`, (result) => result.getResponse().getCookie(name)?.getValue(), undefined);
  }

  maxAge(name: string, seconds: Expected<number>): ResultMatcher {
    return ofCookie(name, 'Max-Age', (sent) => sent.getMaxAge(), seconds);
  }

  path(name: string, path: Expected<string>): ResultMatcher {
    return ofCookie(name, 'Path', (sent) => sent.getPath(), path);
  }

  domain(name: string, domain: Expected<string>): ResultMatcher {
    return ofCookie(name, 'Domain', (sent) => sent.getDomain(), domain);
  }

  sameSite(name: string, sameSite: Expected<string>): ResultMatcher {
    return ofCookie(name, 'SameSite', (sent) => sent.getSameSite(), sameSite);
  }

  secure(name: string, isSecure: boolean): ResultMatcher {
    return ofCookie(name, 'Secure', (sent) => sent.getSecure(), isSecure);
  }

  httpOnly(name: string, isHttpOnly: boolean): ResultMatcher {
    return ofCookie(name, 'HttpOnly', (sent) => sent.isHttpOnly(), isHttpOnly);
  }
}

/** Expectations on the cookies that the response sets. */
export function cookie(): CookieResultMatchers {
  return new CookieResultMatchers();
}

function ofCookie(name: string, part: string, read: (sent: MockCookie) => unknown, expected: unknown): ResultMatcher {
  return (result) => check(`Cookie ${name}, ${part}`, read(cookieOf(result, name)), expected);
}

function cookieOf(result: MvcResult, name: string): MockCookie {
  const sent = result.getResponse().getCookie(name);
  ensure(sent !== undefined, `Cookie ${name}`, 'it to be set', sent);
  return sent!;
}

const redirectOf = (result: MvcResult): string | undefined => result.getResponse().getRedirectedUrl();
const forwardOf = (result: MvcResult): string | undefined => result.getResponse().getForwardedUrl();

/** Expects this `Location`, or with `undefined` none. Any `{variables}` are filled in. */
export function redirectedUrl(url: Expected<string> | null | undefined, ...variables: unknown[]): ResultMatcher {
  return expecting('Redirect', redirectOf, typeof url === 'string' ? fillIn(url, variables) : (url ?? undefined));
}

/** Expects a `Location` that fits an Ant pattern, such as `/orders/*`. */
export function redirectedUrlPattern(pattern: string): ResultMatcher {
  return fitting('Redirect', redirectOf, pattern);
}

/** Expects a forward to this path, or with `undefined` none. */
export function forwardedUrl(url: Expected<string> | null | undefined): ResultMatcher {
  return expecting('Forward', forwardOf, url ?? undefined);
}

/** Expects a forward to a path that fits an Ant pattern. */
export function forwardedUrlPattern(pattern: string): ResultMatcher {
  return fitting('Forward', forwardOf, pattern);
}

function fitting(what: string, read: (result: MvcResult) => string | undefined, pattern: string): ResultMatcher {
  return (result) => {
    const url = read(result);
    ensure(url !== undefined && new AntPathMatcher().match(pattern, url), what, `a URL like ${pattern}`, url);
  };
}
