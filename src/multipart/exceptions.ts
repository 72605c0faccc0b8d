import { ErrorResponseException, type ErrorResponseOptions } from '../http/error-response-exception';
import { HttpStatus } from '../http/http-status';

/** 400: a multipart body is broken, or a handler needs one and the request has none. */
export class MultipartException extends ErrorResponseException {
  constructor(detail: string, options?: ErrorResponseOptions, status: number = HttpStatus.BAD_REQUEST) {
    super(status, detail, { code: 'WEBMVC_MALFORMED_MULTIPART', ...options });
  }
}

/** 413: an upload went past a limit. `limit` is the name of its setting. */
export class MaxUploadSizeExceededException extends MultipartException {
  constructor(
    private readonly maxUploadSize: number,
    limit = 'size',
  ) {
    const detail = `The upload exceeds the ${limit} limit of ${maxUploadSize}.`;
    super(detail, { code: 'WEBMVC_UPLOAD_TOO_LARGE' }, HttpStatus.PAYLOAD_TOO_LARGE);
  }

  /** What the limit is set to. */
  getMaxUploadSize(): number {
    return this.maxUploadSize;
  }
}

/** 400: a part that the handler requires is not in the request. */
export class MissingServletRequestPartException extends ErrorResponseException {
  constructor(private readonly partName: string) {
    super(HttpStatus.BAD_REQUEST, `The required part '${partName}' is missing.`, { code: 'WEBMVC_MISSING_PART' });
  }

  getRequestPartName(): string {
    return this.partName;
  }
}
