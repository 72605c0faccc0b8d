import { classOf, decapitalize } from '../core/classes';
import { WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';
import { createRecord, entriesOf, type MapLike } from '../core/records';

/** The named values that a view renders. */
export class Model {
  private readonly attributes = createRecord<unknown>();

  /** Without a name, an `Order` is added as `order`, and an array of them as `orderList`. */
  addAttribute(value: object): this;
  addAttribute(name: string, value: unknown): this;
  addAttribute(nameOrValue: string | object, value?: unknown): this {
    if (typeof nameOrValue === 'string') this.put(nameOrValue, value);
    else if (!Array.isArray(nameOrValue) || nameOrValue.length > 0)
      this.put(conventionalName(nameOrValue), nameOrValue);
    return this;
  }

  addAllAttributes(attributes: Nullable<MapLike<unknown>>): this {
    if (attributes) for (const [name, value] of entriesOf(attributes)) this.put(name, value);
    return this;
  }

  /** Adds those whose names are still free. */
  mergeAttributes(attributes: Nullable<MapLike<unknown>>): this {
    for (const [name, value] of entriesOf(attributes ?? {})) if (!this.containsAttribute(name)) this.put(name, value);
    return this;
  }

  containsAttribute(name: string): boolean {
    return name in this.attributes;
  }

  getAttribute<T = unknown>(name: string): T | undefined {
    return this.attributes[name] as T | undefined;
  }

  put(name: string, value: unknown): void {
    this.attributes[name] = value;
  }

  remove(name: string): void {
    delete this.attributes[name];
  }

  /** The attributes themselves, not a copy. */
  asMap(): Record<string, unknown> {
    return this.attributes;
  }
}

/** The name that a value gets in a model when it is given none. */
export function conventionalName(value: unknown): string {
  if (Array.isArray(value)) return `${conventionalName(value[0])}List`;
  const { name } = classOf(value);
  if (name !== 'Object' && name !== '') return decapitalize(name);
  throw new WebMvcError(
    'WEBMVC_UNNAMED_ATTRIBUTE',
    'A model attribute has no class to be named after. Give it a name.',
  );
}
