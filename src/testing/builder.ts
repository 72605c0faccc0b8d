import { type ApplicationOptions, type ApplicationSource, deploy } from '../config/deploy';
import { NoSuchBeanDefinitionException } from '../context/bean-errors';
import { StandIns } from '../context/stand-ins';
import type { Class } from '../core/classes';
import { toArray } from '../core/records';
import type { Filter } from '../servlet/filter';
import type { ServletContext } from '../servlet/servlet-context';
import { MockMvc } from './mock-mvc';
import { Observer } from './observer';
import type { MockHttpServletRequestBuilder } from './request-builder';
import type { RequestPlan } from './request-plan';
import type { ResultHandler, ResultMatcher } from './result';

/** Sets up a `MockMvc`. `MockMvcBuilders` makes one. */
export class MockMvcBuilder {
  private readonly filters: { filter: Filter; patterns: string[] }[] = [];
  private readonly standIns = new Map<string | Class, unknown>();
  private readonly handlers: ResultHandler[] = [];
  private readonly matchers: ResultMatcher[] = [];
  private request: RequestPlan | undefined;

  /** @internal */
  constructor(
    private readonly source: () => ApplicationSource,
    private readonly options: ApplicationOptions,
    private readonly followsForwards = true,
  ) {}

  /** Adds a filter after the application's own: on the URL patterns, or with none on `/*`. */
  addFilter(filter: Filter, ...urlPatterns: string[]): this {
    this.filters.push({ filter, patterns: urlPatterns.length > 0 ? urlPatterns : ['/*'] });
    return this;
  }

  addFilters(...filters: Filter[]): this {
    for (const filter of filters) this.addFilter(filter);
    return this;
  }

  /** The bean of that name or type is never created, and `standIn` takes its place, in whichever context has it. */
  replaceBean<T>(nameOrType: string | Class<T>, standIn: Partial<NoInfer<T>>): this {
    this.standIns.set(nameOrType, standIn);
    return this;
  }

  /** Its headers, parameters, cookies, session and attributes go with every request that has none of that name. */
  defaultRequest(request: MockHttpServletRequestBuilder): this {
    this.request = request.plan;
    return this;
  }

  alwaysDo(handler: ResultHandler): this {
    this.handlers.push(handler);
    return this;
  }

  alwaysExpect(matcher: ResultMatcher): this {
    this.matchers.push(matcher);
    return this;
  }

  /** Starts the application. A mistake in its configuration rejects, as it does for `startServer`. */
  async build(): Promise<MockMvc> {
    const observer = new Observer(this.followsForwards);
    const standIns = new StandIns(new Map(this.standIns));
    const source = [observer, ...toArray(this.source()), { onStartup: this.registerFilters.bind(this) }];
    const context = await standIns.during(() => deploy(source, this.options));
    try {
      assertAllUsed(standIns);
      observer.watchDispatchers(context);
      const defaults = { request: this.request, handlers: [...this.handlers], matchers: [...this.matchers] };
      return new MockMvc(context, observer, defaults);
    } catch (error) {
      await context.deployment.stop();
      throw error;
    }
  }

  private registerFilters(context: ServletContext): void {
    for (const [index, { filter, patterns }] of this.filters.entries()) {
      const name = `${filter.constructor.name}#${index}`;
      context.addFilter(name, filter).addMappingForUrlPatterns(undefined, true, ...patterns);
    }
  }
}

/** The test would otherwise run against the real thing. */
function assertAllUsed(standIns: StandIns): void {
  const names = standIns.unused().map((target) => (typeof target === 'string' ? `"${target}"` : target.name));
  if (names.length === 0) return;
  throw new NoSuchBeanDefinitionException(
    `replaceBean() found no bean declared as ${names.join(' or ')} in a context that build() started. Replace a bean ` +
      `whose @Bean method declares no class by its name, and do not refresh a context before build().`,
  );
}
