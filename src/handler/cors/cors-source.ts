import { defineContract } from '../../core/contract';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import { entriesOf, type MapLike } from '../../core/records';
import { covers } from '../../path/covers';
import { PathMatching } from '../../path/path-matching';
import type { RoutePattern } from '../../path/route-pattern';
import type { HttpServletRequest } from '../../servlet/request';
import type { CorsConfiguration } from './cors-configuration';

/** Finds the CORS rules for a request. */
export abstract class CorsConfigurationSource {
  abstract getCorsConfiguration(request: HttpServletRequest): MaybePromise<Nullable<CorsConfiguration>>;
}
defineContract(CorsConfigurationSource, { all: ['getCorsConfiguration'] });

/** CORS rules by path pattern. The first that matches applies. */
export class UrlBasedCorsConfigurationSource extends CorsConfigurationSource {
  private readonly rules: [RoutePattern, CorsConfiguration][] = [];
  private matching = PathMatching.DEFAULT;

  /** @internal */
  static of(
    configurations: MapLike<CorsConfiguration> | undefined,
    matching: PathMatching,
  ): UrlBasedCorsConfigurationSource | undefined {
    const source = new UrlBasedCorsConfigurationSource();
    source.matching = matching;
    for (const [pattern, configuration] of entriesOf(configurations ?? {}))
      source.registerCorsConfiguration(pattern, configuration);
    return source.rules.length > 0 ? source : undefined;
  }

  registerCorsConfiguration(pattern: string, configuration: CorsConfiguration): void {
    configuration.validateAllowCredentials(`The CORS mapping "${pattern}"`);
    this.rules.push([this.matching.compileLenient(pattern), configuration]);
  }

  getCorsConfiguration(request: HttpServletRequest): CorsConfiguration | undefined {
    const path = request.getLookupPath();
    return this.rules.find(([pattern]) => pattern.match(path))?.[1];
  }

  /** @internal Refuses a route's own rules if, for some request, they are sure to add up to `*` with credentials. */
  checkWith(own: CorsConfiguration, route: RoutePattern): void {
    for (const [index, [pattern, configuration]] of this.rules.entries()) {
      const shared = covers(pattern, route) ? route : covers(route, pattern) && pattern;
      if (!shared || this.rules.slice(0, index).some(([earlier]) => covers(earlier, shared))) continue;
      configuration.combine(own).validateAllowCredentials(`@CrossOrigin, with the CORS mapping "${pattern.text}",`);
    }
  }
}
