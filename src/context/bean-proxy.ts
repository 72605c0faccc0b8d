import type { Class } from '../core/classes';

const proxies = new WeakSet<object>();

/** An instance of `type` that looks its target up on each use. */
export function createBeanProxy(type: Class, lookUp: () => unknown): object {
  const prototype = type.prototype as object;
  const target = lookUp as () => object;
  const proxy = new Proxy(Object.create(prototype) as object, {
    get(_, key) {
      // Asked by `await` and by type checks, at times when there is no target.
      if (key === 'constructor' || key === 'then') return Reflect.get(prototype, key) as unknown;
      const bean = target();
      const value: unknown = Reflect.get(bean, key);
      // A method needs the bean itself as `this`, to reach #private fields.
      return typeof value === 'function' && !Object.hasOwn(bean, key) ? (value.bind(bean) as unknown) : value;
    },
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(target(), key),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor(_, key) {
      const property = Reflect.getOwnPropertyDescriptor(target(), key);
      return property && { ...property, configurable: true };
    },
  });
  proxies.add(proxy);
  return proxy;
}

/** Tells without touching the target, which may not exist yet. */
export function isBeanProxy(value: unknown): boolean {
  return proxies.has(value as object);
}
