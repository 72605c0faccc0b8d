export { CacheControl } from './cache-control';
export { ContentDisposition } from './content-disposition';
export { ErrorResponseException, ResponseStatusException } from './error-response-exception';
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
export { HttpHeaders } from './http-headers';
export { HttpMethod, RequestMethod } from './http-method';
export { HttpStatus, reasonPhrase } from './http-status';
export { InvalidMediaTypeException, MediaType } from './media-type';
export type { HttpInputMessage, HttpOutputMessage } from './messages';
export { ProblemDetail } from './problem-detail';
export { HttpEntity, RequestEntity } from './http-entity';
export { ByteArrayResource, type ByteRange, FileSystemResource, InputStreamResource, Resource } from './resource';
export { ResponseCookie } from './response-cookie';
export { type BodyBuilder, ResponseEntity } from './response-entity';
export { UriComponents } from './uri-components';
export { UriComponentsBuilder } from './uri-components-builder';
