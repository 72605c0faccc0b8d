import type { Locale } from '../core/locale';
import { andThen, type MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { WebApplicationContext } from '../servlet/web-application-context';
import { FlashMap, type FlashMapManager } from './flash-map';
import type { LocaleResolver } from './locale-resolver';
import type { Theme, ThemeResolver, ThemeSource } from './theme';

/** The request attributes through which a dispatcher shares what it has. */
export const DispatcherAttribute = {
  CONTEXT: 'webmvc.DispatcherServlet.context',
  LOCALE_RESOLVER: 'webmvc.DispatcherServlet.localeResolver',
  THEME_RESOLVER: 'webmvc.DispatcherServlet.themeResolver',
  THEME_SOURCE: 'webmvc.DispatcherServlet.themeSource',
  FLASH_MAP_MANAGER: 'webmvc.DispatcherServlet.flashMapManager',
  INPUT_FLASH_MAP: 'webmvc.DispatcherServlet.inputFlashMap',
  OUTPUT_FLASH_MAP: 'webmvc.DispatcherServlet.outputFlashMap',
  EXCEPTION: 'webmvc.DispatcherServlet.exception',
} as const;

const ABSOLUTE_BASE = /^([a-z][a-z\d+.-]*:)?\/\/[^/]*/i;

/** Reaches the strategies of the dispatcher that a request is in. */
export class RequestContextUtils {
  static findWebApplicationContext(request: HttpServletRequest): WebApplicationContext | undefined {
    return request.getAttribute(DispatcherAttribute.CONTEXT);
  }

  static getLocaleResolver(request: HttpServletRequest): LocaleResolver | undefined {
    return request.getAttribute(DispatcherAttribute.LOCALE_RESOLVER);
  }

  /** A promise only if the application's own `LocaleResolver` returns one. */
  static getLocale(request: HttpServletRequest): MaybePromise<Locale> {
    return RequestContextUtils.getLocaleResolver(request)?.resolveLocale(request) ?? request.getLocale();
  }

  static getThemeResolver(request: HttpServletRequest): ThemeResolver | undefined {
    return request.getAttribute(DispatcherAttribute.THEME_RESOLVER);
  }

  static getThemeSource(request: HttpServletRequest): ThemeSource | undefined {
    return request.getAttribute(DispatcherAttribute.THEME_SOURCE);
  }

  static getTheme(request: HttpServletRequest): MaybePromise<Theme | undefined> {
    const source = RequestContextUtils.getThemeSource(request);
    const name = source && RequestContextUtils.getThemeResolver(request)?.resolveThemeName(request);
    return name ? andThen(name, (known) => source.getTheme(known) ?? undefined) : undefined;
  }

  /** What the previous request left for this one. */
  static getInputFlashMap(request: HttpServletRequest): ReadonlyMap<string, unknown> | undefined {
    return request.getAttribute(DispatcherAttribute.INPUT_FLASH_MAP);
  }

  /** What this request leaves for the target of its redirect. */
  static getOutputFlashMap(request: HttpServletRequest): FlashMap {
    const flashMap = request.getAttribute<FlashMap>(DispatcherAttribute.OUTPUT_FLASH_MAP) ?? new FlashMap();
    request.setAttribute(DispatcherAttribute.OUTPUT_FLASH_MAP, flashMap);
    return flashMap;
  }

  static getFlashMapManager(request: HttpServletRequest): FlashMapManager | undefined {
    return request.getAttribute(DispatcherAttribute.FLASH_MAP_MANAGER);
  }

  /** Addresses the output flash map to `location`, and saves it. `RedirectView` does this by itself. */
  static saveOutputFlashMap(
    location: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const flashMap = request.getAttribute<FlashMap>(DispatcherAttribute.OUTPUT_FLASH_MAP);
    if (!flashMap || flashMap.size === 0) return;
    const [, path, query] = /^([^?#]*)(?:\?([^#]*))?/.exec(location.replace(ABSOLUTE_BASE, ''))!;
    flashMap.setTargetRequestPath(path);
    for (const [name, value] of new URLSearchParams(query)) flashMap.addTargetRequestParam(name, value);
    return RequestContextUtils.getFlashMapManager(request)?.saveOutputFlashMap(flashMap, request, response);
  }
}
