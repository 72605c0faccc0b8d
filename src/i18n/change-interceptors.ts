import { type ErrorCode, WebMvcError } from '../core/errors';
import { parseLocale } from '../core/locale';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { ServletRequestBindingException } from '../http/exceptions';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import { HandlerInterceptor } from '../spi/handler-interceptor';
import { RequestContextUtils } from '../spi/request-context-utils';
import { isThemeName } from './theme-resolvers';

const LONGEST_QUOTE = 100;

/** Lets a request choose the locale: `?locale=de-CH` or `de_CH`. An empty value goes back to the default. */
export class LocaleChangeInterceptor extends HandlerInterceptor {
  private paramName = 'locale';
  private httpMethods: readonly string[] = [];
  private ignoreInvalidLocale = false;

  /** By default `locale`. */
  setParamName(name: string): void {
    this.paramName = name;
  }

  getParamName(): string {
    return this.paramName;
  }

  /** The methods that may change the locale. By default all. */
  setHttpMethods(...methods: string[]): void {
    this.httpMethods = methods.map((method) => method.toUpperCase());
  }

  /** Passes over a value that is no locale, rather than answer 400. */
  setIgnoreInvalidLocale(ignore: boolean): void {
    this.ignoreInvalidLocale = ignore;
  }

  override preHandle(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<boolean> {
    const value = request.getParameter(this.paramName)?.trim();
    if (value === undefined) return true;
    if (this.httpMethods.length > 0 && !this.httpMethods.includes(request.getMethod())) return true;
    const locale = parseLocale(value.replaceAll(' ', '_'));
    if (value !== '' && !locale) {
      if (this.ignoreInvalidLocale || isErrorPage(request)) return true;
      throw invalid('WEBMVC_INVALID_LOCALE', this.paramName, value, "a locale such as 'de' or 'de-CH'");
    }
    const resolver = RequestContextUtils.getLocaleResolver(request) ?? outsideDispatcher(this);
    return andThen(resolver.setLocale(request, response, locale), () => true);
  }
}

/** Lets a request choose the theme: `?theme=dark`. An empty value goes back to the default. */
export class ThemeChangeInterceptor extends HandlerInterceptor {
  private paramName = 'theme';

  /** By default `theme`. */
  setParamName(name: string): void {
    this.paramName = name;
  }

  getParamName(): string {
    return this.paramName;
  }

  override preHandle(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<boolean> {
    const value = request.getParameter(this.paramName)?.trim();
    if (value === undefined) return true;
    if (value !== '' && !isThemeName(value)) {
      if (isErrorPage(request)) return true;
      throw invalid('WEBMVC_INVALID_THEME', this.paramName, value, 'the name of a theme');
    }
    const resolver = RequestContextUtils.getThemeResolver(request) ?? outsideDispatcher(this);
    return andThen(resolver.setThemeName(request, response, value || undefined), () => true);
  }
}

/** The page that reports a bad value has the same parameters, and must not fail on them too. */
function isErrorPage(request: HttpServletRequest): boolean {
  return request.dispatch.history().some(({ type }) => type === DispatcherType.ERROR);
}

function invalid(code: ErrorCode, name: string, value: string, expected: string): Error {
  const detail = `Parameter '${name}' is '${value.slice(0, LONGEST_QUOTE)}', which is not ${expected}.`;
  return new ServletRequestBindingException(detail, { code });
}

function outsideDispatcher(interceptor: HandlerInterceptor): never {
  throw new WebMvcError(
    'WEBMVC_OUTSIDE_DISPATCHER',
    `${interceptor.constructor.name} ran outside a DispatcherServlet. Register it with addInterceptors().`,
  );
}
