import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';

/** 404: no handler mapping has a handler for the request. */
export class NoHandlerFoundException extends ErrorResponseException {
  constructor(
    private readonly httpMethod: string,
    private readonly requestURL: string,
  ) {
    super(HttpStatus.NOT_FOUND, `Nothing is mapped to ${httpMethod} ${requestURL}.`, { code: 'WEBMVC_NO_HANDLER' });
  }

  getHttpMethod(): string {
    return this.httpMethod;
  }

  getRequestURL(): string {
    return this.requestURL;
  }
}
