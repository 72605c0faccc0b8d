import type { AnnotationUse } from '../../core/annotation';
import type { Class } from '../../core/classes';
import type { Limits } from '../../core/limits';
import { isPlainObject } from '../../core/records';
import { capitalize } from '../../core/text';
import { LimitExceededException } from '../../http/exceptions';
import { type DeclaredField, findField } from '../fields';
import { effectiveClass, elementOf, parsePath, type PathStep, printPath } from '../property-path';
import { ANY, type ResolvedType, resolveType } from '../types';

/** One step into the form object: from a value of the type `owner` to one of the type `type`. */
export interface Hop extends PathStep {
  readonly owner: ResolvedType;
  readonly type: ResolvedType;
}

/** Where a parameter's name leads. Every hop is a declared field, or an element of one. */
export interface Destination {
  readonly hops: readonly Hop[];
  /** The one spelling of the hops, which errors are recorded under. */
  readonly path: string;
  /** The name in the client's spelling, without quotes. */
  readonly sent: string;
  readonly annotations: readonly AnnotationUse[];
  /** Whether the name ends with the last hop, goes on to something undeclared, or to an index that is none. */
  readonly end: 'reached' | 'undeclared' | 'bad index';
}

/** A list of no particular elements. */
export const OPEN_LIST: ResolvedType = resolveType([Object]);
const OPEN_RECORD: ResolvedType = { kind: 'map', class: Object, element: ANY };
const INDEX = /^\d+$/;

/** Follows a name without changing anything. It gives `undefined` if not even the first step is declared. */
export function findDestination(
  name: string,
  root: object,
  rootType: ResolvedType,
  limits: Limits,
): Destination | undefined {
  const steps = parsePath(name, limits.bindingDepth) ?? [];
  const hops: Hop[] = [];
  let annotations: readonly AnnotationUse[] = [];
  let end: Destination['end'] = 'undeclared';
  let value: unknown = root;
  let type = rootType;
  for (const { key, bracketed } of steps) {
    const owner = type.kind === 'any' ? openContainer(value, bracketed && INDEX.test(key)) : type;
    let hop: Hop | undefined;
    if (owner.kind === 'object' && !bracketed) {
      const field = writableField(effectiveClass(value, owner), key);
      hop = field && { key: field.name, bracketed, owner, type: field.type };
      annotations = field?.annotations ?? [];
    } else if (owner.kind === 'list' && bracketed) {
      if (owner.class === Set || !INDEX.test(key)) end = 'bad index';
      else if (Number(key) > limits.listIndex) throw new LimitExceededException('listIndex', limits.listIndex, 400);
      else hop = { key: String(Number(key)), bracketed, owner, type: owner.element };
    } else if (owner.kind === 'map' && (bracketed || owner === OPEN_RECORD)) {
      hop = { key, bracketed: owner !== OPEN_RECORD, owner, type: owner.element };
    }
    if (!hop) break;
    hops.push(hop);
    value = follow(value, hop);
    type = hop.type;
  }
  if (hops.length === 0) return undefined;
  if (steps.length > limits.bindingDepth) throw new LimitExceededException('bindingDepth', limits.bindingDepth, 400);
  if (hops.length === steps.length) end = 'reached';
  return { hops, path: printPath(hops), sent: printPath(steps), annotations, end };
}

/** The value one hop into a container, if there is one. */
export function follow(container: unknown, { owner, key }: Hop): unknown {
  return owner.kind === 'object'
    ? (container as Record<string, unknown> | undefined)?.[key]
    : elementOf(container, key);
}

/** What a value of no particular type holds its parts in. A class's instance is never taken apart this way. */
function openContainer(value: unknown, indexed: boolean): ResolvedType {
  if (value == null) return indexed ? OPEN_LIST : OPEN_RECORD;
  if (Array.isArray(value)) return OPEN_LIST;
  return isPlainObject(value) ? OPEN_RECORD : ANY;
}

/** As with JavaBeans, the case of the first letter is forgiven. */
function writableField(owner: Class, name: string): DeclaredField | undefined {
  const field =
    findField(owner, name) ??
    findField(owner, name.charAt(0).toLowerCase() + name.slice(1)) ??
    findField(owner, capitalize(name));
  return field?.writable ? field : undefined;
}
