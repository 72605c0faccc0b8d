export { CacheControl } from './cache-control';
export { ContentDisposition, type ContentDispositionBuilder } from './content-disposition';
export { ErrorResponseException, type ErrorResponseOptions, ResponseStatusException } from './error-response-exception';
export { escapeHtml } from './escape';
export {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
  HttpRequestMethodNotSupportedException,
  LimitExceededException,
  ServletRequestBindingException,
} from './exceptions';
export type { HeadersLike } from './header-map';
export { HttpHeaders } from './http-headers';
export { HttpMethod, RequestMethod } from './http-method';
export { HttpStatus, reasonPhrase } from './http-status';
export { InvalidMediaTypeException, MediaType } from './media-type';
export type { HttpInputMessage, HttpOutputMessage } from './messages';
export { ProblemDetail } from './problem-detail';
export { HttpEntity, RequestEntity } from './http-entity';
export { ByteArrayResource, type ByteRange, FileSystemResource, InputStreamResource, Resource } from './resource';
export { ResponseCookie, type ResponseCookieBuilder } from './response-cookie';
export { type BodyBuilder, ResponseEntity } from './response-entity';
export { UriComponents } from './uri-components';
export { UriComponentsBuilder } from './uri-components-builder';
