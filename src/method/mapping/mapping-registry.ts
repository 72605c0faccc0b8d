import { WebMvcError } from '../../core/errors';
import type { PathContainer } from '../../path/path-container';
import { type RouteMatch, RouteTree } from '../../path/route-tree';
import type { MethodRoute, Registration } from './registration';
import type { RequestMappingInfo } from './request-mapping-info';

/** The registrations of one mapping, without two that no request could tell apart. */
export class MappingRegistry {
  private readonly tree = new RouteTree<MethodRoute>();
  private readonly byKey = new Map<string, MethodRoute>();
  private readonly registrations = new Set<Registration>();

  all(): Registration[] {
    return [...this.registrations];
  }

  find(path: PathContainer): readonly RouteMatch<MethodRoute>[] {
    return this.tree.find(path);
  }

  add(registration: Registration): void {
    const keyed = keyedRoutesOf(registration);
    for (const [key, route] of keyed) {
      const taken = this.byKey.get(key);
      if (taken) throw duplicate(taken, route);
    }
    for (const [key, route] of keyed) this.byKey.set(key, route);
    for (const route of registration.routes) this.tree.add(route.pattern, route);
    this.registrations.add(registration);
  }

  remove(info: RequestMappingInfo): void {
    for (const registration of this.all().filter((each) => String(each.info) === String(info))) {
      for (const [key] of keyedRoutesOf(registration)) this.byKey.delete(key);
      for (const route of registration.routes) this.tree.remove(route);
      this.registrations.delete(registration);
    }
  }
}

function keyedRoutesOf({ info, routes }: Registration): [string, MethodRoute][] {
  const methods = info.methods.length > 0 ? info.methods : ['*'];
  const conditions = info.describeConditions();
  return routes.flatMap((route) =>
    methods.map((method): [string, MethodRoute] => [`${method} ${route.pattern.canonical} ${conditions}`, route]),
  );
}

function duplicate(first: MethodRoute, second: MethodRoute): WebMvcError {
  const [a, b] = [first, second].map(
    ({ registration }) => `${String(registration.method)} (${String(registration.info)})`,
  );
  return new WebMvcError(
    'WEBMVC_DUPLICATE_MAPPING',
    `${a} and ${b} are mapped to the same requests. Give one another path, method or condition.`,
  );
}
