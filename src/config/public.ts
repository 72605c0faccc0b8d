export type { ApplicationOptions, ApplicationSource } from './deploy';
export { AbstractAnnotationConfigDispatcherServletInitializer, WebApplicationInitializer } from './initializers';
export {
  type ApplicationRequestListener,
  createRequestListener,
  type RequestListenerOptions,
} from './request-listener';
export { type ServerOptions, startServer, type WebServer } from './start-server';
export { AsyncSupportConfigurer, ContentNegotiationConfigurer, PathMatchConfigurer } from './configurers';
export { type CorsRegistration, CorsRegistry } from './cors-registry';
export { DelegatingWebMvcConfiguration, EnableWebMvc } from './enable-web-mvc';
export { HandlerTypePredicate } from './handler-type-predicate';
export { type InterceptorRegistration, InterceptorRegistry } from './interceptor-registry';
export { WebMvcConfigurationSupport } from './web-mvc-configuration-support';
export { WebMvcConfigurer } from './web-mvc-configurer';
export { WebMvcConfigurerComposite } from './web-mvc-configurer-composite';
