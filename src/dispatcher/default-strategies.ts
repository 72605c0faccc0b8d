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
import { InternalResourceViewResolver } from '../view/internal-resource-view';
import { DefaultRequestToViewNameTranslator } from '../view/view-name-translator';

/** What a dispatcher uses where its context has no bean of the kind. One bean replaces the whole list. */
export const DEFAULTS = {
  localeResolver: () => new AcceptHeaderLocaleResolver(),
  themeResolver: () => new FixedThemeResolver(),
  flashMapManager: () => new SessionFlashMapManager(),
  viewNameTranslator: () => new DefaultRequestToViewNameTranslator(),
  handlerMappings: () => [
    new BeanNameUrlHandlerMapping(),
    new RequestMappingHandlerMapping(),
    new RouterFunctionMapping(),
  ],
  handlerAdapters: () => [
    new HttpRequestHandlerAdapter(),
    new SimpleControllerHandlerAdapter(),
    new RequestMappingHandlerAdapter(),
    new HandlerFunctionAdapter(),
    new SimpleServletHandlerAdapter(),
  ],
  exceptionResolvers: () => [
    new ExceptionHandlerExceptionResolver(),
    new ResponseStatusExceptionResolver(),
    new DefaultHandlerExceptionResolver(),
  ],
  viewResolvers: () => [new InternalResourceViewResolver()],
};
