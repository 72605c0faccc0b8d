// Annotations and shared values
export {
  type Annotation,
  type AnnotationType,
  composeAnnotations,
  type Decorator,
  defineAnnotation,
  findAnnotation,
} from './core/annotation';
export type { Class } from './core/classes';
export { defineContract } from './core/contract';
export { Duration } from './core/duration';
export { type ErrorCode, WebMvcError } from './core/errors';
export type { Limits } from './core/limits';
export { Locale } from './core/locale';
export { consoleLogger, type Logger, type LogLevel } from './core/logger';
export type { MaybePromise, Nullable } from './core/maybe-async';
export { MethodParameter } from './core/method-parameter';
export { MultiValueMap } from './core/multi-value-map';
export { Order, Ordered } from './core/order';
export type { MapLike } from './core/records';

// HTTP
export { CacheControl } from './http/cache-control';
export { ContentDisposition, type ContentDispositionBuilder } from './http/content-disposition';
export {
  ErrorResponseException,
  type ErrorResponseOptions,
  ResponseStatusException,
} from './http/error-response-exception';
export { escapeHtml } from './http/escape';
export {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
  HttpRequestMethodNotSupportedException,
  LimitExceededException,
  ServletRequestBindingException,
} from './http/exceptions';
export type { HeadersLike } from './http/header-map';
export { HttpEntity, RequestEntity } from './http/http-entity';
export { HttpHeaders } from './http/http-headers';
export { HttpMethod, RequestMethod } from './http/http-method';
export { HttpStatus, reasonPhrase } from './http/http-status';
export { InvalidMediaTypeException, MediaType } from './http/media-type';
export type { HttpInputMessage, HttpOutputMessage } from './http/messages';
export { ProblemDetail } from './http/problem-detail';
export { ByteArrayResource, type ByteRange, FileSystemResource, InputStreamResource, Resource } from './http/resource';
export { ResponseCookie, type ResponseCookieBuilder } from './http/response-cookie';
export { type BodyBuilder, ResponseEntity } from './http/response-entity';
export { UriComponents } from './http/uri-components';
export { UriComponentsBuilder } from './http/uri-components-builder';

// Path patterns
export { AntPathMatcher } from './path/ant-path-matcher';
export { PathContainer } from './path/path-container';
export { PathMatcher } from './path/path-matcher';
export { type PathMatchInfo, PathPattern, type PathRemainingMatchInfo } from './path/path-pattern';
export { PathPatternParser } from './path/path-pattern-parser';
export { PatternParseException } from './path/pattern-parse-exception';

// Beans and messages
export { AbstractMessageSource } from './context/abstract-message-source';
export { AnnotationConfigApplicationContext } from './context/annotation-config-application-context';
export {
  Autowired,
  Bean,
  Component,
  ComponentScan,
  Configuration,
  DependsOn,
  Import,
  Lazy,
  PostConstruct,
  PreDestroy,
  Primary,
  Qualifier,
  Repository,
  Scope,
  Service,
  type TypeFilter,
} from './context/annotations';
export { ApplicationContext } from './context/application-context';
export { NoSuchBeanDefinitionException } from './context/bean-errors';
export type { BeanScope } from './context/bean-scope';
export {
  ApplicationContextAware,
  ApplicationContextInitializer,
  BeanNameAware,
  BeanPostProcessor,
  DisposableBean,
  InitializingBean,
  SmartInitializingSingleton,
} from './context/lifecycle';
export {
  DefaultMessageSourceResolvable,
  type MessageArguments,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
} from './context/message-source';
export { ResourceBundleMessageSource } from './context/resource-bundle-message-source';
export { StaticMessageSource } from './context/static-message-source';

