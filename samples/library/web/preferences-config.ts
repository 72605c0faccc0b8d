import {
  AcceptHeaderLocaleResolver,
  Bean,
  Configuration,
  CookieLocaleResolver,
  CookieThemeResolver,
  type InterceptorRegistry,
  Locale,
  LocaleChangeInterceptor,
  LocaleResolver,
  MessageSource,
  ResourceBundleMessageSource,
  ResourceBundleThemeSource,
  ThemeChangeInterceptor,
  ThemeResolver,
  ThemeSource,
  type WebMvcConfigurer,
} from 'webmvc';

/** Language and theme. `?locale=de` and `?theme=dark` change them on any page, and cookies remember them. */
@Configuration
export class PreferencesConfig implements WebMvcConfigurer {
  @Bean
  messageSource(): MessageSource {
    const source = new ResourceBundleMessageSource();
    source.setBasename('samples/library/messages/messages');
    return source;
  }

  @Bean
  localeResolver(): LocaleResolver {
    const browser = new AcceptHeaderLocaleResolver();
    browser.setSupportedLocales(['en', 'de', 'zh'].map((tag) => new Locale(tag)));
    browser.setDefaultLocale(new Locale('en'));
    const resolver = new CookieLocaleResolver();
    resolver.setDefaultLocaleFunction((request) => browser.resolveLocale(request));
    return resolver;
  }

  @Bean
  themeSource(): ThemeSource {
    const source = new ResourceBundleThemeSource();
    source.setBasenamePrefix('samples/library/themes/');
    return source;
  }

  @Bean
  themeResolver(): ThemeResolver {
    const resolver = new CookieThemeResolver();
    resolver.setDefaultThemeName('light');
    return resolver;
  }

  addInterceptors(registry: InterceptorRegistry): void {
    registry.addInterceptor(new LocaleChangeInterceptor());
    registry.addInterceptor(new ThemeChangeInterceptor());
  }
}
