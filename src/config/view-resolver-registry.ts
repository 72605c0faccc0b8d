import type { ApplicationContext } from '../context/application-context';
import { WebMvcError } from '../core/errors';
import { Ordered } from '../core/order';
import { entriesOf, type MapLike } from '../core/records';
import type { ContentNegotiationManager } from '../handler/content-negotiation';
import { type View, ViewResolver } from '../spi/view';
import { BeanNameViewResolver } from '../view/bean-name-view-resolver';
import { ContentNegotiatingViewResolver } from '../view/content-negotiating-view-resolver';
import { HandlebarsViewResolver } from '../view/handlebars/handlebars-view-resolver';
import type { HandlebarsHelper } from '../view/handlebars/helper';
import { InternalResourceViewResolver } from '../view/internal-resource-view-resolver';
import { ViewResolverComposite } from '../view/view-resolver-composite';

/** Collects an application's view resolvers. They are asked in the order of their registration. */
export class ViewResolverRegistry {
  private readonly resolvers: ViewResolver[] = [];
  /** Set once content negotiation is on. */
  private defaultViews: View[] | undefined;
  private ownOrder: number | undefined;

  constructor(
    private readonly negotiationManager: ContentNegotiationManager,
    private readonly context: ApplicationContext,
  ) {}

  hasRegistrations(): boolean {
    return this.defaultViews !== undefined || this.resolvers.length > 0;
  }

  /** Renders the Handlebars templates below the web root. By default `/WEB-INF/views/` and `.hbs`. */
  handlebars(prefix?: string, suffix?: string): HandlebarsRegistration {
    const resolver = new HandlebarsViewResolver(prefix, suffix);
    this.resolvers.push(resolver);
    return new HandlebarsRegistration(resolver);
  }

  /** Takes a view's name for the name of a bean. */
  beanName(): void {
    this.resolvers.push(new BeanNameViewResolver());
  }

  viewResolver(resolver: ViewResolver): void {
    if (resolver instanceof ContentNegotiatingViewResolver) {
      throw new WebMvcError(
        'WEBMVC_NESTED_NEGOTIATION',
        'A ContentNegotiatingViewResolver cannot be one resolver among others. Call enableContentNegotiation instead.',
      );
    }
    this.resolvers.push(resolver);
  }

  /** Chooses, by what the client accepts, among the views of all these resolvers and the default views. */
  enableContentNegotiation(...defaultViews: View[]): void;
  enableContentNegotiation(useNotAcceptableStatus: boolean, ...defaultViews: View[]): void;
  enableContentNegotiation(...args: (View | boolean)[]): void {
    // Without the flag Spring fails with a 500, for what is the client's doing. Here it is a 406 either way.
    (this.defaultViews ??= []).push(...args.filter((arg) => typeof arg !== 'boolean'));
  }

  /** The place of these resolvers among `ViewResolver` beans: by default last or, with content negotiation, first. */
  order(order: number): void {
    this.ownOrder = order;
  }

  /** @internal */
  async build(): Promise<ViewResolverComposite> {
    const { context, defaultViews } = this;
    const composite = new ViewResolverComposite();
    composite.setOrder(this.ownOrder ?? (defaultViews ? Ordered.HIGHEST_PRECEDENCE : Ordered.LOWEST_PRECEDENCE));
    composite.setViewResolvers(defaultViews ? [this.negotiating(defaultViews)] : this.resolvers);
    // Whether there are other resolvers is only known once every bean exists.
    const afterSingletonsInstantiated = (): void => {
      const isAlone = context.getOrderedBeans(ViewResolver).every((resolver) => resolver === composite);
      if (isAlone) composite.setViewResolvers([new InternalResourceViewResolver()]);
    };
    if (!this.hasRegistrations()) await context.initializeBean({ afterSingletonsInstantiated });
    return context.initializeBean(composite);
  }

  private negotiating(defaultViews: readonly View[]): ViewResolver {
    const resolver = new ContentNegotiatingViewResolver();
    resolver.setContentNegotiationManager(this.negotiationManager);
    resolver.setViewResolvers(this.resolvers);
    resolver.setDefaultViews(defaultViews);
    resolver.setUseNotAcceptableStatusCode(true);
    return resolver;
  }
}

/** The settings of `registry.handlebars()`. */
export class HandlebarsRegistration {
  /** @internal */
  constructor(private readonly resolver: HandlebarsViewResolver) {}

  prefix(prefix: string): this {
    this.resolver.setPrefix(prefix);
    return this;
  }

  suffix(suffix: string): this {
    this.resolver.setSuffix(suffix);
    return this;
  }

  /** The view that goes around all others, and prints them with `{{body}}`. */
  layout(viewName: string): this {
    this.resolver.setLayout(viewName);
    return this;
  }

  /** The folder of the partials: below the prefix or, with a leading slash, below the web root. By default `partials`. */
  partials(folder: string): this {
    this.resolver.setPartials(folder);
    return this;
  }

  helper(name: string, helper: HandlebarsHelper): this {
    this.resolver.registerHelper(name, helper);
    return this;
  }

  helpers(helpers: MapLike<HandlebarsHelper>): this {
    for (const [name, helper] of entriesOf(helpers)) this.helper(name, helper);
    return this;
  }

  /** With `false`, a template is read again whenever its file has changed. */
  cache(cache: boolean): this {
    this.resolver.setCache(cache);
    return this;
  }

  /** Leaves all other names to the next resolver. `*` stands for any text. */
  viewNames(...patterns: string[]): this {
    this.resolver.setViewNames(...patterns);
    return this;
  }

  /** Attributes for the model of every view. */
  attributes(attributes: MapLike<unknown>): this {
    this.resolver.setAttributesMap(attributes);
    return this;
  }

  /** By default `text/html;charset=UTF-8`. */
  contentType(contentType: string): this {
    this.resolver.setContentType(contentType);
    return this;
  }
}
