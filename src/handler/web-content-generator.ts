import { Duration } from '../core/duration';
import { CacheControl } from '../http/cache-control';
import { HttpRequestMethodNotSupportedException } from '../http/exceptions';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { addVary } from '../servlet/vary';

const USUAL_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** What handlers share: the methods that they take, and their caching headers. */
export abstract class WebContentGenerator {
  private supportedMethods: readonly string[] | undefined;
  private cacheControl: string | undefined;
  private varyByRequestHeaders: readonly string[] = [];

  /** With none, every method is taken. */
  setSupportedMethods(...methods: string[]): void {
    this.supportedMethods = methods.length > 0 ? methods : undefined;
  }

  getSupportedMethods(): readonly string[] | undefined {
    return this.supportedMethods;
  }

  setCacheControl(cacheControl: CacheControl): void {
    this.cacheControl = cacheControl.getHeaderValue();
  }

  /** Zero forbids caching, and a negative number sends no header. */
  setCacheSeconds(seconds: number): void {
    if (seconds > 0) this.setCacheControl(CacheControl.maxAge(Duration.ofSeconds(seconds)));
    else this.setCacheControl(seconds === 0 ? CacheControl.noStore() : CacheControl.empty());
  }

  setVaryByRequestHeaders(...headers: string[]): void {
    this.varyByRequestHeaders = headers;
  }

  /** Answers OPTIONS, and refuses a method that is not supported. It returns whether the request is still to be handled. */
  protected checkRequest(request: HttpServletRequest, response: HttpServletResponse): boolean {
    const method = request.getMethod();
    if (method !== 'OPTIONS' && (this.supportedMethods?.includes(method) ?? true)) return true;
    const allowed = [...new Set([...(this.supportedMethods ?? USUAL_METHODS), 'OPTIONS'])];
    if (method !== 'OPTIONS') throw new HttpRequestMethodNotSupportedException(method, allowed);
    response.setHeader('Allow', allowed.join(', '));
    return false;
  }

  protected prepareResponse(response: HttpServletResponse): void {
    if (this.cacheControl) response.setHeader('Cache-Control', this.cacheControl);
    for (const header of this.varyByRequestHeaders) addVary(response, header);
  }
}
