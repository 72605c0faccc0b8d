export { AcceptHeaderLocaleResolver } from './accept-header-locale-resolver';
export { LocaleChangeInterceptor, ThemeChangeInterceptor } from './change-interceptors';
export { CookieLocaleResolver, FixedLocaleResolver, SessionLocaleResolver } from './locale-resolvers';
export { CookieThemeResolver, FixedThemeResolver, SessionThemeResolver } from './theme-resolvers';
export { ResourceBundleThemeSource } from './theme-source';
export { LocaleContextHolder } from './locale-context-holder';
