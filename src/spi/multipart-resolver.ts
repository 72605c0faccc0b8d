import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';

/** Reads uploads before a handler is chosen. A dispatcher uses the bean named `multipartResolver`. */
export abstract class MultipartResolver {
  abstract isMultipart(request: HttpServletRequest): boolean;

  /** Returns a `MultipartHttpServletRequest`, which has the parts as files and parameters. */
  abstract resolveMultipart(request: HttpServletRequest): MaybePromise<HttpServletRequest>;

  /** Gets what `resolveMultipart` returned, once the dispatcher is done with it. */
  abstract cleanupMultipart(request: HttpServletRequest): MaybePromise<void>;
}
defineContract(MultipartResolver, { all: ['isMultipart', 'resolveMultipart', 'cleanupMultipart'] });
