import type { CacheControl } from '../http/cache-control';
import { PathMatching } from '../path/path-matching';
import type { RoutePattern } from '../path/route-pattern';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { HandlerInterceptor } from '../spi/handler-interceptor';
import { WebContentGenerator } from './web-content-generator';

/** Checks the method and sets caching headers, for every handler that it is mapped over. */
export class WebContentInterceptor extends WebContentGenerator implements HandlerInterceptor {
  private readonly cacheMappings: { pattern: RoutePattern; header: string | undefined }[] = [];

  /** For these paths, in place of `setCacheControl`. The most specific pattern wins. */
  addCacheMapping(cacheControl: CacheControl, ...pathPatterns: string[]): void {
    const header = cacheControl.getHeaderValue();
    for (const text of pathPatterns)
      this.cacheMappings.push({ pattern: PathMatching.DEFAULT.compileLenient(text), header });
  }

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    // The handler answers OPTIONS, as only it knows its methods.
    if (request.getMethod() !== 'OPTIONS') this.checkRequest(request, response);
    this.prepareResponse(response);
    const path = request.getLookupPath();
    const [best] = this.cacheMappings
      .filter(({ pattern }) => pattern.match(path))
      .sort((a, b) => PathMatching.DEFAULT.compare(a.pattern, b.pattern, path));
    if (best?.header) response.setHeader('Cache-Control', best.header);
    else if (best) response.removeHeader('Cache-Control');
    return true;
  }
}
