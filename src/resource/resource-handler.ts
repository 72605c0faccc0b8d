import { WebMvcError } from '../core/errors';
import { isPromise, type MaybePromise } from '../core/maybe-async';
import { WebContentGenerator } from '../handler/web-content-generator';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ServletContext } from '../servlet/servlet-context';
import type { HttpRequestHandler } from '../spi/controller';
import { HandlerMapping } from '../spi/handler-mapping';
import { assertNoUnresolvedView } from '../spi/unresolved-view';
import { FileCache } from './file-cache';
import { findFile, type Found, isPrivatePath } from './find-file';
import { resolveLocation, type ResourceLocation } from './locations';
import { NoResourceFoundException } from './no-resource-found-exception';
import { sendFile, withFile } from './send-file';
import { StaticFile } from './static-file';

/** Serves the path within its mapping from the first location that has it. */
export class ResourceHttpRequestHandler extends WebContentGenerator implements HttpRequestHandler {
  private readonly files = new FileCache((path) => this.find(path));
  private locations: readonly ResourceLocation[] = [];
  private folders: readonly string[] | undefined;
  private servletContext: ServletContext | undefined;
  private useLastModified = true;

  constructor() {
    super();
    this.setSupportedMethods('GET', 'HEAD');
  }

  setLocations(locations: readonly ResourceLocation[]): void {
    this.locations = [...locations];
  }

  /** Turn it off where a build gives every file the same date. */
  setUseLastModified(useLastModified: boolean): void {
    this.useLastModified = useLastModified;
  }

  setServletContext(servletContext: ServletContext): void {
    this.servletContext = servletContext;
  }

  async afterPropertiesSet(): Promise<void> {
    if (this.locations.length === 0) {
      throw new WebMvcError(
        'WEBMVC_BAD_RESOURCE_LOCATION',
        'A ResourceHttpRequestHandler has no location. Call setLocations.',
      );
    }
    this.folders = await Promise.all(this.locations.map((location) => resolveLocation(location, this.servletContext)));
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const path = resourcePathOf(request);
    const found = this.files.get(path);
    if (isPromise(found)) return found.then((later) => this.answer(later, path, request, response));
    return this.answer(found, path, request, response);
  }

  /** @internal */
  async hasFileFor(request: HttpServletRequest): Promise<boolean> {
    const found = await this.find(resourcePathOf(request));
    if (found instanceof StaticFile) await found.close();
    return found !== undefined;
  }

  private answer(
    found: Found,
    path: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    if (!(found instanceof StaticFile)) {
      assertNoUnresolvedView(request);
      throw new NoResourceFoundException(request.getMethod(), path);
    }
    return withFile(found, () => {
      if (!this.checkRequest(request, response)) return;
      this.prepareResponse(response);
      return sendFile(found, request, response, this.useLastModified, request.getHeader('range'));
    });
  }

  private async find(path: string): Promise<Found> {
    if (!this.folders) {
      throw new WebMvcError(
        'WEBMVC_NOT_A_BEAN',
        'A ResourceHttpRequestHandler was never initialised. Declare it as a @Bean.',
      );
    }
    if (isPrivatePath(path)) return undefined;
    for (const folder of this.folders) {
      const found = await findFile(folder, path);
      if (found instanceof StaticFile) return found;
    }
    return undefined;
  }
}

function resourcePathOf(request: HttpServletRequest): string {
  const whole = request.getLookupPath().decoded;
  const within = request.getAttribute<string>(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE) ?? whole;
  const path = within.startsWith('/') ? within.slice(1) : within;
  // A pattern drops the closing slash, but a guard on the file's own path does not match with it. It must be a miss.
  return whole.endsWith('/') && path !== '' && !path.endsWith('/') ? `${path}/` : path;
}
