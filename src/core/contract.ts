import type { Class } from './classes';

type MethodNames<T> = readonly (keyof T & string)[];
type Shape = (candidate: object) => boolean;

const shapes = new WeakMap<Class, Shape>();

/**
 * Makes an abstract class stand for a Java interface. `implements` leaves no trace at run time, so whatever has the
 * class's methods counts as one: all of them, or any one where each is optional.
 */
export function defineContract<T>(type: Class<T>, methods: { all: MethodNames<T> } | { any: MethodNames<T> }): void {
  shapes.set(type, (candidate) => {
    // Each bean has a shape of its own, so the inline cache behind `candidate[name]` would only ever miss.
    const has = (name: string): boolean => typeof Reflect.get(candidate, name) === 'function';
    return 'all' in methods ? methods.all.every(has) : methods.any.some(has);
  });
}

/** `instanceof`, which for a contract also accepts whatever has its methods. */
export function isOfType<T>(value: unknown, type: Class<T>): value is T {
  if (value == null) return false;
  const candidate = Object(value) as object;
  return candidate instanceof type || (shapes.get(type)?.(candidate) ?? false);
}

/** Whether instances of `candidate` are of `type`, as far as the class alone tells. */
export function isSubtype(candidate: Class, type: Class): boolean {
  return candidate === type || type === Object || isOfType(candidate.prototype, type);
}
