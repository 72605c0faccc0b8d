import { DefaultFormattingConversionService } from '../binding/conversion/default-formatting-conversion-service';
import { LocalValidatorFactoryBean } from '../binding/validation/local-validator-factory-bean';
import { Validator } from '../binding/validation/validator';
import { Bean } from '../context/annotations';
import type { ApplicationContext } from '../context/application-context';
import { defaultMessageConverters } from '../converter/default-converters';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { lazy } from '../core/lazy';
import { mapInTurn, type MaybePromise } from '../core/maybe-async';
import { HandlerFunctionAdapter } from '../function/handler-function-adapter';
import { RouterFunctionMapping } from '../function/router-function-mapping';
import type { AbstractHandlerMapping } from '../handler/abstract-handler-mapping';
import {
  HttpRequestHandlerAdapter,
  SimpleControllerHandlerAdapter,
  SimpleServletHandlerAdapter,
} from '../handler/adapters';
import { ContentNegotiationManager } from '../handler/content-negotiation';
import {
  DefaultHandlerExceptionResolver,
  HandlerExceptionResolverComposite,
  ResponseStatusExceptionResolver,
} from '../handler/errors/standard-resolvers';
import { BeanNameUrlHandlerMapping, SimpleUrlHandlerMapping } from '../handler/url-mappings';
import { ExceptionHandlerExceptionResolver } from '../method/errors/exception-handler-resolver';
import { RequestMappingHandlerAdapter } from '../method/handler-adapter';
import type { MethodSettings } from '../method/handler-method-support';
import { RequestMappingHandlerMapping } from '../method/mapping/handler-mapping';
import type { HandlerExceptionResolver } from '../spi/handler-exception-resolver';
import { ViewResolverComposite } from '../view/view-resolver-composite';
import { AsyncSupportConfigurer, ContentNegotiationConfigurer, PathMatchConfigurer } from './configurers';
import { CorsRegistry } from './cors-registry';
import { DefaultServletHandlerConfigurer } from './default-servlet-handler-configurer';
import { InterceptorRegistry } from './interceptor-registry';
import { warnOfMisspeltHooks } from './misspelt-hooks';
import { ResourceHandlerRegistry } from './resource-handler-registry';
import { ViewControllerRegistry } from './view-controller-registry';
import { ViewResolverRegistry } from './view-resolver-registry';
import { type FILLING_HOOKS, WebMvcConfigurer } from './web-mvc-configurer';

/** A symbol, like the `#` names below, so that no member of a user's subclass can collide with it. */
export const HOOK_SOURCE = Symbol('hook source');

type Hook = (typeof FILLING_HOOKS)[number];
type Filled<H extends Hook> = Parameters<NonNullable<WebMvcConfigurer[H]>>[0];

/**
 * The beans behind `@EnableWebMvc`. In place of that annotation, a `@Configuration` can extend this class, to add the
 * hooks of `WebMvcConfigurer` as its own methods, or to override a bean.
 */
