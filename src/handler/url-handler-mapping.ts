import { WebMvcError } from '../core/errors';
import { NO_VARIABLES } from '../path/route-pattern';
import { RouteTree, type RouteMatch } from '../path/route-tree';
import type { HttpServletRequest } from '../servlet/request';
import { AbstractHandlerMapping } from './abstract-handler-mapping';
import { MatchedRoute, Route } from './route';

class MatchedUrl extends MatchedRoute {
  protected override pathWithin(): string {
    const { pattern } = this.route;
    return pattern.isLiteral ? this.path.decoded : pattern.pathWithin(this.path);
  }
}

/** The base of mappings from path patterns to handlers. The most specific pattern wins. */
export abstract class AbstractUrlHandlerMapping extends AbstractHandlerMapping {
  private readonly tree = new RouteTree<Route>();
  private readonly routes = new Map<string, Route>();
  private defaultRoute: Route | undefined;

  /** `handler` can be the name of a bean. As in Spring, `/*` stands for the default handler, at any depth. */
  registerHandler(urlPath: string, handler: object | string): void {
    const resolved = this.singletonOrName(handler);
    const pattern = this.pathMatching.compile(urlPath);
    const taken = this.routes.get(pattern.canonical);
    if (taken && taken.handler !== resolved) {
      throw new WebMvcError(
        'WEBMVC_DUPLICATE_MAPPING',
        `"${taken.pattern.text}" is mapped to ${describe(taken.handler)}, so "${urlPath}" cannot be mapped to ${describe(handler)}. Change one.`,
      );
    }
    if (taken) return;
    const route = new Route(pattern, resolved);
    this.routes.set(pattern.canonical, route);
    this.tree.add(pattern, route);
    if (pattern.text === '/*') this.setDefaultHandler(resolved);
  }

  /** The same as mapping `/`. */
  setRootHandler(handler: object): void {
    this.registerHandler('/', handler);
  }

  /** The handlers, by pattern. */
  getHandlerMap(): Map<string, object | string> {
    return new Map(this.listRoutes().map(({ pattern, handler }) => [pattern.text, handler]));
  }

  override listHandlers(): object[] {
    const handlers = [...this.getHandlerMap().values()].filter((handler) => typeof handler !== 'string');
    return [...handlers, ...super.listHandlers()];
  }

  /** @internal */
  listRoutes(): Route[] {
    return [...this.routes.values()];
  }

  protected getHandlerInternal(request: HttpServletRequest): object | undefined {
    const path = request.getLookupPath();
    let best: RouteMatch<Route> | undefined;
    for (const match of this.tree.find(path)) {
      // A pattern that spells the path out is never ranked: by the rules, `/?` would be as specific as `/a`.
      const isDirect = match.pattern.isLiteral && match.pattern.text === path.decoded;
      if (isDirect) return new MatchedUrl(match.value, path, match.variables);
      if (!best || this.pathMatching.compare(match.pattern, best.pattern, path) < 0) best = match;
    }
    if (best) return new MatchedUrl(best.value, path, best.variables);
    const fallback = this.getDefaultHandler();
    if (fallback === undefined) return undefined;
    if (this.defaultRoute?.handler !== fallback)
      this.defaultRoute = new Route(this.pathMatching.compile('/**'), fallback);
    return new MatchedRoute(this.defaultRoute, path, NO_VARIABLES);
  }
}

function describe(handler: object | string): string {
  return typeof handler === 'string' ? `the bean "${handler}"` : `a ${handler.constructor.name}`;
}
