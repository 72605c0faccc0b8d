import type { FormatterRegistry } from '../binding/conversion/formatter-registry';
import type { MessageCodesResolver } from '../binding/validation/message-codes-resolver';
import type { Validator } from '../binding/validation/validator';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler } from '../method/extension-points';
import type { HandlerExceptionResolver } from '../spi/handler-exception-resolver';
import type { AsyncSupportConfigurer, ContentNegotiationConfigurer, PathMatchConfigurer } from './configurers';
import type { CorsRegistry } from './cors-registry';
import type { DefaultServletHandlerConfigurer } from './default-servlet-handler-configurer';
import type { InterceptorRegistry } from './interceptor-registry';
import type { ResourceHandlerRegistry } from './resource-handler-registry';
import type { ViewControllerRegistry } from './view-controller-registry';
import type { ViewResolverRegistry } from './view-resolver-registry';

/** Adjusts what `@EnableWebMvc` sets up. Any bean with one of these methods is one, and each may be async. */
export abstract class WebMvcConfigurer {
  configurePathMatch?(configurer: PathMatchConfigurer): MaybePromise<void>;
  configureContentNegotiation?(configurer: ContentNegotiationConfigurer): MaybePromise<void>;
  configureAsyncSupport?(configurer: AsyncSupportConfigurer): MaybePromise<void>;
  configureDefaultServletHandling?(configurer: DefaultServletHandlerConfigurer): MaybePromise<void>;
  addFormatters?(registry: FormatterRegistry): MaybePromise<void>;
  addInterceptors?(registry: InterceptorRegistry): MaybePromise<void>;
  addResourceHandlers?(registry: ResourceHandlerRegistry): MaybePromise<void>;
  addCorsMappings?(registry: CorsRegistry): MaybePromise<void>;
  addViewControllers?(registry: ViewControllerRegistry): MaybePromise<void>;
  configureViewResolvers?(registry: ViewResolverRegistry): MaybePromise<void>;
  addArgumentResolvers?(resolvers: HandlerMethodArgumentResolver[]): MaybePromise<void>;
  addReturnValueHandlers?(handlers: HandlerMethodReturnValueHandler[]): MaybePromise<void>;
  /** The list is empty. Adding to it turns the default converters off. */
  configureMessageConverters?(converters: HttpMessageConverter[]): MaybePromise<void>;
  /** The list is complete, and can be changed in place. */
  extendMessageConverters?(converters: HttpMessageConverter[]): MaybePromise<void>;
  /** The list is empty. Adding to it turns the default resolvers off. */
  configureHandlerExceptionResolvers?(resolvers: HandlerExceptionResolver[]): MaybePromise<void>;
  /** The list is complete, and can be changed in place. */
  extendHandlerExceptionResolvers?(resolvers: HandlerExceptionResolver[]): MaybePromise<void>;
  /** Replaces the validator that checks constraint decorators. At most one configurer may give one. */
  getValidator?(): MaybePromise<Nullable<Validator>>;
  /** At most one configurer may give one. */
  getMessageCodesResolver?(): MaybePromise<Nullable<MessageCodesResolver>>;
}

/** The hooks that are handed something to fill in. */
export const FILLING_HOOKS = [
  'configurePathMatch',
  'configureContentNegotiation',
  'configureAsyncSupport',
  'configureDefaultServletHandling',
  'addFormatters',
  'addInterceptors',
  'addResourceHandlers',
  'addCorsMappings',
  'addViewControllers',
  'configureViewResolvers',
  'addArgumentResolvers',
  'addReturnValueHandlers',
  'configureMessageConverters',
  'extendMessageConverters',
  'configureHandlerExceptionResolvers',
  'extendHandlerExceptionResolvers',
] as const;

/** The hooks that return something. */
export const SUPPLYING_HOOKS = ['getValidator', 'getMessageCodesResolver'] as const;

/** A bean with any of these methods is a configurer. */
export const HOOKS = [...FILLING_HOOKS, ...SUPPLYING_HOOKS];

defineContract(WebMvcConfigurer, { any: HOOKS });
