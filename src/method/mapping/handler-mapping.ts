import type { ApplicationContext } from '../../context/application-context';
import { findAnnotation, findNearestAnnotations, membersWith } from '../../core/annotation';
import type { Class } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { entriesOf, type MapLike } from '../../core/records';
import { AbstractHandlerMapping } from '../../handler/abstract-handler-mapping';
import { ContentNegotiationManager } from '../../handler/content-negotiation';
import type { CorsConfiguration } from '../../handler/cors/cors-configuration';
import { UrlBasedCorsConfigurationSource } from '../../handler/cors/cors-source';
import { MatchedRoute } from '../../handler/route';
import type { RouteMatch } from '../../path/route-tree';
import type { HttpServletRequest } from '../../servlet/request';
import { addVary } from '../../servlet/vary';
import { Controller } from '../../spi/controller';
import { HandlerMethod } from '../../spi/handler-method';
import { RequestMapping } from '../annotations/mapping';
import { ScopedHandlerMethod } from '../scoped-handler-method';
import { Candidate, RequestFacts } from './candidate';
import { MappingRegistry } from './mapping-registry';
import { explainNearMiss } from './near-miss';
import { checkMethod, checkPathVariables, colonWarningsOf, type MethodRoute, Registration } from './registration';
import { RequestMappingInfo } from './request-mapping-info';

type Matches = readonly RouteMatch<MethodRoute>[];

/** Maps requests to the `@RequestMapping` methods of `@Controller` beans. */
export class RequestMappingHandlerMapping extends AbstractHandlerMapping {
  /** @internal */ readonly registry = new MappingRegistry();
  /** @internal */ negotiation = new ContentNegotiationManager();
  private pathPrefixes: [string, (type: Class) => boolean][] = [];
  private globalCors: MapLike<CorsConfiguration> | undefined;

  setContentNegotiationManager(manager: ContentNegotiationManager): void {
    this.negotiation = manager;
  }

  /** A controller gets the first prefix whose test accepts its class. */
  setPathPrefixes(prefixes: MapLike<(type: Class) => boolean>): void {
    this.pathPrefixes = entriesOf(prefixes);
  }

  override setCorsConfigurations(configurations: MapLike<CorsConfiguration>): void {
    super.setCorsConfigurations(configurations);
    this.globalCors = configurations;
  }

  /** Maps a method from code, at start-up or later. Its parameters and result work as those of any handler. */
  registerMapping<T extends object>(info: RequestMappingInfo, handler: T, methodName: keyof T & string): void {
    this.register(new HandlerMethod(handler, methodName), () => [info]);
  }

  unregisterMapping(info: RequestMappingInfo): void {
    this.registry.remove(info);
  }

  getHandlerMethods(): Map<RequestMappingInfo, HandlerMethod> {
    return new Map(this.registry.all().map(({ info, method }) => [info, method]));
  }

  override listHandlers(): HandlerMethod[] {
    return this.registry.all().map(({ method }) => method);
  }

  override afterSingletonsInstantiated(): MaybePromise<void> {
    const context = this.obtainApplicationContext();
    for (const beanName of context.getBeanDefinitionNames()) this.detectHandlers(context, beanName);
    return super.afterSingletonsInstantiated();
  }

  protected getHandlerInternal(request: HttpServletRequest): object | undefined {
    const path = request.getLookupPath();
    const matches = this.registry.find(path);
    if (matches.length === 0) return undefined;
    const only = onlyMatch(matches, request.getMethod());
    return only ? new MatchedRoute(only.value, path, only.variables) : this.rank(matches, request);
  }

