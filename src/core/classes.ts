/** Any class, abstract or not. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** A class that can be instantiated. */
export type ConcreteClass<T = unknown> = new (...args: never[]) => T;

/** The class of a value: `String` for a string, and `Object` for nothing or an object without a prototype. */
export function classOf(value: unknown): Class {
  if (value == null) return Object;
  // The prototype is asked, since parsed input can have a `constructor` key of its own.
  return (Object.getPrototypeOf(value) as { constructor?: Class } | null)?.constructor ?? Object;
}

/** The class, then its base classes, without `Object`. */
export function lineageOf(type: Class): Class[] {
  const lineage: Class[] = [];
  for (let link = type; link?.prototype && link !== Object; link = Object.getPrototypeOf(link) as Class) {
    lineage.push(link);
  }
  return lineage;
}

/** The names of a class's methods, inherited ones first, each in order of declaration. Getters are not run. */
export function methodNamesOf(type: Class): string[] {
  const names = lineageOf(type)
    .reverse()
    .flatMap((link) => Object.entries(Object.getOwnPropertyDescriptors(link.prototype)))
    .filter(([name, property]) => name !== 'constructor' && typeof property.value === 'function')
    .map(([name]) => name);
  return [...new Set(names)];
}

/** `OrderLine` gives `orderLine`, and `URLSource` stays as it is, by the JavaBeans rule. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

/** Tells a class from `() => Class`: an arrow function has no prototype. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && value.prototype !== undefined;
}
