export { AbstractHandlerMapping } from './abstract-handler-mapping';
export { HttpRequestHandlerAdapter, SimpleControllerHandlerAdapter, SimpleServletHandlerAdapter } from './adapters';
export {
  ContentNegotiationManager,
  ContentNegotiationStrategy,
  FixedContentNegotiationStrategy,
  HeaderContentNegotiationStrategy,
  ParameterContentNegotiationStrategy,
} from './content-negotiation';
export { AbstractController, ParameterizableViewController } from './controllers';
export { CorsConfiguration } from './cors/cors-configuration';
export { CorsFilter } from './cors/cors-filter';
export { CorsConfigurationSource, UrlBasedCorsConfigurationSource } from './cors/cors-source';
export { AbstractHandlerExceptionResolver } from './errors/abstract-resolver';
export { NoHandlerFoundException } from './errors/no-handler-found-exception';
export { SimpleMappingExceptionResolver } from './errors/simple-mapping-resolver';
export {
  DefaultHandlerExceptionResolver,
  HandlerExceptionResolverComposite,
  ResponseStatusExceptionResolver,
} from './errors/standard-resolvers';
export { MappedInterceptor } from './mapped-interceptor';
export { UrlFilenameViewController } from './url-filename-view-controller';
export { WebContentInterceptor } from './web-content-interceptor';
export { AbstractUrlHandlerMapping } from './url-handler-mapping';
export { BeanNameUrlHandlerMapping, ControllerClassNameHandlerMapping, SimpleUrlHandlerMapping } from './url-mappings';
export { DeferredResult } from './body/deferred-result';
export { AsyncRequestTimeoutException } from './body/timeout';
export { ResponseBodyEmitter } from './body/emitter';
export { SseEmitter, type SseEventBuilder } from './body/sse-emitter';
export { StreamingResponseBody } from './body/streaming-response-body';
