import { createRecord, isPlainObject } from '../../core/records';
import type { Block, CallOptions, Hash, NativeHelper } from './helper';
import { dataOnly, isTruthy, lookupProperty } from './values';

type BlockOptions = Required<CallOptions>;

/** The helper that gives a partial its `name=value` arguments. No template can spell the name by accident. */
export const PARTIAL_CONTEXT = 'partial context';

/** Handlebars' own helpers again: these know maps and sets, never call a function in the model, and allocate less. */
export const CONTROL_HELPERS: Readonly<Record<string, NativeHelper>> = {
  if(this: unknown, condition: unknown, options: BlockOptions) {
    return holds(condition, options) ? options.fn(this) : options.inverse(this);
  },

  unless(this: unknown, condition: unknown, options: BlockOptions) {
    return holds(condition, options) ? options.inverse(this) : options.fn(this);
  },

  with(this: unknown, value: unknown, { fn, inverse }: BlockOptions) {
    return value === 0 || isTruthy(value) ? fn(value, { blockParams: [value] }) : inverse(this);
  },

  each(this: unknown, items: unknown, { fn, inverse, data }: BlockOptions) {
    const values = valuesOf(items);
    return values.length === 0 ? inverse(this) : repeat(fn, values, keysOf(items as object), data);
  },

  lookup: lookupProperty,

  [PARTIAL_CONTEXT](context: unknown, { hash }: CallOptions) {
    const merged: Hash = Object.assign(createRecord(), context, hash);
    if (isPlainObject(context)) return merged;
    // A copy has no getters, and they may need the private fields of the original.
    return new Proxy(merged, { get: (own, key) => (key in own ? own[key as string] : lookupProperty(context, key)) });
  },
};

function holds(condition: unknown, { hash }: CallOptions): boolean {
  return isTruthy(condition) || (condition === 0 && Boolean(hash.includeZero));
}

function valuesOf(items: unknown): readonly unknown[] {
  if (Array.isArray(items)) return items;
  if (typeof items !== 'object' || items === null) return [];
  if (items instanceof Map) return [...items.values()];
  return Symbol.iterator in items ? [...(items as Iterable<unknown>)] : Object.values(items);
}

/** A list has none: its keys are its indexes. */
function keysOf(items: object): readonly unknown[] | undefined {
  if (items instanceof Map) return [...items.keys()];
  return Symbol.iterator in items ? undefined : Object.keys(items);
}

function repeat(block: Block, values: readonly unknown[], keys: readonly unknown[] | undefined, outer: Hash): string {
  const data: Hash = { root: outer.root, _parent: outer, key: 0, index: 0, first: true, last: false };
  for (const name in outer) if (!(name in data)) data[name] = outer[name];
  const options = { data, blockParams: undefined as unknown[] | undefined };
  let html = '';
  for (let index = 0; index < values.length; index++) {
    const value = dataOnly(values[index]);
    data.key = keys ? keys[index] : index;
    data.index = index;
    data.first = index === 0;
    data.last = index === values.length - 1;
    if (block.blockParams) options.blockParams = [value, data.key];
    html += block(value, options);
  }
  return html;
}
