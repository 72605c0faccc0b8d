// V8 keeps `Object.create(null)` in its slow dictionary mode, but not instances of a constructor like this one.
function Bare(): void {}
Bare.prototype = Object.create(null) as object;

/** An object that inherits nothing, so that any key from a request, `__proto__` included, is just a key. */
export function createRecord<T>(): Record<string, T> {
  return new (Bare as unknown as new () => Record<string, T>)();
}

/** An object literal, parsed JSON or a record, from any realm: not an array or an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What Java passes as a `Map` with string keys. */
export type MapLike<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** The entries of a map and an object alike. */
export function entriesOf<T>(map: MapLike<T>): [string, T][] {
  return map instanceof Map ? [...(map as Map<string, T>)] : Object.entries(map as Record<string, T>);
}

/** What Java writes as one value or as `{a, b}`. */
export type OneOrMany<T> = T | readonly T[];

/** Always a new array; an empty one for nothing. */
export function toArray<T>(value: OneOrMany<T> | null | undefined): T[] {
  if (value == null) return [];
  return Array.isArray(value) ? [...(value as T[])] : [value as T];
}
