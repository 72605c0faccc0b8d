import { type ErrorCode, WebMvcError } from '../core/errors';
import type { MapLike } from '../core/records';
import { HttpHeaders } from './http-headers';
import { reasonPhrase } from './http-status';
import { ProblemDetail } from './problem-detail';

/** What an `ErrorResponseException` can carry besides its status and detail. */
export interface ErrorResponseOptions {
  code?: ErrorCode;
  cause?: unknown;
  headers?: MapLike<string>;
}

/** An error that knows its response: status, headers and body. Its message is the detail, fit to show to a client. */
export class ErrorResponseException extends WebMvcError {
  private readonly headers = new HttpHeaders();
  private readonly body: ProblemDetail;

  constructor(
    private readonly status: number,
    detail?: string | ProblemDetail,
    { code = 'WEBMVC_ERROR_RESPONSE', cause, headers }: ErrorResponseOptions = {},
  ) {
    const body = detail instanceof ProblemDetail ? detail : ProblemDetail.forStatusAndDetail(status, detail);
    const message = body.getDetail() ?? reasonPhrase(status);
    super(code, message, cause === undefined ? undefined : { cause });
    this.message = message;
    this.body = body;
    if (headers) this.headers.putAll(headers);
  }

  getStatusCode(): number {
    return this.status;
  }

  getHeaders(): HttpHeaders {
    return this.headers;
  }

  getBody(): ProblemDetail {
    return this.body;
  }
}

/** Thrown by a handler to answer with a status, and a reason for the client. */
export class ResponseStatusException extends ErrorResponseException {
  constructor(
    status: number,
    private readonly reason?: string,
    cause?: unknown,
  ) {
    super(status, reason, { code: 'WEBMVC_RESPONSE_STATUS', cause });
  }

  getReason(): string | undefined {
    return this.reason;
  }
}
