import { ErrorResponseException } from '../http/error-response-exception';
import { HttpStatus } from '../http/http-status';

/** 404: no location of a resource handler has the file. */
export class NoResourceFoundException extends ErrorResponseException {
  constructor(
    private readonly httpMethod: string,
    private readonly resourcePath: string,
  ) {
    super(HttpStatus.NOT_FOUND, `There is no file ${resourcePath}.`, { code: 'WEBMVC_NO_RESOURCE' });
  }

  getHttpMethod(): string {
    return this.httpMethod;
  }

  getResourcePath(): string {
    return this.resourcePath;
  }
}
