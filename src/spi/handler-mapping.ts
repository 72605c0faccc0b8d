import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HandlerExecutionChain } from './handler-execution-chain';

/** Finds the handler for a request. The constants name the request attributes that describe a match. */
export abstract class HandlerMapping {
  static readonly BEST_MATCHING_HANDLER_ATTRIBUTE = 'webmvc.HandlerMapping.bestMatchingHandler';
  static readonly BEST_MATCHING_PATTERN_ATTRIBUTE = 'webmvc.HandlerMapping.bestMatchingPattern';
  static readonly PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE = 'webmvc.HandlerMapping.pathWithinHandlerMapping';
  /** A record of decoded strings. */
  static readonly URI_TEMPLATE_VARIABLES_ATTRIBUTE = 'webmvc.HandlerMapping.uriTemplateVariables';
  /** A `Map` from the name of a path variable to a `MultiValueMap`. */
  static readonly MATRIX_VARIABLES_ATTRIBUTE = 'webmvc.HandlerMapping.matrixVariables';
  /** An array of `MediaType`, empty unless the mapping has `produces`. */
  static readonly PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE = 'webmvc.HandlerMapping.producibleMediaTypes';

  /** With no answer, the next mapping is asked. */
  abstract getHandler(request: HttpServletRequest): MaybePromise<Nullable<HandlerExecutionChain>>;

  /** The handlers that are known in advance, so that a mistake in one stops the start. */
  listHandlers?(): Iterable<object>;
}
defineContract(HandlerMapping, { all: ['getHandler'] });
