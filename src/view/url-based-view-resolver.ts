import type { ApplicationContext } from '../context/application-context';
import { BoundedCache } from '../core/bounded-cache';
import { WebMvcError } from '../core/errors';
import type { Locale } from '../core/locale';
import { andThen, type MaybePromise, type Nullable } from '../core/maybe-async';
import { Ordered } from '../core/order';
import type { MapLike } from '../core/records';
import { matchesWildcards } from '../core/text';
import type { ServletContext } from '../servlet/servlet-context';
import { FORWARD_PREFIX, REDIRECT_PREFIX, type View, ViewResolver } from '../spi/view';
import type { AbstractUrlBasedView } from './abstract-view';
import { InternalResourceView } from './internal-resource-view';
import { RedirectView } from './redirect-view';
import { isInstruction, staysInFolder, targetOf } from './view-names';

const DEFAULT_CACHE_LIMIT = 1024;

/** Filled only by a look-up that succeeds, so that a failure is not remembered. */
interface Slot {
  known: boolean;
  view: View | undefined;
}

/** Makes a view of its `viewClass` for `prefix + name + suffix`. It also knows `redirect:` and `forward:`. */
export class UrlBasedViewResolver extends ViewResolver implements Ordered {
  static readonly REDIRECT_URL_PREFIX: string = REDIRECT_PREFIX;
  static readonly FORWARD_URL_PREFIX: string = FORWARD_PREFIX;

  private viewClass: (new () => AbstractUrlBasedView) | undefined;
  private prefix = '';
  private suffix = '';
  private viewNames: readonly string[] | undefined;
  private contentType: string | undefined;
  private attributes: MapLike<unknown> | undefined;
  private exposePathVariables: boolean | undefined;
  private redirectContextRelative = true;
  private redirectHttp10Compatible = true;
  private order = Ordered.LOWEST_PRECEDENCE;
  private slots = createSlots(DEFAULT_CACHE_LIMIT);
  private isCacheChosen = false;
  private context: ApplicationContext | undefined;

  setViewClass(viewClass: new () => AbstractUrlBasedView): void {
    this.viewClass = viewClass;
  }

  setPrefix(prefix: Nullable<string>): void {
    this.prefix = prefix ?? '';
  }

  setSuffix(suffix: Nullable<string>): void {
    this.suffix = suffix ?? '';
  }

  /** Leaves all other names to the next resolver. `*` stands for any text. */
  setViewNames(...patterns: string[]): void {
    this.viewNames = patterns;
  }

  setContentType(contentType: string): void {
    this.contentType = contentType;
  }

  /** Attributes for the model of every view. */
  setAttributesMap(attributes: MapLike<unknown>): void {
    this.attributes = attributes;
  }

  setExposePathVariables(expose: boolean): void {
    this.exposePathVariables = expose;
  }

  setRedirectContextRelative(contextRelative: boolean): void {
    this.redirectContextRelative = contextRelative;
  }

  /** With `false`, a `redirect:` is a 303 rather than a 302. */
  setRedirectHttp10Compatible(compatible: boolean): void {
    this.redirectHttp10Compatible = compatible;
  }

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  isCache(): boolean {
    return this.slots !== undefined;
  }

  setCache(cache: boolean): void {
    this.setCacheLimit(cache ? DEFAULT_CACHE_LIMIT : 0);
  }

  /** How many names are remembered. Zero turns caching off. */
  setCacheLimit(limit: number): void {
    this.slots = createSlots(limit);
    this.isCacheChosen = true;
  }

  /** In development mode nothing is cached, unless the application has said otherwise. */
  setServletContext(servletContext: ServletContext): void {
    if (servletContext.development && !this.isCacheChosen) this.slots = undefined;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  /** Stops the start if no view can be made. */
  afterPropertiesSet(): MaybePromise<void> {
    this.instantiateView();
  }

  resolveViewName(viewName: string, locale: Locale): MaybePromise<View | undefined> {
    // A redirect often has an id in it, and would push the pages out of the cache.
    const slot = isInstruction(viewName) ? undefined : this.slots?.get(viewName);
    if (slot?.known) return slot.view;
    return andThen(this.createView(viewName, locale), (view) => {
      if (slot) Object.assign(slot, { known: true, view });
      return view;
    });
  }

  override describeLookup(viewName: string): string | undefined {
    if (!this.canHandle(viewName)) return undefined;
    if (this.isSafe(viewName)) return this.prefix + viewName + this.suffix;
    return `nothing in "${this.prefix}", which a name with .. \\ % ; ? or # could leave`;
  }

  protected getPrefix(): string {
    return this.prefix;
  }

  protected getSuffix(): string {
    return this.suffix;
  }

  protected getApplicationContext(): ApplicationContext | undefined {
    return this.context;
  }

  protected instantiateView(): AbstractUrlBasedView {
    if (this.viewClass) return new this.viewClass();
    throw new WebMvcError('WEBMVC_NO_VIEW_CLASS', `A ${this.constructor.name} has no view class. Call setViewClass.`);
  }

  protected buildView(viewName: string): AbstractUrlBasedView {
    const view = this.instantiateView();
    view.setUrl(this.prefix + viewName + this.suffix);
    view.setAttributesMap(this.attributes);
    if (this.contentType !== undefined) view.setContentType(this.contentType);
    if (this.exposePathVariables !== undefined) view.setExposePathVariables(this.exposePathVariables);
    return view;
  }

  private createView(viewName: string, locale: Locale): MaybePromise<View | undefined> {
    if (!this.canHandle(viewName)) return undefined;
    if (viewName.startsWith(FORWARD_PREFIX)) return new InternalResourceView(targetOf(viewName, FORWARD_PREFIX));
    if (viewName.startsWith(REDIRECT_PREFIX)) {
      const url = targetOf(viewName, REDIRECT_PREFIX);
      return new RedirectView(url, this.redirectContextRelative, this.redirectHttp10Compatible);
    }
    if (!this.isSafe(viewName)) return undefined;
    const built = this.buildView(viewName);
    return andThen(this.context?.initializeBean(built) ?? built, (view) =>
      andThen(view.checkResource?.(locale) ?? true, (exists) => (exists ? view : undefined)),
    );
  }

  private canHandle(viewName: string): boolean {
    return this.viewNames?.some((pattern) => matchesWildcards(pattern, viewName)) ?? true;
  }

  /** With neither prefix nor suffix, a name is a whole URL, and can have a query. */
  private isSafe(viewName: string): boolean {
    return staysInFolder(this.prefix || this.suffix ? viewName : viewName.split('?', 1)[0]!);
  }
}

function createSlots(limit: number): BoundedCache<string, Slot> | undefined {
  return limit > 0 ? new BoundedCache(limit, (): Slot => ({ known: false, view: undefined })) : undefined;
}
