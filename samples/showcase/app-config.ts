import {
  Bean,
  CacheControl,
  Configuration,
  CookieLocaleResolver,
  type CorsRegistry,
  Duration,
  EnableWebMvc,
  type FormatterRegistry,
  type HandlerMethodArgumentResolver,
  type HandlerMethodReturnValueHandler,
  type HttpMessageConverter,
  HttpRequestHandler,
  HttpStatus,
  Import,
  type InterceptorRegistry,
  InternalResourceViewResolver,
  LocaleChangeInterceptor,
  LocaleResolver,
  MediaType,
  MessageSource,
  MultipartResolver,
  Order,
  RequestPredicates,
  ResourceBundleMessageSource,
  type ResourceHandlerRegistry,
  RouterFunction,
  RouterFunctions,
  Scope,
  ServerResponse,
  SessionThemeResolver,
  StandardServletMultipartResolver,
  ThemeChangeInterceptor,
  ThemeResolver,
  View,
  type ViewControllerRegistry,
  type ViewResolverRegistry,
  type WebMvcConfigurer,
} from 'webmvc';
import { ArgumentController, Point, TenantResolver } from './argument-controller';
import { AsyncController } from './async-controller';
import { BodyController, Item, ItemCsvConverter } from './body-controller';
import { ChainController, Recorder } from './chain-controller';
import { Advice, ErrorController, OutOfStock, ProblemAdvice, Problems } from './error-controller';
import { FormController } from './form-controller';
import { writeJson } from './json';
import { MappingController } from './mapping-controller';
import { modelView } from './model-view';
import { PageController, ShoutHandler } from './page-controller';
import { PatternController } from './pattern-controller';
import { Counter, StateController } from './state-controller';
import { WizardController } from './wizard-controller';

@Order(1)
class EarlyConfigurer implements WebMvcConfigurer {
  addInterceptors(registry: InterceptorRegistry): void {
    registry.addInterceptor(new Recorder('a')).addPathPatterns('/chain/**').excludePathPatterns('/chain/log');
  }
}

/** The main dispatcher, mapped to /app/*. Two configurers contribute to it. */
@Configuration
@EnableWebMvc
@Import([
  EarlyConfigurer,
  MappingController,
  ArgumentController,
  BodyController,
  PageController,
  FormController,
  WizardController,
  StateController,
  ErrorController,
  Advice,
  Problems,
  ProblemAdvice,
  ChainController,
  AsyncController,
  PatternController,
])
export class AppConfig implements WebMvcConfigurer {
  addInterceptors(registry: InterceptorRegistry): void {
    registry
      .addInterceptor(new Recorder('b'))
      .addPathPatterns('/chain/**')
      .excludePathPatterns('/chain/log', '/chain/skip-b');
    registry.addInterceptor(new Recorder('first')).addPathPatterns('/chain/ordered').order(-1);
    registry
      .addInterceptor({
        preHandle(request, response) {
          if (request.getHeader('X-Key') === undefined) response.setStatus(401);
          return request.getHeader('X-Key') !== undefined;
        },
      })
      .addPathPatterns('/admin/**');
    registry.addInterceptor(new LocaleChangeInterceptor()).addPathPatterns('/state/**');
    registry.addInterceptor(new ThemeChangeInterceptor()).addPathPatterns('/state/**');
  }

  addViewControllers(registry: ViewControllerRegistry): void {
    for (const path of ['/order/0', '/order/1', '/admin/page'])
      registry.addViewController(path).setViewName('model/view-controller');
    registry.addViewController('/about/team');
    registry.addViewController('/teapot').setStatusCode(HttpStatus.I_AM_A_TEAPOT).setViewName('model/teapot');
    registry.addStatusController('/retired', HttpStatus.GONE);
    registry
      .addRedirectViewController('/moved', '/app/there')
      .setStatusCode(HttpStatus.MOVED_PERMANENTLY)
      .setKeepQueryParams(true);
  }

  @Bean(['/order/0', '/order/1', '/order/2', '/named/*', '/admin/bean'])
  named(): HttpRequestHandler {
    return { handleRequest: (_request, response) => writeJson(response, { handler: 'bean-name' }) };
  }

  @Bean
  routes(): RouterFunction {
    return RouterFunctions.route()
      .GET('/order/{n}', () => ServerResponse.ok().body({ handler: 'router' }))
      .GET('/assets/order.txt', () => ServerResponse.ok().body('router wins'))
      .GET('/admin/fn', () => ServerResponse.ok().body('admin fn'))
      .add(
        RouterFunctions.route()
          .GET('/fn/items/{id}', RequestPredicates.accept(MediaType.APPLICATION_JSON), (request) =>
            ServerResponse.ok().body({ id: request.pathVariable('id'), q: request.param('q') ?? 'none' }),
          )
          .POST('/fn/items', async (request) => ServerResponse.created('/items/1').body(await request.body(Item)))
          .DELETE('/fn/items/{id}', () => ServerResponse.noContent().build())
          .GET('/fn/page', () => ServerResponse.ok().render('model/fn', { from: 'fn' }))
          .GET('/fn/fail', () => {
            throw new OutOfStock('fn');
          })
          .filter((request, next) =>
            request.param('deny') !== undefined ? ServerResponse.status(403).build() : next.handle(request),
          )
          .onError(OutOfStock, () => ServerResponse.status(409).body('fn caught'))
          .build(),
      )
      .build();
  }

  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry
      .addResourceHandler('/assets/**', '/admin/files/**')
      .addResourceLocations('/assets/')
      .setCacheControl(CacheControl.maxAge(Duration.ofHours(1)).cachePublic());
  }

  addCorsMappings(registry: CorsRegistry): void {
    registry
      .addMapping('/map/cors/global')
      .allowedOrigins('https://one.example')
      .allowedOriginPatterns('https://*.two.example')
      .allowedMethods('GET', 'PUT')
      .allowedHeaders('X-One')
      .exposedHeaders('X-Total')
      .allowCredentials(true)
      .maxAge(600);
  }

  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.beanName();
    registry.viewResolver({ resolveViewName: (name) => (name.startsWith('model/') ? modelView(name) : null) });
    registry.viewResolver(new InternalResourceViewResolver('/WEB-INF/views/', '.echo'));
  }

  @Bean
  reportView(): View {
    return modelView('the reportView bean');
  }

  addFormatters(registry: FormatterRegistry): void {
    registry.addConverter(String, Point, Point.parse);
  }

  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    resolvers.push(new TenantResolver());
  }

  addReturnValueHandlers(handlers: HandlerMethodReturnValueHandler[]): void {
    handlers.push(new ShoutHandler());
  }

  extendMessageConverters(converters: HttpMessageConverter[]): void {
    converters.push(new ItemCsvConverter());
  }

  @Bean
  multipartResolver(): MultipartResolver {
    return new StandardServletMultipartResolver();
  }

  @Bean
  localeResolver(): LocaleResolver {
    return new CookieLocaleResolver('lang');
  }

  @Bean
  themeResolver(): ThemeResolver {
    const resolver = new SessionThemeResolver();
    resolver.setDefaultThemeName('light');
    return resolver;
  }

  @Bean
  messageSource(): MessageSource {
    const source = new ResourceBundleMessageSource();
    source.setBasename('samples/showcase/messages/messages');
    source.setFallbackToSystemLocale(false);
    return source;
  }

  @Bean
  @Scope('request')
  requestCounter(): Counter {
    return new Counter();
  }

  @Bean
  @Scope('session')
  sessionCounter(): Counter {
    return new Counter();
  }
}
