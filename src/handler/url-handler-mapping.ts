import { WebMvcError } from '../core/errors';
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

  /** `handler` can be the name of a bean. As in Spring, `/*` stands for the default handler, at any depth. */
  registerHandler(urlPath: string, handler: object | string): void {
    const resolved = typeof handler === 'string' ? this.singletonOrName(handler) : handler;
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

  /** The handlers, by pattern. */
  getHandlerMap(): Map<string, object | string> {
    return new Map(this.listRoutes().map(({ pattern, handler }) => [pattern.text, handler]));
  }

  override listHandlers(): object[] {
    return [...this.getHandlerMap().values()].filter((handler) => typeof handler !== 'string');
  }

  /** @internal */
  listRoutes(): Route[] {
    return [...this.routes.values()];
  }

  protected getHandlerInternal(request: HttpServletRequest): object | undefined {
    const path = request.getLookupPath();
    let best: RouteMatch<Route> | undefined;
    for (const match of this.tree.find(path)) {
      if (!best || this.pathMatching.compare(match.pattern, best.pattern, path) < 0) best = match;
    }
    return best && new MatchedUrl(best.value, path, best.variables);
  }

  private singletonOrName(name: string): object | string {
    const context = this.obtainApplicationContext();
    return context.isSingleton(name) ? context.getBean<object>(name) : name;
  }
}

function describe(handler: object | string): string {
  return typeof handler === 'string' ? `the bean "${handler}"` : `a ${handler.constructor.name}`;
}
