import { defineContract } from '../core/contract';
import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from './request';
import type { HttpServletResponse } from './response';
import type { ServletContext } from './servlet-context';

/** What a servlet is told when it starts. */
export interface ServletConfig {
  getServletName(): string;
  getServletContext(): ServletContext;
  getInitParameter(name: string): string | undefined;
  getInitParameterNames(): string[];
}

/** Answers the requests that the container maps to it. Most extend `HttpServlet`. */
export abstract class Servlet {
  /** Runs, and is awaited, before the server accepts a request. */
  init?(config: ServletConfig): MaybePromise<void>;

  abstract service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;

  destroy?(): MaybePromise<void>;
}
defineContract(Servlet, { all: ['service'] });

/** A general failure in a servlet or filter. */
export class ServletException extends WebMvcError {
  constructor(message: string, cause?: unknown) {
    super('WEBMVC_SERVLET_FAILED', message, cause === undefined ? undefined : { cause });
  }
}
