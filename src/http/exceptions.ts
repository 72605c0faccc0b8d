import type { Limits } from '../core/limits';
import { ErrorResponseException, type ErrorResponseOptions } from './error-response-exception';
import { HttpStatus } from './http-status';
import type { MediaType } from './media-type';

/** 405, with `Allow`. */
export class HttpRequestMethodNotSupportedException extends ErrorResponseException {
  constructor(
    private readonly method: string,
    private readonly supported: readonly string[] = [],
  ) {
    super(HttpStatus.METHOD_NOT_ALLOWED, `This path does not take ${method}.`, {
      code: 'WEBMVC_METHOD_NOT_SUPPORTED',
    });
    if (supported.length > 0) this.getHeaders().setAllow(supported);
  }

  getMethod(): string {
    return this.method;
  }

  getSupportedMethods(): readonly string[] {
    return this.supported;
  }
}

/** 415, with `Accept`, and `Accept-Patch` for a PATCH. A string is a `Content-Type` that could not be parsed. */
export class HttpMediaTypeNotSupportedException extends ErrorResponseException {
  constructor(
    private readonly contentType: MediaType | string | undefined,
    private readonly supported: readonly MediaType[] = [],
    method?: string,
  ) {
    const detail =
      contentType === undefined
        ? 'The request has no Content-Type.'
        : `A body of type '${contentType}' cannot be read here.`;
    super(HttpStatus.UNSUPPORTED_MEDIA_TYPE, detail, { code: 'WEBMVC_MEDIA_TYPE_NOT_SUPPORTED' });
    if (supported.length === 0) return;
    this.getHeaders().setAccept(supported);
    if (method === 'PATCH') this.getHeaders().setAcceptPatch(supported);
  }

  getContentType(): MediaType | undefined {
    return typeof this.contentType === 'string' ? undefined : this.contentType;
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return this.supported;
  }
}

/** 406. It takes the types that could have been sent, or a detail. */
export class HttpMediaTypeNotAcceptableException extends ErrorResponseException {
  private readonly supported: readonly MediaType[];

  constructor(supported: readonly MediaType[] | string) {
    const detail =
      typeof supported === 'string' ? supported : `The answer is only available as: ${supported.join(', ')}.`;
    super(HttpStatus.NOT_ACCEPTABLE, detail, { code: 'WEBMVC_MEDIA_TYPE_NOT_ACCEPTABLE' });
    this.supported = typeof supported === 'string' ? [] : supported;
    if (this.supported.length > 0) this.getHeaders().setAccept(this.supported);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return this.supported;
  }
}

/** 400: the body is missing, malformed, or not of the declared type. */
export class HttpMessageNotReadableException extends ErrorResponseException {
  constructor(detail: string, cause?: unknown) {
    super(HttpStatus.BAD_REQUEST, detail, { code: 'WEBMVC_MESSAGE_NOT_READABLE', cause });
  }
}

/** 500: a value cannot be written as a body. The reason is for the log, so it stays out of the response. */
export class HttpMessageNotWritableException extends ErrorResponseException {
  constructor(reason: string, cause?: unknown) {
    super(HttpStatus.INTERNAL_SERVER_ERROR, reason, { code: 'WEBMVC_MESSAGE_NOT_WRITABLE', cause });
    this.getBody().setDetail('The answer could not be written.');
  }
}

/** 400: something that a handler needs from the request is missing or malformed. */
export class ServletRequestBindingException extends ErrorResponseException {
  constructor(detail: string, options?: ErrorResponseOptions) {
    super(HttpStatus.BAD_REQUEST, detail, { code: 'WEBMVC_REQUEST_BINDING', ...options });
  }
}

/** A request went past one of the server's limits. `value` is what the limit is set to. */
export class LimitExceededException extends ErrorResponseException {
  constructor(
    private readonly limit: keyof Limits,
    value: number,
    status: number,
  ) {
    super(status, `The request exceeds the ${limit} limit of ${value}.`, { code: 'WEBMVC_LIMIT_EXCEEDED' });
  }

  getLimit(): keyof Limits {
    return this.limit;
  }
}