export class WebMvcConfigurationSupport extends WebMvcConfigurer {
  #context!: ApplicationContext;
  readonly #pathMatch = lazy(() => this.#fill('configurePathMatch', new PathMatchConfigurer()));
  readonly #interceptors = lazy(async () => (await this.#fill('addInterceptors', new InterceptorRegistry())).build());
  readonly #cors = lazy(() => this.#fill('addCorsMappings', new CorsRegistry()));
  readonly #converters = lazy(() => this.#buildMessageConverters());
  readonly #methodSettings = lazy(() => this.#buildMethodSettings());

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  afterSingletonsInstantiated(): void {
    warnOfMisspeltHooks(this.#context);
  }

  @Bean({ type: RequestMappingHandlerMapping })
  async requestMappingHandlerMapping(): Promise<RequestMappingHandlerMapping> {
    const mapping = await this.#configureMapping(this.createRequestMappingHandlerMapping(), 0);
    const { pathPrefixes, trailingSlash } = await this.#pathMatch();
    if (trailingSlash !== undefined) mapping.setUseTrailingSlashMatch(trailingSlash);
    if (pathPrefixes.size > 0) mapping.setPathPrefixes(pathPrefixes);
    mapping.setContentNegotiationManager(await this.mvcContentNegotiationManager());
    return mapping;
  }

  @Bean({ type: SimpleUrlHandlerMapping })
  async viewControllerHandlerMapping(): Promise<SimpleUrlHandlerMapping> {
    return this.#configureMapping((await this.#fill('addViewControllers', new ViewControllerRegistry())).build());
  }

  @Bean({ type: BeanNameUrlHandlerMapping })
  beanNameHandlerMapping(): Promise<BeanNameUrlHandlerMapping> {
    return this.#configureMapping(new BeanNameUrlHandlerMapping(), 2);
  }

  @Bean({ type: RouterFunctionMapping })
  async routerFunctionMapping(): Promise<RouterFunctionMapping> {
    const mapping = await this.#configureMapping(new RouterFunctionMapping(), 3);
    mapping.setMessageConverters(await this.#converters());
    mapping.setConversionService(await this.mvcConversionService());
    return mapping;
  }

  @Bean({ type: SimpleUrlHandlerMapping })
  async resourceHandlerMapping(): Promise<SimpleUrlHandlerMapping> {
    const registry = await this.#fill('addResourceHandlers', new ResourceHandlerRegistry());
    return this.#configureMapping(await registry.build(this.#context));
  }

  /** Unlike Spring's, it has the interceptors too: a guard over `/admin/**` also covers the files there. */
  @Bean({ type: SimpleUrlHandlerMapping })
  async defaultServletHandlerMapping(): Promise<SimpleUrlHandlerMapping> {
    const configurer = await this.#fill('configureDefaultServletHandling', new DefaultServletHandlerConfigurer());
    return this.#configureMapping(await configurer.build(this.#context));
  }

  @Bean({ type: RequestMappingHandlerAdapter })
  async requestMappingHandlerAdapter(): Promise<RequestMappingHandlerAdapter> {
    const adapter = this.createRequestMappingHandlerAdapter();
    adapter.configure(await this.#methodSettings());
    return adapter;
  }

  @Bean({ type: HandlerFunctionAdapter })
  async handlerFunctionAdapter(): Promise<HandlerFunctionAdapter> {
    const adapter = new HandlerFunctionAdapter();
    adapter.setBodySettings(await this.#methodSettings());
    return adapter;
  }

  @Bean
  httpRequestHandlerAdapter(): HttpRequestHandlerAdapter {
    return new HttpRequestHandlerAdapter();
  }

  @Bean
  simpleControllerHandlerAdapter(): SimpleControllerHandlerAdapter {
    return new SimpleControllerHandlerAdapter();
  }

  @Bean
  simpleServletHandlerAdapter(): SimpleServletHandlerAdapter {
    return new SimpleServletHandlerAdapter();
  }

  @Bean({ type: HandlerExceptionResolverComposite })
  async handlerExceptionResolver(): Promise<HandlerExceptionResolverComposite> {
    const resolvers = await this.#fill('configureHandlerExceptionResolvers', []);
    if (resolvers.length === 0) resolvers.push(...(await this.#defaultExceptionResolvers()));
    await this.#fill('extendHandlerExceptionResolvers', resolvers);
    const composite = new HandlerExceptionResolverComposite();
    composite.setOrder(0);
    composite.setExceptionResolvers(await mapInTurn(resolvers, (resolver) => this.#context.initializeBean(resolver)));
    return composite;
  }

  @Bean({ type: ViewResolverComposite })
  async mvcViewResolver(): Promise<ViewResolverComposite> {
    const registry = new ViewResolverRegistry(await this.mvcContentNegotiationManager(), this.#context);
    return (await this.#fill('configureViewResolvers', registry)).build();
  }

  @Bean({ type: ContentNegotiationManager })
  async mvcContentNegotiationManager(): Promise<ContentNegotiationManager> {
    return (await this.#fill('configureContentNegotiation', new ContentNegotiationConfigurer())).build();
  }

  @Bean({ type: DefaultFormattingConversionService })
  async mvcConversionService(): Promise<DefaultFormattingConversionService> {
    const service = new DefaultFormattingConversionService();
    await this.#fill('addFormatters', service);
    return service;
  }

  @Bean({ type: Validator })
  async mvcValidator(): Promise<Validator> {
    return (await this[HOOK_SOURCE]().getValidator?.()) ?? new LocalValidatorFactoryBean();
  }

  protected createRequestMappingHandlerMapping(): RequestMappingHandlerMapping {
    return new RequestMappingHandlerMapping();
  }

  protected createRequestMappingHandlerAdapter(): RequestMappingHandlerAdapter {
    return new RequestMappingHandlerAdapter();
  }

  /** @internal Who answers the hooks. */
  [HOOK_SOURCE](): WebMvcConfigurer {
    return this;
  }

  async #fill<H extends Hook>(hook: H, target: Filled<H>): Promise<Filled<H>> {
    const hooks = this[HOOK_SOURCE]() as Record<H, ((target: Filled<H>) => MaybePromise<void>) | undefined>;
    await hooks[hook]?.(target);
    return target;
  }

  async #configureMapping<M extends AbstractHandlerMapping>(mapping: M, order = mapping.getOrder()): Promise<M> {
    mapping.setOrder(order);
    (await this.#pathMatch()).applyTo(mapping);
    mapping.setInterceptors(...(await this.#interceptors()));
    mapping.setCorsConfigurations((await this.#cors()).configurations);
    return mapping;
  }

  async #buildMessageConverters(): Promise<HttpMessageConverter[]> {
    const converters = await this.#fill('configureMessageConverters', []);
    if (converters.length === 0) converters.push(...defaultMessageConverters());
    return this.#fill('extendMessageConverters', converters);
  }

  async #buildMethodSettings(): Promise<MethodSettings> {
    return {
      converters: await this.#converters(),
      negotiation: await this.mvcContentNegotiationManager(),
      conversionService: await this.mvcConversionService(),
      validator: await this.mvcValidator(),
      messageCodesResolver: (await this[HOOK_SOURCE]().getMessageCodesResolver?.()) ?? undefined,
      argumentResolvers: await this.#fill('addArgumentResolvers', []),
      returnValueHandlers: await this.#fill('addReturnValueHandlers', []),
      asyncTimeout: (await this.#fill('configureAsyncSupport', new AsyncSupportConfigurer())).timeout,
    };
  }

  async #defaultExceptionResolvers(): Promise<HandlerExceptionResolver[]> {
    const annotated = new ExceptionHandlerExceptionResolver();
    annotated.configure(await this.#methodSettings());
    return [annotated, new ResponseStatusExceptionResolver(), new DefaultHandlerExceptionResolver()];
  }
}
