import type { MediaType } from '../http/media-type';
import type { PathContainer } from '../path/path-container';
import type { RoutePattern } from '../path/route-pattern';
import type { AttributeSource } from '../servlet/container/attributes';
import { HandlerMapping } from '../spi/handler-mapping';
import type { CorsConfiguration } from './cors/cors-configuration';
import type { InterceptorPlan } from './interceptor-plan';

const NO_TYPES: readonly MediaType[] = Object.freeze([]);

/** A handler under one of its patterns: the record that a mapping builds once, and a request only reads. */
export class Route {
  /** Filled in by the mapping, which knows its interceptors only after its routes. */
  interceptors: InterceptorPlan | undefined;

  constructor(
    readonly pattern: RoutePattern,
    /** A handler, or the name of a bean that is no singleton. */
    readonly handler: object | string,
    readonly cors?: CorsConfiguration,
  ) {}
}

const NAMES = [
  HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE,
  HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
  HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
  HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
  HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE,
  HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
];

/** A route that a request has matched. It is the source of the `HandlerMapping` request attributes. */
export class MatchedRoute implements AttributeSource {
  constructor(
    readonly route: Route,
    readonly path: PathContainer,
    private readonly variables: Record<string, string>,
    private readonly producible: readonly MediaType[] = NO_TYPES,
  ) {}

  attributeNames(): readonly string[] {
    return NAMES;
  }

  getAttribute(name: string): unknown {
    const { pattern, handler } = this.route;
    switch (name) {
      case HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE:
        return this.variables;
      case HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE:
        return this.producible;
      case HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE:
        return handler;
      case HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE:
        return pattern.text;
      case HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE:
        return this.pathWithin();
      case HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE:
        return pattern.matrixVariables(this.path);
      default:
        return undefined;
    }
  }

  /** As in Spring, that is the whole path, except under a URL mapping with wildcards. */
  protected pathWithin(): string {
    return this.path.decoded;
  }
}
