import { SessionFlashMapManager } from '../flash/session-flash-map-manager';
import { HandlerFunctionAdapter } from '../function/handler-function-adapter';
import { RouterFunctionMapping } from '../function/router-function-mapping';
import {
  HttpRequestHandlerAdapter,
  SimpleControllerHandlerAdapter,
  SimpleServletHandlerAdapter,
} from '../handler/adapters';
import { DefaultHandlerExceptionResolver, ResponseStatusExceptionResolver } from '../handler/errors/standard-resolvers';
import { BeanNameUrlHandlerMapping } from '../handler/url-mappings';
import { AcceptHeaderLocaleResolver } from '../i18n/accept-header-locale-resolver';
import { FixedThemeResolver } from '../i18n/theme-resolvers';
import { ExceptionHandlerExceptionResolver } from '../method/errors/exception-handler-resolver';
import { RequestMappingHandlerMapping } from '../method/mapping/handler-mapping';
import { RequestMappingHandlerAdapter } from '../method/handler-adapter';
import type { FlashMapManager } from '../spi/flash-map';
import type { HandlerAdapter } from '../spi/handler-adapter';
import type { HandlerExceptionResolver } from '../spi/handler-exception-resolver';
import type { HandlerMapping } from '../spi/handler-mapping';
import type { LocaleResolver } from '../spi/locale-resolver';
import type { ThemeResolver } from '../spi/theme';
import type { RequestToViewNameTranslator, ViewResolver } from '../spi/view';
import { InternalResourceViewResolver } from '../view/internal-resource-view-resolver';
import { DefaultRequestToViewNameTranslator } from '../view/view-name-translator';

/** What a dispatcher uses where its context has no bean of the kind. One bean replaces the whole list. */
export const DEFAULTS = {
  localeResolver: (): LocaleResolver => new AcceptHeaderLocaleResolver(),
  themeResolver: (): ThemeResolver => new FixedThemeResolver(),
  flashMapManager: (): FlashMapManager => new SessionFlashMapManager(),
  viewNameTranslator: (): RequestToViewNameTranslator => new DefaultRequestToViewNameTranslator(),
  handlerMappings: (): HandlerMapping[] => [
    new BeanNameUrlHandlerMapping(),
    new RequestMappingHandlerMapping(),
    new RouterFunctionMapping(),
  ],
  handlerAdapters: (): HandlerAdapter[] => [
    new HttpRequestHandlerAdapter(),
    new SimpleControllerHandlerAdapter(),
    new RequestMappingHandlerAdapter(),
    new HandlerFunctionAdapter(),
    new SimpleServletHandlerAdapter(),
  ],
  exceptionResolvers: (): HandlerExceptionResolver[] => [
    new ExceptionHandlerExceptionResolver(),
    new ResponseStatusExceptionResolver(),
    new DefaultHandlerExceptionResolver(),
  ],
  viewResolvers: (): ViewResolver[] => [new InternalResourceViewResolver()],
};
