import type { ConcreteClass } from '../../core/classes';
import type { Limits } from '../../core/limits';
import { createRecord, isPlainObject } from '../../core/records';
import { LimitExceededException } from '../../http/exceptions';
import { fieldsOf } from '../fields';
import type { ResolvedType } from '../types';
import { follow, type Hop } from './destination';

/** Writes into one form object, creating what is missing on the way, up to the limit. */
export class FormWriter {
  private grown = 0;

  constructor(
    private readonly root: object,
    private readonly limits: Limits,
  ) {}

  /** The container of the last hop; `undefined` if another parameter has put a plain value in the way. */
  reach(hops: readonly Hop[]): object | undefined {
    let container = this.root;
    for (let index = 0; index < hops.length - 1; index++) {
      const next = this.enter(container, hops[index]!, hops[index + 1]!.owner);
      if (!holds(next, hops[index + 1]!.owner)) return undefined;
      container = next;
    }
    return container;
  }

  /** The value at a hop, created as a `type` if there is none. */
  enter(container: object, hop: Hop, type: ResolvedType): unknown {
    const existing = follow(container, hop);
    if (existing != null) return existing;
    this.pad(container, hop, () => this.create(type));
    this.put(container, hop, this.create(type));
    return follow(container, hop);
  }

  /** Makes a list long enough for the hop's index to be the next one. */
  pad(container: object, { owner, key }: Hop, filler: () => unknown = () => this.count()): void {
    const list = container as unknown[];
    while (owner.kind === 'list' && list.length < Number(key)) list.push(filler());
  }

  put(container: object, { owner, key }: Hop, value: unknown): void {
    if (container instanceof Map && owner.kind === 'map') container.set(key, value);
    else if (owner.kind !== 'map') (container as Record<string, unknown>)[key] = value;
    // Assigning would set the prototype of an ordinary object, if the key were `__proto__`.
    else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
  }

  private create(type: ResolvedType): unknown {
    this.count();
    return type.kind === 'object' ? new (type.class as ConcreteClass)() : emptyValueOf(type);
  }

  private count(): undefined {
    const { grownObjects } = this.limits;
    if (++this.grown > grownObjects) throw new LimitExceededException('grownObjects', grownObjects, 400);
    return undefined;
  }
}

/** What a `_field` marker sets: an unticked box is false, and nothing selected is an empty list. */
export function emptyValueOf(type: ResolvedType): unknown {
  if (type.kind === 'list') return type.class === Set ? new Set() : [];
  if (type.kind === 'map') return type.class === Map ? new Map() : createRecord();
  return type.kind === 'boolean' ? false : undefined;
}

/** A class with no declared fields, such as an uploaded file, is a single value. */
export function hasParts(type: ResolvedType): boolean {
  return type.kind === 'map' || (type.kind === 'object' && fieldsOf(type.class).length > 0);
}

function holds(value: unknown, { kind }: ResolvedType): value is object {
  if (kind === 'list') return Array.isArray(value);
  return kind === 'map' ? value instanceof Map || isPlainObject(value) : typeof value === 'object' && value !== null;
}
