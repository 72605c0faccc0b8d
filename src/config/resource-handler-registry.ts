import type { ApplicationContext } from '../context/application-context';
import { WebMvcError } from '../core/errors';
import { Ordered } from '../core/order';
import { SimpleUrlHandlerMapping } from '../handler/url-mappings';
import type { CacheControl } from '../http/cache-control';
import type { ResourceLocation } from '../resource/locations';
import { ResourceHttpRequestHandler } from '../resource/resource-handler';

/** Where the files for some path patterns are, and how clients may cache them. */
export class ResourceHandlerRegistration {
  private readonly locations: ResourceLocation[] = [];
  private cacheControl: CacheControl | undefined;
  private cachePeriod = -1;
  private useLastModified = true;

  /** @internal */
  constructor(/** @internal */ readonly patterns: readonly string[]) {}

  /** Folders, tried in this order. */
  addResourceLocations(...locations: ResourceLocation[]): this {
    this.locations.push(...locations);
    return this;
  }

  /** It wins over `setCachePeriod`. */
  setCacheControl(cacheControl: CacheControl): this {
    this.cacheControl = cacheControl;
    return this;
  }

  /** In seconds. Zero forbids caching. */
  setCachePeriod(seconds: number): this {
    this.cachePeriod = seconds;
    return this;
  }

  /** Turn it off where a build gives every file the same date. */
  setUseLastModified(useLastModified: boolean): this {
    this.useLastModified = useLastModified;
    return this;
  }

  /** @internal */
  createHandler(): ResourceHttpRequestHandler {
    if (this.locations.length === 0) {
      throw new WebMvcError(
        'WEBMVC_BAD_RESOURCE_LOCATION',
        `The resource handler for "${this.patterns.join('", "')}" has no location. Call addResourceLocations.`,
      );
    }
    const handler = new ResourceHttpRequestHandler();
    handler.setLocations(this.locations);
    handler.setUseLastModified(this.useLastModified);
    if (this.cacheControl) handler.setCacheControl(this.cacheControl);
    else handler.setCacheSeconds(this.cachePeriod);
    return handler;
  }
}

/** Maps path patterns to folders of static files. */
export class ResourceHandlerRegistry {
  private readonly registrations: ResourceHandlerRegistration[] = [];
  private order = Ordered.LOWEST_PRECEDENCE - 1;

  /** A file's path is what the wildcards of the pattern match; for a pattern without any, the whole path. */
  addResourceHandler(...patterns: string[]): ResourceHandlerRegistration {
    const registration = new ResourceHandlerRegistration(patterns);
    this.registrations.push(registration);
    return registration;
  }

  hasMappingForPattern(pattern: string): boolean {
    return this.registrations.some(({ patterns }) => patterns.includes(pattern));
  }

  /** The place among the handler mappings. By default last but one. */
  setOrder(order: number): this {
    this.order = order;
    return this;
  }

  /** @internal */
  async build(context: ApplicationContext): Promise<SimpleUrlHandlerMapping> {
    const mapping = new SimpleUrlHandlerMapping(undefined, this.order);
    for (const registration of this.registrations) {
      const handler = await context.initializeBean(registration.createHandler());
      mapping.setUrlMap(new Map(registration.patterns.map((pattern) => [pattern, handler])));
    }
    return mapping;
  }
}
