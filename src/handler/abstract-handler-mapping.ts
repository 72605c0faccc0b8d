import type { ApplicationContext } from '../context/application-context';
import { WebMvcError } from '../core/errors';
import { isPromise, type MaybePromise, type Nullable } from '../core/maybe-async';
import { Ordered } from '../core/order';
import type { MapLike } from '../core/records';
import { AntPathMatcher } from '../path/ant-path-matcher';
import type { PathMatcher } from '../path/path-matcher';
import { PathMatching, type PathMatchingOptions } from '../path/path-matching';
import type { PathPatternParser } from '../path/path-pattern-parser';
import type { HttpServletRequest } from '../servlet/request';
import { HandlerExecutionChain } from '../spi/handler-execution-chain';
import type { HandlerInterceptor } from '../spi/handler-interceptor';
import { HandlerMapping } from '../spi/handler-mapping';
import type { CorsConfiguration } from './cors/cors-configuration';
import { withCors } from './cors/cors-processor';
import { type CorsConfigurationSource, UrlBasedCorsConfigurationSource } from './cors/cors-source';
import { InterceptorPlan } from './interceptor-plan';
import { LooseMatching } from './loose-matching';
import { MappedInterceptor } from './mapped-interceptor';
import { MatchedRoute, type Route } from './route';

/** The base of handler mappings. A subclass finds the handler; this adds the interceptors and CORS. */
export abstract class AbstractHandlerMapping extends HandlerMapping implements Ordered {
  /** @internal */ pathMatching = PathMatching.DEFAULT;
  private matchingOptions: PathMatchingOptions = {};
  private looseMatching: LooseMatching | undefined;
  private order = Ordered.LOWEST_PRECEDENCE;
  private context: ApplicationContext | undefined;
  private defaultHandler: object | string | undefined;
  private interceptors: readonly (HandlerInterceptor | MappedInterceptor)[] = [];
  private plan: InterceptorPlan | undefined;
  private corsConfigurations: MapLike<CorsConfiguration> | undefined;
  private corsSource: CorsConfigurationSource | undefined;

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  getDefaultHandler(): object | string | undefined {
    return this.defaultHandler;
  }

  /** A handler, or a bean's name, for the requests that have no other. */
  setDefaultHandler(handler: object | string): void {
    this.defaultHandler = handler;
  }

  /** They run after the `MappedInterceptor` beans. */
  setInterceptors(...interceptors: (HandlerInterceptor | MappedInterceptor)[]): void {
    this.interceptors = [...this.interceptors, ...interceptors];
  }

  /** With `null`, patterns are matched by the path matcher, which by default is an `AntPathMatcher`. */
  setPatternParser(parser: PathPatternParser | null): void {
    const { matcher = new AntPathMatcher() } = this.matchingOptions;
    this.adjustMatching(parser ? { parser, matcher: undefined } : { matcher });
  }

  setPathMatcher(matcher: PathMatcher): void {
    this.adjustMatching({ matcher });
  }

  /** Lets `/users` answer `/users/` too. */
  setUseTrailingSlashMatch(match: boolean): void {
    this.adjustMatching({ trailingSlash: match });
  }

  /** By path pattern. The first that matches applies. */
  setCorsConfigurations(configurations: MapLike<CorsConfiguration>): void {
    this.corsConfigurations = configurations;
  }

  setCorsConfigurationSource(source: CorsConfigurationSource): void {
    this.corsSource = source;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  /** Once every bean exists. A subclass that overrides it must call it. */
  afterSingletonsInstantiated(): MaybePromise<void> {
    this.corsSource ??= UrlBasedCorsConfigurationSource.of(this.corsConfigurations, this.pathMatching);
    this.interceptorPlan();
  }

  override listHandlers(): object[] {
    const handler = this.defaultHandler && this.singletonOrName(this.defaultHandler);
    return typeof handler === 'object' ? [handler] : [];
  }

  getHandler(request: HttpServletRequest): MaybePromise<HandlerExecutionChain | undefined> {
    const found = this.getHandlerInternal(request);
    return isPromise(found) ? found.then((later) => this.toChain(later, request)) : this.toChain(found, request);
  }

  /** @internal */
  interceptorsOf(route: Route): InterceptorPlan {
    return (route.interceptors ??= this.interceptorPlan().narrowTo(route.pattern));
  }

  /** A handler, the name of a bean that is one, or a `HandlerExecutionChain`. */
  protected abstract getHandlerInternal(request: HttpServletRequest): MaybePromise<Nullable<object | string>>;

  protected obtainApplicationContext(): ApplicationContext {
    if (this.context) return this.context;
    throw new WebMvcError('WEBMVC_NOT_A_BEAN', `${this.constructor.name} has no context. Declare it as a @Bean.`);
  }

  /** @internal A bean that is no singleton stays a name, to be looked up for each request. */
  protected singletonOrName(handler: object | string): object | string {
    return typeof handler === 'string' && !this.obtainApplicationContext().isSingleton(handler)
      ? handler
      : this.resolve(handler);
  }

  private toChain(
    answer: Nullable<object | string>,
    request: HttpServletRequest,
  ): MaybePromise<HandlerExecutionChain | undefined> {
    if (answer instanceof MatchedRoute) {
      const { route, path } = answer;
      if (this.looseMatching?.evadesFilter(answer, request)) return undefined;
      request.exchange.attributes.expose(answer);
      const handler = typeof route.handler === 'string' ? this.instanceFor(route.handler, request) : route.handler;
      const chain = new HandlerExecutionChain(handler, this.interceptorsOf(route).select(path));
      return withCors(chain, request, this.corsSource, route.cors);
    }
    const found = answer ?? this.defaultHandler;
    if (found === undefined) return undefined;
    const own = found instanceof HandlerExecutionChain ? found : new HandlerExecutionChain(this.resolve(found));
    const interceptors = [...own.getInterceptorList(), ...this.interceptorPlan().select(request.getLookupPath())];
    return withCors(new HandlerExecutionChain(own.getHandler(), interceptors), request, this.corsSource, undefined);
  }

  private adjustMatching(changes: PathMatchingOptions): void {
    this.matchingOptions = { ...this.matchingOptions, ...changes };
    this.pathMatching = new PathMatching(this.matchingOptions);
    this.looseMatching = LooseMatching.of(this.pathMatching);
  }

  /** A route knows only the name of a bean that is no singleton. */
  private instanceFor(beanName: string, request: HttpServletRequest): object {
    const handler = this.resolve(beanName);
    request.setAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
    return handler;
  }

  private resolve(handler: object | string): object {
    return typeof handler === 'string' ? this.obtainApplicationContext().getBean<object>(handler) : handler;
  }

  private interceptorPlan(): InterceptorPlan {
    if (this.plan) return this.plan;
    const beans = this.context?.getOrderedBeans(MappedInterceptor) ?? [];
    return (this.plan = InterceptorPlan.of([...beans, ...this.interceptors], this.pathMatching));
  }
}
