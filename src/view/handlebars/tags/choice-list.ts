import type { ResolvedType } from '../../../binding/types';
import { toArray } from '../../../core/records';
import type { Hash } from '../helper';
import type { Page } from '../page';
import { display, lookupProperty } from '../values';
import type { BoundField } from './bound-field';

/** One option, checkbox or radio button. */
export interface Choice {
  readonly value: string;
  readonly label: unknown;
  readonly chosen: boolean;
}

/** Tells, for each value on offer, how it is sent and whether the field has it. */
export class Chooser {
  private readonly type: ResolvedType;
  private readonly held: ReadonlySet<unknown>;
  private readonly heldTexts: ReadonlySet<string>;

  /** `itemValue` names the property that stands for an object, such as its `id`. */
  constructor(
    private readonly field: BoundField,
    private readonly itemValue?: unknown,
  ) {
    const { value, type } = field.property;
    this.type = type.kind === 'list' ? type.element : type;
    const held = field.rejected ?? (value instanceof Set ? [...value] : toArray(value));
    this.held = new Set(held);
    this.heldTexts = new Set(held.map((each) => this.textOf(this.valueOf(each))));
  }

  choice(item: unknown, label?: unknown): Choice {
    const value = this.textOf(this.valueOf(item));
    const member = this.type.kind === 'enum' ? this.type.members.get(value) : undefined;
    const chosen = this.heldTexts.has(value) || (member !== undefined && this.held.has(member));
    return { value, label: label ?? value, chosen };
  }

  /** A list offers its items, and a map its keys, labelled by their values. An enum needs no items. */
  choices(items: unknown, itemLabel: unknown): Choice[] {
    const labelOf = (item: unknown): unknown => (itemLabel == null ? undefined : lookupProperty(item, itemLabel));
    if (items === undefined && this.type.kind === 'enum') {
      return Array.from(this.type.members, ([name, value]) => this.choice(value, name));
    }
    if (typeof items !== 'object' || items === null) {
      throw new TypeError(
        `The items for "${this.field.name}" are ${typeof items}. Pass items=, a list or map of the model.`,
      );
    }
    if (Symbol.iterator in items && !(items instanceof Map)) {
      return Array.from(items as Iterable<unknown>, (item) => this.choice(item, labelOf(item)));
    }
    const entries: [unknown, unknown][] = items instanceof Map ? [...items] : Object.entries(items);
    return entries.map(([key, label]) => this.choice(key, labelOf(label) ?? label));
  }

  private valueOf(item: unknown): unknown {
    return this.itemValue != null && typeof item === 'object' ? lookupProperty(item, this.itemValue) : item;
  }

  /** The field's formatter only gets values of its type: not the id of an object, say, or a number in quotes. */
  private textOf(value: unknown): string {
    const isOfFieldType = value != null && (this.type.kind === 'enum' || Object(value) instanceof this.type.class);
    const text = isOfFieldType ? this.field.print(value) : display(value);
    if (text !== '[object Object]') return text;
    throw new TypeError(`An item for "${this.field.name}" has no text. Pass itemValue="id", or add a formatter.`);
  }
}

/** The choices that a helper's `items`, `itemValue`, `itemLabel` and `labelPrefix` describe, and its other arguments. */
export function choicesOf(page: Page, field: BoundField, hash: Hash): { choices: Choice[]; passed: Hash } {
  const { items, itemValue, itemLabel, labelPrefix, ...passed } = hash;
  const choices = new Chooser(field, itemValue).choices(items, itemLabel);
  if (labelPrefix == null) return { choices, passed };
  const translate = (label: unknown): string =>
    page.messages.getMessage(display(labelPrefix) + display(label), [], page.locale);
  return { choices: choices.map((choice) => ({ ...choice, label: translate(choice.label) })), passed };
}
