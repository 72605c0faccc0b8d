import type { MaybePromise } from '../../core/maybe-async';
import { RouterFunctionMapping } from '../../function/router-function-mapping';
import type { Route } from '../../handler/route';
import { AbstractUrlHandlerMapping } from '../../handler/url-handler-mapping';
import { WebContentGenerator } from '../../handler/web-content-generator';
import { Candidate, type Condition, RequestFacts } from '../../method/mapping/candidate';
import { RequestMappingHandlerMapping } from '../../method/mapping/handler-mapping';
import { describeRules } from '../../method/mapping/media-type-condition';
import type { RequestMappingInfo } from '../../method/mapping/request-mapping-info';
import { PathContainer } from '../../path/path-container';
import type { PathMatching } from '../../path/path-matching';
import type { HttpServletRequest } from '../../servlet/request';
import type { HandlerMapping } from '../../spi/handler-mapping';
import { handlerNameOf } from './names';

/** A route of any kind of mapping. */
export interface KnownRoute {
  readonly route: Route;
  /** With none, any method. */
  readonly methods: readonly string[];
  readonly conditions: readonly string[];
  readonly handler: string;
  /** For a request whose path matches: why the route does not take it. */
  objectionTo(request: HttpServletRequest): MaybePromise<string | undefined>;
}

const NO_PATH = PathContainer.parsePath('');

/** In the order in which they are preferred. An application's own kind of mapping does not tell its routes. */
export function knownRoutesOf(mapping: HandlerMapping): KnownRoute[] | undefined {
  if (mapping instanceof RequestMappingHandlerMapping) return ranked(methodRoutesOf(mapping), mapping.pathMatching);
  if (mapping instanceof AbstractUrlHandlerMapping) return ranked(urlRoutesOf(mapping), mapping.pathMatching);
  return mapping instanceof RouterFunctionMapping ? functionRoutesOf(mapping) : undefined;
}

function wrongMethod(methods: readonly string[], request: HttpServletRequest): string {
  return `wrong method: it takes ${methods.join(', ')}, not ${request.getMethod()}`;
}

function methodRoutesOf(mapping: RequestMappingHandlerMapping): KnownRoute[] {
  return mapping.registry.all().flatMap(({ routes, info, method }) =>
    routes.map((route) => ({
      route,
      methods: info.methods,
      conditions: info.hasConditions ? info.describeConditions().split(/(?<=\]) (?=\w+=\[)/) : [],
      handler: handlerNameOf(method),
      objectionTo(request) {
        const facts = new RequestFacts(request, mapping.pathMatching, mapping.negotiation);
        const [candidate] = Candidate.allOf([{ pattern: route.pattern, value: route, variables: {} }], facts);
        return candidate?.unmet && describeUnmet(candidate.unmet, info, request);
      },
    })),
  );
}

function describeUnmet(condition: Condition, info: RequestMappingInfo, request: HttpServletRequest): string {
  if (condition === 'method')
    return wrongMethod(info.methods.length > 0 ? info.methods : ['any other method'], request);
  if (condition === 'params' || condition === 'headers')
    return `unmet ${condition}: it needs ${info[condition].texts.join(' and ')}`;
  const header = condition === 'consumes' ? 'Content-Type' : 'Accept';
  const offer = describeRules(info[condition]).join(' or ');
  return `unmet ${condition}: it ${condition} ${offer}, and ${header} is ${request.getHeader(header) ?? 'missing'}`;
}

function urlRoutesOf(mapping: AbstractUrlHandlerMapping): KnownRoute[] {
  return mapping.listRoutes().map((route) => {
    const methods = (route.handler instanceof WebContentGenerator && route.handler.getSupportedMethods()) || [];
    const takes = (method: string): boolean => methods.length === 0 || method === 'OPTIONS' || methods.includes(method);
    return {
      route,
      methods,
      conditions: [],
      handler: handlerNameOf(route.handler),
      objectionTo: (request) => (takes(request.getMethod()) ? undefined : wrongMethod(methods, request)),
    };
  });
}

function functionRoutesOf(mapping: RouterFunctionMapping): KnownRoute[] {
  return mapping.listRoutes().map((description) => ({
    ...description,
    async objectionTo(request) {
      const { methods, conditions, route } = description;
      const unmet = (await mapping.explain(request)).find((each) => each.route === route)?.unmet;
      if (unmet === undefined) return undefined;
      return conditions.includes(unmet) ? `unmet predicate: ${unmet}` : wrongMethod(methods, request);
    },
  }));
}

/** No two literal paths compete, so those are left in alphabetical order. */
function ranked(routes: KnownRoute[], matching: PathMatching): KnownRoute[] {
  return routes.sort((first, second) => {
    const [a, b] = [first.route.pattern, second.route.pattern];
    return (
      Number(b.isLiteral) - Number(a.isLiteral) ||
      (a.isLiteral ? 0 : matching.compare(a, b, NO_PATH)) ||
      a.text.localeCompare(b.text, 'en') ||
      second.conditions.length - first.conditions.length
    );
  });
}
