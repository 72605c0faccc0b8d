import { findAnnotation } from '../../core/annotation';
import { WebMvcError } from '../../core/errors';
import { toArray } from '../../core/records';
import { CorsConfiguration } from '../../handler/cors/cors-configuration';
import { Route } from '../../handler/route';
import type { MediaType } from '../../http/media-type';
import type { PathMatching } from '../../path/path-matching';
import type { RoutePattern } from '../../path/route-pattern';
import type { HandlerMethod } from '../../spi/handler-method';
import { CrossOrigin, type CrossOriginAttributes } from '../annotations/mapping';
import { PathVariable, RequestBody } from '../annotations/parameters';
import { type MediaTypeRules, wantedTypes } from './media-type-condition';
import type { RequestMappingInfo } from './request-mapping-info';

/** A registration under one of its patterns. */
export class MethodRoute extends Route {
  constructor(
    pattern: RoutePattern,
    readonly registration: Registration,
    cors: CorsConfiguration | undefined,
  ) {
    super(pattern, registration.method, cors);
  }
}

/** A handler method with its mapping, checked and compiled. */
export class Registration {
  readonly routes: readonly MethodRoute[];
  /** If not, a request without a body meets any `consumes`. */
  readonly requiresBody: boolean;
  /** The same arrays each time, since the choice of a converter is remembered by them. */
  private producibles: Map<string, readonly MediaType[]> | undefined;

  constructor(
    readonly info: RequestMappingInfo,
    readonly method: HandlerMethod,
    matching: PathMatching,
  ) {
    const cors = corsOf(method, info);
    const paths = info.paths.some((path) => path !== '') ? info.paths : ['', '/'];
    this.routes = paths.map((path) => new MethodRoute(matching.compile(path), this, cors));
    const parameters = method.getMethodParameters();
    this.requiresBody = !parameters.some((each) => each.getParameterAnnotation(RequestBody)?.required === false);
  }

  producible(rules: MediaTypeRules): readonly MediaType[] | undefined {
    if (rules.length === 0) return undefined;
    const key = rules.map((rule) => this.info.produces.indexOf(rule)).join();
    this.producibles ??= new Map();
    if (!this.producibles.has(key)) this.producibles.set(key, wantedTypes(rules));
    return this.producibles.get(key);
  }
}

/** Only a method of a class's instances has parameters that can be planned. */
export function checkMethod(method: HandlerMethod): void {
  if (typeof (method.getBeanType().prototype as Record<string, unknown>)[method.getMethodName()] === 'function') return;
  throw new WebMvcError(
    'WEBMVC_BAD_MAPPING',
    `${String(method)} cannot be a handler. Map a method that a class declares, and that is not static.`,
  );
}

/** `registrations` are all those of one method. */
export function checkPathVariables(method: HandlerMethod, registrations: readonly Registration[]): void {
  const patterns = registrations.flatMap(({ routes }) => routes.map(({ pattern }) => pattern));
  for (const parameter of method.getMethodParameters()) {
    const name = parameter.getParameterAnnotation(PathVariable)?.name;
    if (name === undefined || patterns.some(({ variableNames }) => variableNames.includes(name))) continue;
    throw new WebMvcError(
      'WEBMVC_UNKNOWN_PATH_VARIABLE',
      `${parameter.toString()} asks for the path variable "${name}", which is not in ` +
        `${patterns.map(({ text }) => `"${text}"`).join(' or ')}. Add {${name}} to the path, or correct the name.`,
    );
  }
}

/** Express writes a variable as `/:id`, which is plain text here. */
export function colonWarningsOf(registrations: readonly Registration[]): string[] {
  return registrations.flatMap(({ info, method }) =>
    info.paths.flatMap((path) => {
      const meant = path.replace(/(?<=^|\/):([a-z_]\w*)/gi, '{$1}');
      return meant === path ? [] : `${String(method)} maps "${path}", colon and all. For a variable, write "${meant}".`;
    }),
  );
}

function corsOf(method: HandlerMethod, info: RequestMappingInfo): CorsConfiguration | undefined {
  const levels = [findAnnotation(CrossOrigin, method.getBeanType()), method.getMethodAnnotation(CrossOrigin)];
  const written = levels.filter((level) => level !== undefined);
  if (written.length === 0) return undefined;
  const all = (key: keyof CrossOriginAttributes): string[] => written.flatMap((level) => toArray(level[key] as string));
  const cors = new CorsConfiguration();
  for (const origin of all('origins')) cors.addAllowedOrigin(origin);
  for (const pattern of all('originPatterns')) cors.addAllowedOriginPattern(pattern);
  for (const name of all('methods').length > 0 ? all('methods') : info.methods) cors.addAllowedMethod(name);
  for (const header of all('allowedHeaders')) cors.addAllowedHeader(header);
  for (const header of all('exposedHeaders')) cors.addExposedHeader(header);
  for (const { allowCredentials, maxAge } of written) {
    if (allowCredentials !== undefined) cors.setAllowCredentials(String(allowCredentials) === 'true');
    if (maxAge !== undefined) cors.setMaxAge(maxAge);
  }
  cors.applyPermitDefaultValues().validateAllowCredentials('@CrossOrigin');
  return cors;
}
