import { DispatcherServlet } from '../../dispatcher/dispatcher-servlet';
import { AbstractHandlerMapping } from '../../handler/abstract-handler-mapping';
import type { ServletRegistration } from '../../servlet/registrations';
import type { ServletContext } from '../../servlet/servlet-context';
import type { HandlerMapping } from '../../spi/handler-mapping';
import { knownRoutesOf } from './known-routes';
import { mappingNameOf, typeNameOf } from './names';

/** All that an application maps, as plain data. */
export interface RouteList {
  readonly contextPath: string;
  readonly filters: readonly ListedFilter[];
  readonly servlets: readonly ListedServlet[];
}

/** One mapping of a filter. */
export interface ListedFilter {
  readonly name: string;
  readonly urlPatterns: readonly string[];
  readonly servletNames: readonly string[];
  readonly dispatcherTypes: readonly string[];
}

/** A servlet, with what it maps inside. */
export interface ListedServlet {
  readonly name: string;
  readonly type: string;
  readonly urlPatterns: readonly string[];
  /** Only a dispatcher has any. */
  readonly mappings: readonly ListedMapping[];
}

/** A handler mapping of a dispatcher. */
export interface ListedMapping {
  readonly name: string;
  readonly type: string;
  /** Missing where only a request can tell. */
  readonly routes: readonly ListedRoute[] | undefined;
}

/** A handler under one of its patterns. */
export interface ListedRoute {
  /** With none, any method. */
  readonly methods: readonly string[];
  /** As it was declared. */
  readonly pattern: string;
  /** With the context path and each prefix of the servlet. */
  readonly paths: readonly string[];
  readonly conditions: readonly string[];
  readonly handler: string;
  /** One that is not `always` there depends on the request's path. */
  readonly interceptors: readonly { name: string; always: boolean }[];
}

/** Servlets, mappings and routes, each in the order in which a request meets them. */
export function listRoutes(context: ServletContext): RouteList {
  const mapped = context.mappings.allServlets().map(({ registration }) => registration);
  const servlets = new Set([...mapped, ...context.getServletRegistrations().values()]);
  return {
    contextPath: context.getContextPath(),
    filters: context.mappings.allFilters().map(({ registration, patterns, servletNames, dispatcherTypes }) => ({
      name: registration.getName(),
      urlPatterns: patterns.map(({ text }) => text),
      servletNames,
      dispatcherTypes,
    })),
    servlets: [...servlets].map(listServlet),
  };
}

/** What a servlet's mappings put before its handlers' patterns: `/app` for `/app/*`, and nothing for the other kinds. */
export function prefixesOf(servlet: ServletRegistration): string[] {
  const all = servlet.getServletContext().mappings.allServlets();
  const own = all.filter(({ registration }) => registration === servlet);
  return [...new Set(own.map(({ pattern }) => (pattern.kind === 'prefix' ? pattern.value : '')))];
}

function listServlet(registration: ServletRegistration): ListedServlet {
  const { servlet } = registration;
  const bases = prefixesOf(registration).map((prefix) => registration.getServletContext().getContextPath() + prefix);
  const mappingsOf = (dispatcher: DispatcherServlet): ListedMapping[] =>
    dispatcher.getHandlerMappings().map((mapping) => ({
      name: mappingNameOf(mapping, dispatcher),
      type: typeNameOf(mapping),
      routes: routesOf(mapping, bases),
    }));
  return {
    name: registration.getName(),
    type: typeNameOf(servlet),
    urlPatterns: registration.getMappings(),
    mappings: servlet instanceof DispatcherServlet ? mappingsOf(servlet) : [],
  };
}

function routesOf(mapping: HandlerMapping, bases: readonly string[]): ListedRoute[] | undefined {
  if (!(mapping instanceof AbstractHandlerMapping)) return undefined;
  return knownRoutesOf(mapping)?.map(({ route, methods, conditions, handler }) => ({
    methods,
    pattern: route.pattern.text,
    paths: bases.map((base) => base + route.pattern.text),
    conditions,
    handler,
    interceptors: mapping
      .interceptorsOf(route)
      .describe()
      .map(({ interceptor, always }) => ({ name: typeNameOf(interceptor), always })),
  }));
}
