import { type Class, isClass } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { type OneOrMany, toArray } from '../core/records';
import type { ClassReference } from './annotations';

/** What the compiler emits for types that have no class of their own. */
const VAGUE_TYPES: readonly unknown[] = [Object, Function, Promise];

/** An emitted type, if it tells anything about the value. */
export function informativeType(emitted: unknown): Class | undefined {
  return isClass(emitted) && !VAGUE_TYPES.includes(emitted) ? emitted : undefined;
}

/** Calls `() => Class`, and leaves anything else as it is. */
export function dereference(reference: unknown): unknown {
  return typeof reference === 'function' && !isClass(reference) ? (reference as () => unknown)() : reference;
}

/** The class that a reference stands for. `site` is named in the error. */
export function classFrom(reference: unknown, site: string): Class {
  const type = dereference(reference);
  if (isClass(type)) return type;
  throw new WebMvcError(
    'WEBMVC_NOT_A_CLASS',
    `${site} was given ${type === undefined ? 'undefined' : `a value of type ${typeof type}`} in place of a class. ` +
      `If two files import each other, write () => TheClass.`,
  );
}

/** `classFrom` for none, one or several. */
export function classesFrom(references: OneOrMany<ClassReference> | undefined, site: string): Class[] {
  return toArray(references).map((reference) => classFrom(reference, site));
}
