import { WebMvcError } from '../../core/errors';
import { sortByOrder } from '../../core/order';
import type { FilterRegistration, ServletRegistration } from '../registrations';
import type { DispatcherType } from '../request-dispatcher';
import type { UrlPattern } from '../url-pattern';

/** A servlet under one of its patterns. */
export interface ServletMapping {
  readonly pattern: UrlPattern;
  readonly registration: ServletRegistration;
}

/** Where, and for which dispatches, a filter runs. */
export interface FilterMapping {
  readonly registration: FilterRegistration;
  readonly dispatcherTypes: readonly DispatcherType[];
  readonly isMatchAfter: boolean;
  readonly patterns: readonly UrlPattern[];
  readonly servletNames: readonly string[];
}

const PRECEDENCE = ['exact', 'prefix', 'extension', 'default'];
const NO_FILTERS: readonly FilterRegistration[] = [];

/** Which servlet and which filters a path within the application gets. */
export class Mappings {
  private readonly exact = new Map<string, ServletMapping>();
  /** The other kinds, best first. */
  private ranked: ServletMapping[] = [];
  private filters: FilterMapping[] = [];

  addServlet(pattern: UrlPattern, registration: ServletRegistration): void {
    const holder = this.holderOf(pattern.text);
    if (holder === registration) return;
    if (holder) {
      throw new WebMvcError(
        'WEBMVC_DUPLICATE_SERVLET_MAPPING',
        `Servlets "${holder.getName()}" and "${registration.getName()}" are both mapped to "${pattern.text}". Change one.`,
      );
    }
    if (pattern.kind === 'exact') this.exact.set(pattern.value, { pattern, registration });
    else this.ranked = [...this.ranked, { pattern, registration }].sort(byPrecedence);
  }

  addFilter(mapping: FilterMapping): void {
    const rank = (each: FilterMapping): number => (each.patterns.length > 0 ? 0 : 2) + Number(each.isMatchAfter);
    this.filters = sortByOrder([...this.filters, mapping], rank);
  }

  holderOf(patternText: string): ServletRegistration | undefined {
    return this.allServlets().find(({ pattern }) => pattern.text === patternText)?.registration;
  }

  patternsOf(servlet: ServletRegistration): string[] {
    const own = this.allServlets().filter(({ registration }) => registration === servlet);
    return own.map(({ pattern }) => pattern.text);
  }

  allFilters(): readonly FilterMapping[] {
    return this.filters;
  }

  servletFor(path: string): ServletMapping | undefined {
    const exact = this.exact.size > 0 ? this.exact.get(path) : undefined;
    if (exact) return exact;
    for (const mapping of this.ranked) {
      if (mapping.pattern.kind === 'default' || mapping.pattern.matches(path)) return mapping;
    }
    return undefined;
  }

  /** A dispatch by servlet name has no `path`, so it meets only the filters that are mapped by name. */
  filtersFor(
    type: DispatcherType,
    servlet: ServletRegistration,
    path: string | undefined,
  ): readonly FilterRegistration[] {
    if (this.filters.length === 0) return NO_FILTERS;
    const chain: FilterRegistration[] = [];
    for (const { registration, dispatcherTypes, patterns, servletNames } of this.filters) {
      if (!dispatcherTypes.includes(type) || chain.includes(registration)) continue;
      const applies =
        (path !== undefined && patterns.some((pattern) => pattern.matches(path))) ||
        servletNames.some((name) => name === '*' || name === servlet.getName());
      if (applies) chain.push(registration);
    }
    return chain;
  }

  /** In the order of their precedence. */
  allServlets(): ServletMapping[] {
    return [...this.exact.values(), ...this.ranked];
  }
}

function byPrecedence({ pattern: a }: ServletMapping, { pattern: b }: ServletMapping): number {
  return PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind) || b.value.length - a.value.length;
}
