import { defineContract } from '../core/contract';
import type { Locale } from '../core/locale';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';

/** Turns a model into a response. */
export abstract class View {
  /** A request attribute with the status that a redirect should use. */
  static readonly RESPONSE_STATUS_ATTRIBUTE = 'webmvc.View.responseStatus';
  /** A request attribute with the converted `@PathVariable` values, by name. */
  static readonly PATH_VARIABLES = 'webmvc.View.pathVariables';
  /** A request attribute with the `MediaType` that negotiation chose. */
  static readonly SELECTED_CONTENT_TYPE = 'webmvc.View.selectedContentType';

  getContentType?(): string | undefined;

  /** A redirect gets the handler's `RedirectAttributes` as its model, and never the ordinary one. */
  isRedirectView?(): boolean;

  abstract render(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void>;
}
defineContract(View, { all: ['render'] });

/** Finds the view for a name. With no answer, the next resolver is asked. */
export abstract class ViewResolver {
  abstract resolveViewName(viewName: string, locale: Locale): MaybePromise<Nullable<View>>;

  /** Where it looked, for the error that follows when no resolver has the view. */
  describeLookup?(viewName: string): string | undefined;
}
defineContract(ViewResolver, { all: ['resolveViewName'] });

/** Names the view when the handler did not. */
export abstract class RequestToViewNameTranslator {
  abstract getViewName(request: HttpServletRequest): MaybePromise<Nullable<string>>;
}
defineContract(RequestToViewNameTranslator, { all: ['getViewName'] });

/** Makes the rest of a view name the target of a redirect. */
export const REDIRECT_PREFIX = 'redirect:';
/** Makes the rest of a view name the target of a forward. */
export const FORWARD_PREFIX = 'forward:';
