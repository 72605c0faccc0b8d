import { WebMvcError } from '../core/errors';

/** The client left before its request was read or its response written. It is no fault of the application. */
export class ClientAbortException extends WebMvcError {
  constructor(cause?: unknown) {
    super('WEBMVC_CLIENT_LEFT', 'The client closed the connection.', cause === undefined ? undefined : { cause });
  }
}
