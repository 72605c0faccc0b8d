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