// Conversion, binding and validation
export type { BindingSettings } from './binding/binding-context';
export { ConversionService } from './binding/conversion/conversion-service';
export { DefaultFormattingConversionService } from './binding/conversion/default-formatting-conversion-service';
export { type Converter, type Formatter, FormatterRegistry } from './binding/conversion/formatter-registry';
export { TypeMismatchException } from './binding/conversion/type-mismatch-exception';
export { Field } from './binding/fields';
export {
  CustomDateEditor,
  type PropertyEditor,
  PropertyEditorSupport,
  StringTrimmerEditor,
} from './binding/form/property-editors';
export { WebDataBinder } from './binding/form/web-data-binder';
export { DateFormatter, DateTimeFormat } from './binding/format/date-time-format';
export { NumberFormat, NumberStyleFormatter } from './binding/format/number-format';
export { Integer, mapOf, oneOf, type ResolvedType, setOf, type Type } from './binding/types';
export { BeanPropertyBindingResult } from './binding/validation/bean-property-binding-result';
export {
  type Constraint,
  type ConstraintAttributes,
  type ConstraintValidator,
  defineConstraint,
} from './binding/validation/constraint';
export {
  AssertFalse,
  AssertTrue,
  DecimalMax,
  DecimalMin,
  Digits,
  Email,
  Future,
  FutureOrPresent,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Past,
  PastOrPresent,
  Pattern,
  Positive,
  PositiveOrZero,
  Size,
} from './binding/validation/constraints';
export { BindingResult, Errors } from './binding/validation/errors';
export {
  BindException,
  HandlerMethodValidationException,
  MethodArgumentNotValidException,
} from './binding/validation/exceptions';
export {
  type ConstraintValidatorFactory,
  LocalValidatorFactoryBean,
} from './binding/validation/local-validator-factory-bean';
export {
  DefaultMessageCodesResolver,
  type MessageCodeFormatter,
  MessageCodesResolver,
} from './binding/validation/message-codes-resolver';
export { FieldError, ObjectError } from './binding/validation/object-error';
export { Default, Valid, Validated } from './binding/validation/valid';
export { ValidationUtils, Validator } from './binding/validation/validator';

// Message converters
export { AbstractHttpMessageConverter } from './converter/abstract-converter';
export { ByteArrayHttpMessageConverter } from './converter/byte-array-converter';
export { FormHttpMessageConverter } from './converter/form-converter';
export { HttpMessageConverter } from './converter/http-message-converter';
export { JsonHttpMessageConverter } from './converter/json-converter';
export { ResourceHttpMessageConverter } from './converter/resource-converter';
export { StreamHttpMessageConverter } from './converter/stream-converter';
export { StringHttpMessageConverter } from './converter/string-converter';

