import type { HttpServletRequest } from '../servlet/request';
import { Model } from '../spi/model';
import { RequestContextUtils } from '../spi/request-context-utils';
import { REDIRECT_PREFIX, type View } from '../spi/view';
import { RedirectAttributes } from './redirect-attributes';

/** Lets a handler say that its `@SessionAttributes` have served their purpose. */
export class SessionStatus {
  private complete = false;

  setComplete(): void {
    this.complete = true;
  }

  isComplete(): boolean {
    return this.complete;
  }
}

/** What argument resolvers and return value handlers decide about model and view, for one call of a handler. */
export class ModelAndViewContainer {
  private view: string | View | undefined;
  private status: number | undefined;
  private requestHandled = false;
  private defaultModel: Model | undefined;
  private redirectModel: Model | undefined;
  private redirectAttributes: RedirectAttributes | undefined;
  private unbound: Set<string> | undefined;
  private sessionStatus: SessionStatus | undefined;

  /** @internal */
  constructor(private readonly request: HttpServletRequest) {}

  getViewName(): string | undefined {
    return typeof this.view === 'string' ? this.view : undefined;
  }

  setViewName(name: string | undefined): void {
    this.view = name;
  }

  getView(): string | View | undefined {
    return this.view;
  }

  setView(view: string | View | undefined): void {
    this.view = view;
  }

  getStatus(): number | undefined {
    return this.status;
  }

  setStatus(status: number | undefined): void {
    this.status = status;
  }

  /** Whether the response is written, so that there is no view to render. */
  isRequestHandled(): boolean {
    return this.requestHandled;
  }

  setRequestHandled(handled: boolean): void {
    this.requestHandled = handled;
  }

  /** The model that the view gets: for a redirect, only what was meant for it. */
  getModel(): Model {
    if (!this.isRedirect()) return this.getDefaultModel();
    return (this.redirectModel ??= this.redirectAttributes ?? new Model());
  }

  /** It starts with what the previous request has flashed. */
  getDefaultModel(): Model {
    return (this.defaultModel ??= new Model().addAllAttributes(RequestContextUtils.getInputFlashMap(this.request)));
  }

  addAttribute(name: string, value: unknown): this {
    this.getModel().put(name, value);
    return this;
  }

  containsAttribute(name: string): boolean {
    return this.getModel().containsAttribute(name);
  }

  /** Keeps the request's parameters out of a model attribute, as `@ModelAttribute({ binding: false })` does. */
  setBindingDisabled(name: string): void {
    (this.unbound ??= new Set()).add(name);
  }

  isBindingDisabled(name: string): boolean {
    return this.unbound?.has(name) ?? false;
  }

  getSessionStatus(): SessionStatus {
    return (this.sessionStatus ??= new SessionStatus());
  }

  /** @internal */
  getRedirectModel(): RedirectAttributes {
    return (this.redirectAttributes ??= new RedirectAttributes());
  }

  /** @internal */
  isRedirect(): boolean {
    const { view } = this;
    return typeof view === 'string' ? view.startsWith(REDIRECT_PREFIX) : (view?.isRedirectView?.() ?? false);
  }
}
