export {
  ControllerAdvice,
  ExceptionHandler,
  InitBinder,
  ResponseBody,
  RestController,
  RestControllerAdvice,
  SessionAttributes,
} from './annotations/controllers';
export {
  CrossOrigin,
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  type RequestMappingAttributes,
} from './annotations/mapping';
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
} from './annotations/parameters';
export {
  MethodArgumentTypeMismatchException,
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  MissingRequestValueException,
  MissingServletRequestParameterException,
} from './arguments/exceptions';
export { ExceptionHandlerExceptionResolver } from './errors/exception-handler-resolver';
export { ResponseEntityExceptionHandler } from './errors/response-entity-exception-handler';
export {
  HandlerMethodArgumentResolver,
  HandlerMethodReturnValueHandler,
  RequestBodyAdvice,
  ResponseBodyAdvice,
  type WebDataBinderFactory,
} from './extension-points';
export { RequestMappingHandlerAdapter } from './handler-adapter';
export { RequestMappingHandlerMapping } from './mapping/handler-mapping';
export { UnsatisfiedServletRequestParameterException } from './mapping/near-miss';
export { RequestMappingInfo, type RequestMappingInfoBuilder } from './mapping/request-mapping-info';
export { ModelAndViewContainer, SessionStatus } from './model-and-view-container';
export { RedirectAttributes } from './redirect-attributes';
export { ServletUriComponentsBuilder } from './servlet-uri-components-builder';
export { HttpSessionRequiredException } from './session-attributes';