// The container
export { ClientAbortException } from './servlet/client-abort-exception';
export type { RequestEvent } from './servlet/container/observation';
export { Cookie } from './servlet/cookie';
export { Filter, type FilterChain, type FilterConfig } from './servlet/filter';
export { CharacterEncodingFilter } from './servlet/filters/character-encoding-filter';
export { type ConnectMiddleware, ConnectMiddlewareFilter } from './servlet/filters/connect-middleware-filter';
export {
  CrossOriginProtectionFilter,
  type CrossOriginProtectionOptions,
} from './servlet/filters/cross-origin-protection-filter';
export { DelegatingFilterProxy } from './servlet/filters/delegating-filter-proxy';
export { FormContentFilter, HiddenHttpMethodFilter } from './servlet/filters/form-filters';
export { ForwardedHeaderFilter, type ForwardedHeaderOptions } from './servlet/filters/forwarded-header-filter';
export { OncePerRequestFilter } from './servlet/filters/once-per-request-filter';
export { ShallowEtagHeaderFilter } from './servlet/filters/shallow-etag-header-filter';
export { HttpServlet } from './servlet/http-servlet';
export {
  type ServletContextEvent,
  ServletContextListener,
  type ServletRequestEvent,
  ServletRequestListener,
} from './servlet/listeners';
export { type FilterRegistration, MultipartConfigElement, type ServletRegistration } from './servlet/registrations';
export { HttpServletRequest } from './servlet/request';
export { DispatcherType, RequestDispatcher } from './servlet/request-dispatcher';
export { HttpServletResponse } from './servlet/response';
export { PrintWriter, ServletOutputStream } from './servlet/response-body';
export { RequestContextHolder, RequestContextListener } from './servlet/scope/request-context-holder';
export { RequestScope, SessionScope } from './servlet/scope/web-scopes';
export { Servlet, type ServletConfig, ServletException } from './servlet/servlet';
export { ServletContext } from './servlet/servlet-context';
export { Serializable } from './servlet/session/format/class-directory';
export { HttpSession } from './servlet/session/http-session';
export { MemorySessionStore } from './servlet/session/memory-session-store';
export { type SessionCookieConfig, SessionTrackingMode } from './servlet/session/session-cookie';
export {
  HttpSessionAttributeListener,
  type HttpSessionBindingEvent,
  type HttpSessionEvent,
  HttpSessionIdListener,
  HttpSessionListener,
} from './servlet/session/session-listeners';
export {
  type SessionChanges,
  SessionStore,
  type SessionStoreHost,
  SessionUnavailableException,
  type StoredSession,
} from './servlet/session/session-store';
export {
  AnnotationConfigWebApplicationContext,
  ContextLoaderListener,
  ServletContextAware,
  WebApplicationContext,
  WebApplicationContextUtils,
  type WebContextInitializer,
} from './servlet/web-application-context';
export { WebRequest as RequestAttributes, WebRequest as ServletRequestAttributes } from './servlet/web-request';
export { WebRequest, WebRequest as NativeWebRequest, WebRequest as ServletWebRequest } from './servlet/web-request';
export { HttpServletRequestWrapper, HttpServletResponseWrapper } from './servlet/wrappers';

// The dispatcher's contracts
export { Controller, HttpRequestHandler, LastModified } from './spi/controller';
export { FlashMap, FlashMapManager } from './spi/flash-map';
export { HandlerAdapter } from './spi/handler-adapter';
export { HandlerExceptionResolver } from './spi/handler-exception-resolver';
export { HandlerExecutionChain } from './spi/handler-execution-chain';
export { HandlerInterceptor } from './spi/handler-interceptor';
export { HandlerMapping } from './spi/handler-mapping';
export { HandlerMethod } from './spi/handler-method';
export { LocaleResolver } from './spi/locale-resolver';
export { Model, Model as ModelMap } from './spi/model';
export { ModelAndView } from './spi/model-and-view';
export { MultipartResolver } from './spi/multipart-resolver';
export { RequestContextUtils } from './spi/request-context-utils';
export { ResponseStatus } from './spi/response-status';
export { type Theme, ThemeResolver, ThemeSource } from './spi/theme';
export { RequestToViewNameTranslator, View, ViewResolver } from './spi/view';

// Handlers, CORS and later results
export { AbstractHandlerMapping } from './handler/abstract-handler-mapping';
export {
  HttpRequestHandlerAdapter,
  SimpleControllerHandlerAdapter,
  SimpleServletHandlerAdapter,
} from './handler/adapters';
export { DeferredResult } from './handler/body/deferred-result';
export { ResponseBodyEmitter } from './handler/body/emitter';
export { SseEmitter, type SseEventBuilder } from './handler/body/sse-emitter';
export { StreamingResponseBody } from './handler/body/streaming-response-body';
export { AsyncRequestTimeoutException } from './handler/body/timeout';
export {
  ContentNegotiationManager,
  ContentNegotiationStrategy,
  FixedContentNegotiationStrategy,
  HeaderContentNegotiationStrategy,
  ParameterContentNegotiationStrategy,
} from './handler/content-negotiation';
export { AbstractController, ParameterizableViewController } from './handler/controllers';
export { CorsConfiguration } from './handler/cors/cors-configuration';
export { CorsFilter } from './handler/cors/cors-filter';
export { CorsConfigurationSource, UrlBasedCorsConfigurationSource } from './handler/cors/cors-source';
export { AbstractHandlerExceptionResolver } from './handler/errors/abstract-resolver';
export { NoHandlerFoundException } from './handler/errors/no-handler-found-exception';
export { SimpleMappingExceptionResolver } from './handler/errors/simple-mapping-resolver';
export {
  DefaultHandlerExceptionResolver,
  HandlerExceptionResolverComposite,
  ResponseStatusExceptionResolver,
} from './handler/errors/standard-resolvers';
export { MappedInterceptor } from './handler/mapped-interceptor';
export { UrlFilenameViewController } from './handler/url-filename-view-controller';
export { AbstractUrlHandlerMapping } from './handler/url-handler-mapping';
export {
  BeanNameUrlHandlerMapping,
  ControllerClassNameHandlerMapping,
  SimpleUrlHandlerMapping,
} from './handler/url-mappings';
export { WebContentInterceptor } from './handler/web-content-interceptor';

