import { type Class, classOf } from '../core/classes';
import type { AnnotationUse } from '../core/annotation';
import { findField } from './fields';
import { ANY, type ResolvedType, resolveType } from './types';

/** One step of a path such as `lines[0].sku`. */
export interface PathStep {
  readonly key: string;
  readonly bracketed: boolean;
}

/** A value, with what its declaration says about it. */
export interface Property {
  readonly value: unknown;
  readonly type: ResolvedType;
  readonly annotations: readonly AnnotationUse[];
}

const STEP = /\.([^.[\]]+)|\['([^']*)'\]|\["([^"]*)"\]|\[([^\]]*)\]/y;

/** The steps of a path, or `undefined` if it is malformed. It stops reading at one step more than `most`. */
export function parsePath(path: string, most = Infinity): PathStep[] | undefined {
  const text = path.startsWith('[') ? path : `.${path}`;
  const steps: PathStep[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < text.length && steps.length <= most) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    steps.push({ key: match[1] ?? match[2] ?? match[3] ?? match[4]!, bracketed: match[1] === undefined });
  }
  return steps;
}

/** The reverse of `parsePath`, with no quotes around keys. */
export function printPath(steps: readonly PathStep[]): string {
  return steps.map(({ key, bracketed }, index) => (bracketed ? `[${key}]` : index > 0 ? `.${key}` : key)).join('');
}

/** One spelling for `extras['a']` and `extras[a]`. */
export function canonicalPath(path: string): string {
  const steps = /['"]/.test(path) ? parsePath(path) : undefined;
  return steps ? printPath(steps) : path;
}

/** `lines[0].sku` gives `lines.sku`. */
export function withoutKeys(path: string): string {
  return printPath(parsePath(path)?.filter((step) => !step.bracketed) ?? []);
}

/** Reads a path that the application names, so its fields need not be declared. It creates nothing on the way. */
export function readPath(target: unknown, path: string): Property {
  let property: Property = { value: target, type: ANY, annotations: [] };
  for (const step of parsePath(path) ?? [{ key: path, bracketed: false }]) property = readStep(property, step);
  return property;
}

/** The class whose fields count: the value's own, unless it is missing or only has the declared class's shape. */
export function effectiveClass(value: unknown, type: ResolvedType): Class {
  return type.kind === 'object' && !(value instanceof type.class) ? type.class : classOf(value);
}

/** An element of a list, set, map or record. What a record inherits is not an element. */
export function elementOf(container: unknown, key: string): unknown {
  if (container instanceof Map) return container.get(key);
  if (container instanceof Set) return [...container][Number(key)];
  return container != null && Object.hasOwn(container, key) ? (container as Record<string, unknown>)[key] : undefined;
}

function readStep({ value: owner, type, annotations }: Property, { key, bracketed }: PathStep): Property {
  if (type.kind === 'list' || type.kind === 'map') {
    return { value: elementOf(owner, key), type: type.element, annotations };
  }
  const value = bracketed || owner instanceof Map ? elementOf(owner, key) : (owner as Record<string, unknown>)?.[key];
  const field = bracketed ? undefined : findField(effectiveClass(owner, type), key);
  return { value, type: field?.type ?? resolveType(classOf(value)), annotations: field?.annotations ?? [] };
}
