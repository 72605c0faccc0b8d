import { andThen, type MaybePromise, type Nullable } from '../core/maybe-async';
import { HttpStatus } from '../http/http-status';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { Controller } from '../spi/controller';
import { ModelAndView } from '../spi/model-and-view';
import { RequestContextUtils } from '../spi/request-context-utils';
import { View } from '../spi/view';
import { WebContentGenerator } from './web-content-generator';

/** A `Controller` that checks the method, answers OPTIONS and sets caching headers for its subclass. */
export abstract class AbstractController extends WebContentGenerator implements Controller {
  constructor(restrictDefaultSupportedMethods = true) {
    super();
    if (restrictDefaultSupportedMethods) this.setSupportedMethods('GET', 'HEAD', 'POST');
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<ModelAndView | undefined> {
    if (!this.checkRequest(request, response)) return undefined;
    this.prepareResponse(response);
    return andThen(this.handleRequestInternal(request, response), (result) => result ?? undefined);
  }

  protected abstract handleRequestInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<Nullable<ModelAndView> | void>;
}

/** Renders a fixed view, or answers with a fixed status. */
export class ParameterizableViewController extends AbstractController {
  /** @internal */ view: string | View | undefined;
  /** @internal */ statusCode: number | undefined;
  private statusOnly = false;

  constructor() {
    super();
    this.setSupportedMethods('GET', 'HEAD');
  }

  getViewName(): string | undefined {
    return typeof this.view === 'string' ? this.view : undefined;
  }

  /** With neither a name nor a view, the request's path names it. */
  setViewName(name: string): void {
    this.view = name;
  }

  setView(view: View): void {
    this.view = view;
  }

  /** A 3xx is the status of the redirect that the view makes. */
  setStatusCode(status: number): void {
    this.statusCode = status;
  }

  setStatusOnly(statusOnly: boolean): void {
    this.statusOnly = statusOnly;
  }

  protected handleRequestInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): ModelAndView | undefined {
    const { statusCode, view } = this;
    if (statusCode !== undefined) {
      const isRedirect = statusCode >= 300 && statusCode < 400 && !this.statusOnly;
      if (isRedirect) request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, statusCode);
      else response.setStatus(statusCode);
    }
    if (this.statusOnly || (statusCode === HttpStatus.NO_CONTENT && !view)) return undefined;
    return new ModelAndView(view, RequestContextUtils.getInputFlashMap(request));
  }
}
