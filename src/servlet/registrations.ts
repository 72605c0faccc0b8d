import { entriesOf, type MapLike } from '../core/records';
import type { Filter, FilterConfig } from './filter';
import { DispatcherType } from './request-dispatcher';
import type { Servlet, ServletConfig } from './servlet';
import type { ServletContext } from './servlet-context';
import { UrlPattern } from './url-pattern';

/** A servlet's limits for uploads, in bytes. A negative size leaves the server's own limit in force. */
export class MultipartConfigElement {
  constructor(
    /** The folder for temporary files; if empty, the system's. */
    readonly location: string = '',
    readonly maxFileSize: number = -1,
    readonly maxRequestSize: number = -1,
    /** Files above this size go to disk. */
    readonly fileSizeThreshold: number = -1,
  ) {}
}

abstract class Registration {
  private readonly initParameters = new Map<string, string>();

  constructor(
    private readonly name: string,
    protected readonly context: ServletContext,
  ) {}

  getName(): string {
    return this.name;
  }

  getServletContext(): ServletContext {
    return this.context;
  }

  setInitParameter(name: string, value: string): this {
    this.initParameters.set(name, value);
    return this;
  }

  setInitParameters(parameters: MapLike<string>): this {
    for (const [name, value] of entriesOf(parameters)) this.setInitParameter(name, value);
    return this;
  }

  getInitParameter(name: string): string | undefined {
    return this.initParameters.get(name);
  }

  getInitParameterNames(): string[] {
    return [...this.initParameters.keys()];
  }

  /** Lets Java configuration port unchanged. Every servlet and filter may return a promise. */
  setAsyncSupported(_supported: true): this {
    return this;
  }
}

/** A servlet's place in the application. */
export class ServletRegistration extends Registration implements ServletConfig {
  private loadOnStartup = -1;
  private multipartConfig: MultipartConfigElement | undefined;

  /** @internal */
  constructor(
    name: string,
    context: ServletContext,
    /** @internal */ readonly servlet: Servlet,
  ) {
    super(name, context);
  }

  getServletName(): string {
    return this.getName();
  }

  /** Each pattern is `/exact`, `/prefix/*`, `*.extension` or `/`. */
  addMapping(...patterns: string[]): this {
    this.context.assertNotStarted(`Servlet "${this.getName()}" was mapped`);
    for (const text of patterns)
      this.context.mappings.addServlet(new UrlPattern(text, `Servlet "${this.getName()}"`), this);
    return this;
  }

  getMappings(): string[] {
    return this.context.mappings.patternsOf(this);
  }

  /** Servlets start in ascending order of this number; those without one follow, before the first request too. */
  setLoadOnStartup(order: number): this {
    this.loadOnStartup = order;
    return this;
  }

  getLoadOnStartup(): number {
    return this.loadOnStartup;
  }

  setMultipartConfig(config: MultipartConfigElement): this {
    this.multipartConfig = config;
    return this;
  }

  getMultipartConfig(): MultipartConfigElement | undefined {
    return this.multipartConfig;
  }
}

/** With none, a filter sees requests from clients only. */
type DispatcherTypes = Iterable<DispatcherType> | null | undefined;

/** A filter's place in the application. Filters run in the order of their mappings, those by URL first. */
export class FilterRegistration extends Registration implements FilterConfig {
  /** @internal */
  constructor(
    name: string,
    context: ServletContext,
    /** @internal */ readonly filter: Filter,
  ) {
    super(name, context);
  }

  getFilterName(): string {
    return this.getName();
  }

  /** With `isMatchAfter` false, the filter goes before those that were mapped with true. */
  addMappingForUrlPatterns(types: DispatcherTypes, isMatchAfter: boolean, ...patterns: string[]): this {
    const owner = `Filter "${this.getName()}"`;
    const urlPatterns = patterns.map((text) => new UrlPattern(text === '*' ? '/*' : text, owner));
    return this.addMapping(types, isMatchAfter, urlPatterns, []);
  }

  /** The name `*` stands for every servlet. */
  addMappingForServletNames(types: DispatcherTypes, isMatchAfter: boolean, ...servletNames: string[]): this {
    return this.addMapping(types, isMatchAfter, [], servletNames);
  }

  private addMapping(
    types: DispatcherTypes,
    isMatchAfter: boolean,
    patterns: UrlPattern[],
    servletNames: string[],
  ): this {
    this.context.assertNotStarted(`Filter "${this.getName()}" was mapped`);
    const dispatcherTypes = [...(types ?? [DispatcherType.REQUEST])];
    this.context.mappings.addFilter({ registration: this, dispatcherTypes, isMatchAfter, patterns, servletNames });
    return this;
  }
}
