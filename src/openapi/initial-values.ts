import { isDeepStrictEqual } from 'node:util';
import { fieldsOf } from '../binding/fields';
import type { Class, ConcreteClass } from '../core/classes';

type Values = Record<string, unknown>;

/** What the writable fields of a new instance hold, which is what stays when a client leaves one out. */
export function initialValuesOf(type: Class): Values {
  try {
    const instance = new (type as ConcreteClass<Values>)();
    return Object.fromEntries(
      fieldsOf(type).flatMap(({ name, writable }) => (writable ? [[name, instance[name]]] : [])),
    );
  } catch {
    // A class that is only ever written may need arguments.
    return {};
  }
}

/** The initial values that can be a schema's `default`: plain ones, and the same each time, as a fresh id is not. */
export function defaultsOf(type: Class): Values {
  const [first, second] = [initialValuesOf(type), initialValuesOf(type)];
  const entries = Object.entries(first);
  return Object.fromEntries(
    entries.filter(([name, value]) => isPlain(value) && isDeepStrictEqual(value, second[name])),
  );
}

/** Text, a boolean, a finite number or a list of them: what JSON can show as it is. */
export function isPlain(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isPlain);
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
