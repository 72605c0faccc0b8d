import type { ApplicationContext } from '../context/application-context';
import { isRefused } from '../converter/negotiation';
import type { Locale } from '../core/locale';
import { andThen, forEachInTurn, mapInTurn, type MaybePromise } from '../core/maybe-async';
import { Ordered } from '../core/order';
import { ContentNegotiationManager } from '../handler/content-negotiation';
import { sortBySpecificity } from '../http/accept';
import { HttpStatus } from '../http/http-status';
import { MediaType } from '../http/media-type';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { addVary } from '../servlet/vary';
import { WebRequest } from '../servlet/web-request';
import { HandlerMapping } from '../spi/handler-mapping';
import { View, ViewResolver } from '../spi/view';
import { describeLookups } from './view-resolver-composite';

/** Collects what other resolvers have for a name, adds its default views, and renders the one that the client wants. */
export class ContentNegotiatingViewResolver extends ViewResolver implements Ordered {
  private manager = new ContentNegotiationManager();
  private resolvers: readonly ViewResolver[] | undefined;
  private defaultViews: readonly View[] = [];
  private useNotAcceptableStatusCode = false;
  private order = Ordered.HIGHEST_PRECEDENCE;
  private context: ApplicationContext | undefined;

  setContentNegotiationManager(manager: ContentNegotiationManager): void {
    this.manager = manager;
  }

  /** By default, all the other `ViewResolver` beans. */
  setViewResolvers(resolvers: readonly ViewResolver[]): void {
    this.resolvers = [...resolvers];
  }

  /** Views that can render any name, such as the JSON view. */
  setDefaultViews(views: readonly View[]): void {
    this.defaultViews = [...views];
  }

  /** Whether a client that accepts none of the views gets a 406, rather than the first that a resolver found. */
  setUseNotAcceptableStatusCode(use: boolean): void {
    this.useNotAcceptableStatusCode = use;
  }

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  afterPropertiesSet(): MaybePromise<void> {
    return forEachInTurn(this.resolvers ?? [], (resolver) => this.context?.initializeBean(resolver));
  }

  afterSingletonsInstantiated(): void {
    this.resolvers ??= this.context?.getOrderedBeans(ViewResolver).filter((resolver) => resolver !== this);
  }

  resolveViewName(viewName: string, locale: Locale): MaybePromise<View | undefined> {
    const answers = mapInTurn(this.resolvers ?? [], (resolver) => resolver.resolveViewName(viewName, locale));
    return andThen(answers, (views) => {
      const named = views.filter((view) => view != null);
      if (named.length + this.defaultViews.length === 0) return undefined;
      // A resolver is not told the request, so the choice waits for the rendering.
      const negotiating: View = { render: (...args) => this.renderBest(named, ...args) };
      return named.find((view) => view.isRedirectView?.()) ?? negotiating;
    });
  }

  override describeLookup(viewName: string): string | undefined {
    return describeLookups(this.resolvers ?? [], viewName);
  }

  private renderBest(
    named: readonly View[],
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    addVary(response, 'Accept');
    const candidates = [...named, ...this.defaultViews];
    const accepted = this.manager.resolveMediaTypes(new WebRequest(request, response));
    const view = select(candidates, accepted, request) ?? (this.useNotAcceptableStatusCode ? undefined : named[0]);
    if (view) return view.render(model, request, response);
    const offers = new Set(candidates.flatMap((candidate) => candidate.getContentType?.() ?? []));
    response.sendError(HttpStatus.NOT_ACCEPTABLE, `The answer is only available as: ${[...offers].join(', ')}.`);
  }
}

/** Also notes the chosen type in the request. */
function select(views: readonly View[], accepted: readonly MediaType[], request: HttpServletRequest): View | undefined {
  for (const wanted of producibleOf(accepted, request)) {
    for (const view of views) {
      const contentType = view.getContentType?.();
      const offer = contentType ? MediaType.parseMediaType(contentType) : undefined;
      if (!offer?.isCompatibleWith(wanted)) continue;
      const selected = offer.isConcrete() ? offer : new MediaType(wanted.getType(), wanted.getSubtype());
      if (isRefused(selected, accepted)) continue;
      request.setAttribute(View.SELECTED_CONTENT_TYPE, selected);
      return view;
    }
  }
  return undefined;
}

/** What the client accepts, narrowed to what the mapping says that it produces. */
function producibleOf(accepted: readonly MediaType[], request: HttpServletRequest): readonly MediaType[] {
  const wanted = accepted.filter((type) => type.getQualityValue() > 0);
  const produced = request.getAttribute<MediaType[]>(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
  if (!produced?.length) return wanted;
  const narrow = (type: MediaType): MediaType[] =>
    produced
      .filter((offer) => offer.isCompatibleWith(type))
      .map((offer) => (type.includes(offer) ? offer.copyQualityValue(type) : type));
  return sortBySpecificity(wanted.flatMap(narrow));
}
