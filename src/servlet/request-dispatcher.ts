import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';

/** How a request came to the servlet that now has it. */
export enum DispatcherType {
  REQUEST = 'REQUEST',
  FORWARD = 'FORWARD',
  INCLUDE = 'INCLUDE',
  ERROR = 'ERROR',
  /** Never occurs, as a promise needs no second dispatch. Filter mappings may name it all the same. */
  ASYNC = 'ASYNC',
}

/** Hands a request to another servlet of the application. The constants name request attributes. */
export abstract class RequestDispatcher {
  static readonly FORWARD_REQUEST_URI = 'jakarta.servlet.forward.request_uri';
  static readonly FORWARD_CONTEXT_PATH = 'jakarta.servlet.forward.context_path';
  static readonly FORWARD_SERVLET_PATH = 'jakarta.servlet.forward.servlet_path';
  static readonly FORWARD_PATH_INFO = 'jakarta.servlet.forward.path_info';
  static readonly FORWARD_QUERY_STRING = 'jakarta.servlet.forward.query_string';
  static readonly INCLUDE_REQUEST_URI = 'jakarta.servlet.include.request_uri';
  static readonly INCLUDE_CONTEXT_PATH = 'jakarta.servlet.include.context_path';
  static readonly INCLUDE_SERVLET_PATH = 'jakarta.servlet.include.servlet_path';
  static readonly INCLUDE_PATH_INFO = 'jakarta.servlet.include.path_info';
  static readonly INCLUDE_QUERY_STRING = 'jakarta.servlet.include.query_string';
  static readonly ERROR_STATUS_CODE = 'jakarta.servlet.error.status_code';
  static readonly ERROR_MESSAGE = 'jakarta.servlet.error.message';
  static readonly ERROR_EXCEPTION = 'jakarta.servlet.error.exception';
  static readonly ERROR_REQUEST_URI = 'jakarta.servlet.error.request_uri';
  static readonly ERROR_METHOD = 'jakarta.servlet.error.method';

  /** Lets the target answer instead. What was written so far is dropped. */
  abstract forward(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;

  /** Adds the target's output to the response. The target cannot change status or headers. */
  abstract include(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;
}