// Views
export { AbstractUrlBasedView, AbstractView } from './view/abstract-view';
export { BeanNameViewResolver } from './view/bean-name-view-resolver';
export { ContentNegotiatingViewResolver } from './view/content-negotiating-view-resolver';
export { HandlebarsServlet } from './view/handlebars/handlebars-servlet';
export { HandlebarsViewResolver } from './view/handlebars/handlebars-view-resolver';
export type { HandlebarsHelper, HandlebarsHelperOptions } from './view/handlebars/helper';
export { SafeString } from './view/handlebars/values';
export { InternalResourceView } from './view/internal-resource-view';
export { InternalResourceViewResolver } from './view/internal-resource-view-resolver';
export { MappingJackson2JsonView } from './view/json-view';
export { RedirectView } from './view/redirect-view';
export { UrlBasedViewResolver } from './view/url-based-view-resolver';
export { DefaultRequestToViewNameTranslator } from './view/view-name-translator';
export { ViewResolverComposite } from './view/view-resolver-composite';

// Static files
export { DefaultServlet } from './resource/default-servlet';
export { DefaultServletHttpRequestHandler } from './resource/default-servlet-handler';
export type { ResourceLocation } from './resource/locations';
export { NoResourceFoundException } from './resource/no-resource-found-exception';
export { ResourceHttpRequestHandler } from './resource/resource-handler';

// Locales and themes
export { AcceptHeaderLocaleResolver } from './i18n/accept-header-locale-resolver';
export { LocaleChangeInterceptor, ThemeChangeInterceptor } from './i18n/change-interceptors';
export { LocaleContextHolder } from './i18n/locale-context-holder';
export { CookieLocaleResolver, FixedLocaleResolver, SessionLocaleResolver } from './i18n/locale-resolvers';
export { CookieThemeResolver, FixedThemeResolver, SessionThemeResolver } from './i18n/theme-resolvers';
export { ResourceBundleThemeSource } from './i18n/theme-source';

// Uploads
export {
  MaxUploadSizeExceededException,
  MissingServletRequestPartException,
  MultipartException,
} from './multipart/exceptions';
export { MultipartFile } from './multipart/multipart-file';
export { type MultipartField, MultipartHttpServletRequest } from './multipart/multipart-request';
export { StandardServletMultipartResolver } from './multipart/standard-servlet-multipart-resolver';

// Flash attributes
export { SessionFlashMapManager } from './flash/session-flash-map-manager';

