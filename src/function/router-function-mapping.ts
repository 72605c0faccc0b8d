import type { ConversionService } from '../binding/conversion/conversion-service';
import { BodyReader } from '../converter/body-reader';
import { defaultMessageConverters } from '../converter/default-converters';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { AbstractHandlerMapping } from '../handler/abstract-handler-mapping';
import { MatchedRoute, Route } from '../handler/route';
import type { HttpServletRequest } from '../servlet/request';
import { HandlerMapping } from '../spi/handler-mapping';
import type { RouterFunctionLike } from './declaration';
import { MethodPredicate } from './request-predicates';
import { type Choice, choose, diagnose, type Entry, RouteTable } from './route-table';
import { declarationsOf, RouterFunction } from './router-function';
import { type ReadSettings, REQUEST_ATTRIBUTE, Routing, Scope } from './routing';
import { ServerRequest } from './server-request';

/** A route as a list of routes shows it. */
interface RouteDescription {
  readonly route: Route;
  /** With none, any method. */
  readonly methods: readonly string[];
  readonly conditions: readonly string[];
  /** The name of the handler function, or the class of an application's own router function. */
  readonly handler: string;
}

/** Maps requests with router functions: the one that it is given, or else every such bean, in order. */
export class RouterFunctionMapping extends AbstractHandlerMapping {
  private settings = readSettings(defaultMessageConverters(), undefined);
  private detectInAncestors = false;
  private root = Scope.root(this.pathMatching);
  private table = new RouteTable([], this.root, this.pathMatching);

  constructor(private routerFunction?: RouterFunctionLike) {
    super();
  }

  setRouterFunction(routerFunction: RouterFunctionLike): void {
    this.routerFunction = routerFunction;
  }

  /** For `ServerRequest.body`. */
  setMessageConverters(converters: readonly HttpMessageConverter[]): void {
    this.settings = readSettings(converters, this.settings.conversionService);
  }

  /** For `ServerRequest.bind`. */
  setConversionService(conversionService: ConversionService): void {
    this.settings = readSettings(this.settings.converters, conversionService);
  }

  /** Whether the router function beans of the root context count too. By default they do not. */
  setDetectHandlerFunctionsInAncestorContexts(detect: boolean): void {
    this.detectInAncestors = detect;
  }

  override afterSingletonsInstantiated(): MaybePromise<void> {
    const routers = this.routerFunction
      ? [this.routerFunction]
      : this.obtainApplicationContext().getOrderedBeans(RouterFunction, { ancestors: this.detectInAncestors });
    this.root = Scope.root(this.pathMatching);
    this.table = new RouteTable(routers.flatMap(declarationsOf), this.root, this.pathMatching);
    return super.afterSingletonsInstantiated();
  }

  /** @internal In the order in which they are tried. */
  listRoutes(): RouteDescription[] {
    return this.table.entries.map(describe);
  }

  /** @internal The routes whose pattern matches, each with the first predicate that the request fails. */
  explain(request: HttpServletRequest): MaybePromise<(RouteDescription & { unmet: string | undefined })[]> {
    const candidates = this.table.candidatesFor(request.getLookupPath());
    return andThen(
      diagnose(candidates, () => this.toServerRequest(request)),
      (unmet) =>
        candidates.map(({ value }, index) => ({ ...describe(value), unmet: unmet[index]?.predicate.toString() })),
    );
  }

  protected getHandlerInternal(request: HttpServletRequest): MaybePromise<object | undefined> {
    const candidates = this.table.candidatesFor(request.getLookupPath());
    if (candidates.length === 0) return undefined;
    const serverRequest = this.toServerRequest(request);
    return andThen(
      choose(candidates, serverRequest),
      (choice) => choice && new MatchedFunction(this.routeOf(choice), serverRequest),
    );
  }

  private toServerRequest(request: HttpServletRequest): ServerRequest {
    return new ServerRequest(request, new Routing(this.settings, this.root));
  }

  /** An application's own router function names the handler only now. */
  private routeOf({ entry: { route }, handler }: Choice): Route {
    if (route.handler === handler) return route;
    const named = new Route(route.pattern, handler);
    named.interceptors = this.interceptorsOf(route);
    return named;
  }
}

class MatchedFunction extends MatchedRoute {
  constructor(
    route: Route,
    private readonly request: ServerRequest,
  ) {
    super(route, request.requestPath(), request.routing.match.variables);
  }

  override attributeNames(): readonly string[] {
    return [...super.attributeNames(), REQUEST_ATTRIBUTE];
  }

  override getAttribute(name: string): unknown {
    if (name === REQUEST_ATTRIBUTE) return this.request;
    if (name === HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) return this.request.routing.match.pattern?.text;
    return super.getAttribute(name);
  }
}

function readSettings(
  converters: readonly HttpMessageConverter[],
  conversionService: ConversionService | undefined,
): ReadSettings {
  return { converters, reader: new BodyReader(converters), conversionService };
}

function describe({ route, conditions, declaration }: Entry): RouteDescription {
  const predicates = conditions.map(({ predicate }) => predicate);
  const method = predicates.find((predicate) => predicate instanceof MethodPredicate);
  return {
    route,
    methods: method?.methods ?? [],
    conditions: predicates.filter((predicate) => predicate !== method).map(String),
    handler: declaration.name,
  };
}