  private rank(matches: Matches, request: HttpServletRequest): object | undefined {
    const facts = new RequestFacts(request, this.pathMatching, this.negotiation);
    const candidates = Candidate.allOf(matches, facts);
    const met = candidates.filter(({ unmet }) => !unmet);
    const direct = met.filter(({ isDirect }) => isDirect);
    const [best, second] = (direct.length > 0 ? direct : met).sort((a, b) => a.compareTo(b));
    if (!best) return explainNearMiss(candidates, facts);
    if (second && best.compareTo(second) === 0 && !facts.isPreflight) throw ambiguous(best, second, request);
    if (dependsOnAccept(candidates)) addVary(request.exchange.response, 'Accept');
    // Headers that would tell handlers apart are not in a preflight, so any that allows cross-origin requests will do.
    const chosen =
      (facts.isPreflight && [best, ...met].find((each) => each.matches[0]!.value.cors && each.compareTo(best) === 0)) ||
      best;
    const { value: route, variables } = chosen.matches[0]!;
    return new MatchedRoute(route, request.getLookupPath(), variables, chosen.registration.producible(chosen.produces));
  }

  private detectHandlers(context: ApplicationContext, beanName: string): void {
    const type = context.getType(beanName);
    const names = type ? membersWith(RequestMapping, type) : [];
    if (!type || names.length === 0) return;
    if (!findAnnotation(Controller, type))
      return context.getLogger().warn({}, `${type.name} has mappings, but is no @Controller, so they are ignored`);
    for (const name of names) {
      const method = context.isSingleton(beanName)
        ? new HandlerMethod(context.getBean<object>(beanName), name)
        : new ScopedHandlerMethod(context, beanName, name);
      const registrations = this.register(method, () => this.infosOf(type, name));
      for (const warning of colonWarningsOf(registrations)) context.getLogger().warn({}, warning);
    }
  }

  private infosOf(type: Class, methodName: string): RequestMappingInfo[] {
    const prefix = this.pathPrefixes.find(([, accepts]) => accepts(type))?.[0];
    const outers = [prefix === undefined ? undefined : { path: prefix }, findAnnotation(RequestMapping, type)];
    return findNearestAnnotations(RequestMapping, type, methodName).map((attributes) =>
      outers.reduceRight(
        (inner, outer) => (outer ? new RequestMappingInfo(outer).combine(inner, this.pathMatching) : inner),
        new RequestMappingInfo(attributes),
      ),
    );
  }

  private register(method: HandlerMethod, infos: () => RequestMappingInfo[]): Registration[] {
    checkMethod(method);
    let registrations: Registration[];
    try {
      registrations = infos().map((info) => new Registration(info, method, this.pathMatching));
      this.checkCors(registrations);
    } catch (error) {
      if (error instanceof WebMvcError) error.blame(method.toString());
      throw error;
    }
    checkPathVariables(method, registrations);
    for (const registration of registrations) this.registry.add(registration);
    return registrations;
  }

  private checkCors(registrations: readonly Registration[]): void {
    for (const { pattern, cors } of registrations.flatMap(({ routes }) => routes)) {
      if (cors) UrlBasedCorsConfigurationSource.of(this.globalCors, this.pathMatching)?.checkWith(cors, pattern);
    }
  }
}

/** The usual case, which needs no ranking: one mapping takes the method, and asks for nothing else. */
function onlyMatch(matches: Matches, method: string): RouteMatch<MethodRoute> | undefined {
  if (method === 'OPTIONS') return undefined;
  let only: RouteMatch<MethodRoute> | undefined;
  for (const match of matches) {
    const { info } = match.value.registration;
    if (info.rankMethod(method, false) < 0) continue;
    if (only || info.hasConditions) return undefined;
    only = match;
  }
  return only;
}

function dependsOnAccept(candidates: readonly Candidate[]): boolean {
  const rivals = candidates.filter(({ unmet }) => unmet === undefined || unmet === 'produces');
  const offers = rivals.map(({ registration }) => registration.info.produces.length);
  return offers.some((count) => count > (rivals.length > 1 ? 0 : 1));
}

function ambiguous(a: Candidate, b: Candidate, request: HttpServletRequest): WebMvcError {
  const names = [a, b].map(({ registration }) => String(registration.method)).join(' and ');
  return new WebMvcError(
    'WEBMVC_AMBIGUOUS_MAPPING',
    `${names} fit ${request.getRequestURI()} equally well. Make one more specific.`,
  );
}
