import { andThen, type MaybePromise } from '../../core/maybe-async';
import { Filter, type FilterChain } from '../../servlet/filter';
import type { HttpServletRequest } from '../../servlet/request';
import type { HttpServletResponse } from '../../servlet/response';
import { preflightMethodOf, processCors } from './cors-processor';
import type { CorsConfigurationSource } from './cors-source';

/** Applies CORS rules ahead of other filters and of any servlet. */
export class CorsFilter extends Filter {
  constructor(private readonly source: CorsConfigurationSource) {
    super();
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    return andThen(this.source.getCorsConfiguration(request), (configuration) => {
      const goesOn = processCors(configuration, request, response) && preflightMethodOf(request) === undefined;
      return goesOn ? chain.doFilter(request, response) : undefined;
    });
  }
}
