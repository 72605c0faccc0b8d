import { type Class, decapitalize } from '../core/classes';
import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import type { Filter } from '../servlet/filter';
import type { ServletRegistration } from '../servlet/registrations';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { ServletContext } from '../servlet/servlet-context';
import {
  AnnotationConfigWebApplicationContext,
  ContextLoaderListener,
  type WebContextInitializer,
} from '../servlet/web-application-context';

/** Sets up an application's servlets, filters and listeners: what `web.xml` did. */
export abstract class WebApplicationInitializer {
  abstract onStartup(servletContext: ServletContext): MaybePromise<void>;
}
defineContract(WebApplicationInitializer, { all: ['onStartup'] });

const FILTERED_DISPATCHES = [DispatcherType.REQUEST, DispatcherType.FORWARD, DispatcherType.INCLUDE];

/** Sets up a root context and one dispatcher from their configuration classes. */
export abstract class AbstractAnnotationConfigDispatcherServletInitializer extends WebApplicationInitializer {
  onStartup(servletContext: ServletContext): MaybePromise<void> {
    const root = this.createRootApplicationContext();
    if (root) {
      const listener = new ContextLoaderListener(root);
      listener.setContextInitializers(...(this.getRootApplicationContextInitializers() ?? []));
      servletContext.addListener(listener);
    }

    const dispatcher = this.createDispatcherServlet(this.createServletApplicationContext());
    dispatcher.setContextInitializers(...(this.getServletApplicationContextInitializers() ?? []));
    const registration = servletContext.addServlet(this.getServletName(), dispatcher);
    registration.setLoadOnStartup(1).addMapping(...this.getServletMappings());
    for (const filter of this.getServletFilters() ?? []) {
      servletContext
        .addFilter(freeFilterName(servletContext, filter), filter)
        .addMappingForServletNames(FILTERED_DISPATCHES, false, this.getServletName());
    }
    this.customizeRegistration(registration);
  }

  /** With none, there is no root context. */
  protected abstract getRootConfigClasses(): Nullable<readonly Class[]>;

  protected abstract getServletConfigClasses(): Nullable<readonly Class[]>;

  protected abstract getServletMappings(): readonly string[];

  protected getServletName(): string {
    return 'dispatcher';
  }

  /** Filters for everything that reaches the dispatcher, in order. */
  protected getServletFilters(): Nullable<readonly Filter[]> {
    return undefined;
  }

  protected getRootApplicationContextInitializers(): Nullable<readonly WebContextInitializer[]> {
    return undefined;
  }

  protected getServletApplicationContextInitializers(): Nullable<readonly WebContextInitializer[]> {
    return undefined;
  }

  protected createRootApplicationContext(): AnnotationConfigWebApplicationContext | undefined {
    const classes = this.getRootConfigClasses() ?? [];
    return classes.length > 0 ? new AnnotationConfigWebApplicationContext(...classes) : undefined;
  }

  protected createServletApplicationContext(): AnnotationConfigWebApplicationContext {
    return new AnnotationConfigWebApplicationContext(...(this.getServletConfigClasses() ?? []));
  }

  protected createDispatcherServlet(context: AnnotationConfigWebApplicationContext): DispatcherServlet {
    return new DispatcherServlet(context);
  }

  protected customizeRegistration(_registration: ServletRegistration): void {}
}

function freeFilterName(servletContext: ServletContext, filter: Filter): string {
  const base = decapitalize(filter.constructor.name);
  let name = base;
  for (let count = 0; servletContext.getFilterRegistration(name); count++) name = `${base}#${count}`;
  return name;
}
