import {
  HttpRequestHandlerAdapter,
  SimpleControllerHandlerAdapter,
  SimpleServletHandlerAdapter,
} from '../handler/adapters';
import { DefaultHandlerExceptionResolver, ResponseStatusExceptionResolver } from '../handler/errors/standard-resolvers';
import { BeanNameUrlHandlerMapping } from '../handler/url-mappings';
import { AcceptHeaderLocaleResolver } from '../i18n/accept-header-locale-resolver';
import { FixedThemeResolver } from '../i18n/theme-resolvers';

/** What a dispatcher uses where its context has no bean of the kind. One bean replaces the whole list. */
export const DEFAULTS = {
  localeResolver: () => new AcceptHeaderLocaleResolver(),
  themeResolver: () => new FixedThemeResolver(),
  flashMapManager: () => ({ retrieveAndUpdate: () => undefined, saveOutputFlashMap: () => undefined }),
  viewNameTranslator: () => ({ getViewName: () => undefined }),
  handlerMappings: () => [new BeanNameUrlHandlerMapping()],
  handlerAdapters: () => [
    new HttpRequestHandlerAdapter(),
    new SimpleControllerHandlerAdapter(),
    new SimpleServletHandlerAdapter(),
  ],
  exceptionResolvers: () => [new ResponseStatusExceptionResolver(), new DefaultHandlerExceptionResolver()],
  viewResolvers: () => [],
};
