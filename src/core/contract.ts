import type { Class } from './classes';

type MethodNames<T> = readonly (keyof T & string)[];
type Shape = (candidate: Record<string, unknown>) => boolean;

const shapes = new WeakMap<Class, Shape>();

/**
 * Makes an abstract class stand for a Java interface. `implements` leaves no trace at run time, so whatever has the
 * class's methods counts as one: all of them, or any one where each is optional.
 */
export function defineContract<T>(type: Class<T>, methods: { all: MethodNames<T> } | { any: MethodNames<T> }): void {
  shapes.set(type, (candidate) => {
    const has = (name: string): boolean => typeof candidate[name] === 'function';
    return 'all' in methods ? methods.all.every(has) : methods.any.some(has);
  });
}

/** `instanceof`, which for a contract also accepts whatever has its methods. */
export function isOfType<T>(value: unknown, type: Class<T>): value is T {
  if (value == null) return false;
  return Object(value) instanceof type || (shapes.get(type)?.(value as Record<string, unknown>) ?? false);
}

/** Whether instances of `candidate` are of `type`, as far as the class alone tells. */
export function isSubtype(candidate: Class, type: Class): boolean {
  return candidate === type || type === Object || isOfType(candidate.prototype, type);
}
