import { WebMvcError } from '../core/errors';
import { ParameterizableViewController } from '../handler/controllers';
import { SimpleUrlHandlerMapping } from '../handler/url-mappings';
import { RedirectView } from '../view/redirect-view';

/** Maps paths that need no controller of their own to a view, a redirect or a status. */
export class ViewControllerRegistry {
  private readonly controllers = new Map<string, ParameterizableViewController>();
  private order = 1;

  /** Without `setViewName`, the request's path names the view. */
  addViewController(pathPattern: string): ViewControllerRegistration {
    return new ViewControllerRegistration(this.add(pathPattern));
  }

  /** The target can use the pattern's variables: `/old/{id}` can lead to `/new/{id}`. */
  addRedirectViewController(pathPattern: string, redirectUrl: string): RedirectViewControllerRegistration {
    const view = new RedirectView(redirectUrl, true);
    // The model is the flash map of the request, which does not belong in a URL.
    view.setExposeModelAttributes(false);
    this.add(pathPattern).setView(view);
    return new RedirectViewControllerRegistration(view);
  }

  /** Answers with the status and no body. */
  addStatusController(pathPattern: string, status: number): void {
    const controller = this.add(pathPattern);
    controller.setStatusCode(status);
    controller.setStatusOnly(true);
  }

  /** By default 1, which is right after annotated controllers. */
  setOrder(order: number): void {
    this.order = order;
  }

  /** @internal */
  build(): SimpleUrlHandlerMapping {
    return new SimpleUrlHandlerMapping(this.controllers, this.order);
  }

  private add(pathPattern: string): ParameterizableViewController {
    if (this.controllers.has(pathPattern)) {
      throw new WebMvcError('WEBMVC_DUPLICATE_MAPPING', `"${pathPattern}" has two view controllers. Remove one.`);
    }
    const controller = new ParameterizableViewController();
    this.controllers.set(pathPattern, controller);
    return controller;
  }
}

/** The settings of `addViewController`. */
export class ViewControllerRegistration {
  /** @internal */
  constructor(private readonly controller: ParameterizableViewController) {}

  setStatusCode(status: number): this {
    this.controller.setStatusCode(status);
    return this;
  }

  setViewName(viewName: string): this {
    this.controller.setViewName(viewName);
    return this;
  }
}

/** The settings of `addRedirectViewController`. */
export class RedirectViewControllerRegistration {
  /** @internal */
  constructor(private readonly view: RedirectView) {}

  /** By default 302. */
  setStatusCode(status: number): this {
    if (!(status >= 300 && status < 400)) {
      throw new WebMvcError(
        'WEBMVC_BAD_STATUS',
        `The redirect to "${this.view.getUrl()}" has status ${status}. Use a 3xx.`,
      );
    }
    this.view.setStatusCode(status);
    return this;
  }

  /** With `false`, a target that starts with a slash does not get the context path. */
  setContextRelative(contextRelative: boolean): this {
    this.view.setContextRelative(contextRelative);
    return this;
  }

  /** Whether the request's query goes along. By default it does not. */
  setKeepQueryParams(keep: boolean): this {
    this.view.setPropagateQueryParams(keep);
    return this;
  }
}