// Annotated controllers
export {
  ControllerAdvice,
  ExceptionHandler,
  InitBinder,
  ResponseBody,
  RestController,
  RestControllerAdvice,
  SessionAttributes,
} from './method/annotations/controllers';
export {
  CrossOrigin,
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  type RequestMappingAttributes,
} from './method/annotations/mapping';
export {
  CookieValue,
  MatrixVariable,
  ModelAttribute,
  ParameterType,
  PathVariable,
  RequestAttribute,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  SessionAttribute,
} from './method/annotations/parameters';
export {
  MethodArgumentTypeMismatchException,
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  MissingRequestValueException,
  MissingServletRequestParameterException,
} from './method/arguments/exceptions';
export { ExceptionHandlerExceptionResolver } from './method/errors/exception-handler-resolver';
export { ResponseEntityExceptionHandler } from './method/errors/response-entity-exception-handler';
export {
  HandlerMethodArgumentResolver,
  HandlerMethodReturnValueHandler,
  RequestBodyAdvice,
  ResponseBodyAdvice,
  type WebDataBinderFactory,
} from './method/extension-points';
export { RequestMappingHandlerAdapter } from './method/handler-adapter';
export { RequestMappingHandlerMapping } from './method/mapping/handler-mapping';
export { UnsatisfiedServletRequestParameterException } from './method/mapping/near-miss';
export { RequestMappingInfo, type RequestMappingInfoBuilder } from './method/mapping/request-mapping-info';
export { ModelAndViewContainer, SessionStatus } from './method/model-and-view-container';
export { RedirectAttributes } from './method/redirect-attributes';
export { ServletUriComponentsBuilder } from './method/servlet-uri-components-builder';
export { HttpSessionRequiredException } from './method/session-attributes';

// Router functions
export type { RouterFunctionLike } from './function/declaration';
export { HandlerFilterFunction, HandlerFunction, type HandlerFunctionLike } from './function/handler-function';
export { HandlerFunctionAdapter } from './function/handler-function-adapter';
export type { ServerRequestHeaders } from './function/request-headers';
export { RequestPredicate, type RequestPredicateLike } from './function/request-predicate';
export { RequestPredicates } from './function/request-predicates';
export { RouterFunction } from './function/router-function';
export { RouterFunctionMapping } from './function/router-function-mapping';
export { type RouterFunctionBuilder, RouterFunctions } from './function/router-functions';
export { ServerRequest } from './function/server-request';
export type { ServerRequestBuilder } from './function/server-request-builder';
export {
  EntityResponse,
  RenderingResponse,
  ServerResponse,
  type ServerResponseBuilder,
} from './function/server-response';
export type { SseBuilder, StreamBuilder } from './function/stream-builders';

// The dispatcher
export { DispatcherServlet } from './dispatcher/dispatcher-servlet';

// Configuration and start-up
export { AsyncSupportConfigurer, ContentNegotiationConfigurer, PathMatchConfigurer } from './config/configurers';
export { type CorsRegistration, CorsRegistry } from './config/cors-registry';
export { DefaultServletHandlerConfigurer } from './config/default-servlet-handler-configurer';
export type { ApplicationOptions, ApplicationSource } from './config/deploy';
export { DelegatingWebMvcConfiguration, EnableWebMvc } from './config/enable-web-mvc';
export { HandlerTypePredicate } from './config/handler-type-predicate';
export { AbstractAnnotationConfigDispatcherServletInitializer, WebApplicationInitializer } from './config/initializers';
export { type InterceptorRegistration, InterceptorRegistry } from './config/interceptor-registry';
export {
  type ApplicationRequestListener,
  createRequestListener,
  type RequestListenerOptions,
} from './config/request-listener';
export { type ResourceHandlerRegistration, ResourceHandlerRegistry } from './config/resource-handler-registry';
export { type ServerOptions, startServer, type WebServer } from './config/start-server';
export {
  type RedirectViewControllerRegistration,
  type ViewControllerRegistration,
  ViewControllerRegistry,
} from './config/view-controller-registry';
export { type HandlebarsRegistration, ViewResolverRegistry } from './config/view-resolver-registry';
export { WebMvcConfigurationSupport } from './config/web-mvc-configuration-support';
export { WebMvcConfigurer } from './config/web-mvc-configurer';
export { WebMvcConfigurerComposite } from './config/web-mvc-configurer-composite';
