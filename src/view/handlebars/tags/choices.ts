import type { Call, Hash } from '../helper';
import type { Page } from '../page';
import { escape, SafeString } from '../values';
import { type BoundField, fieldOf } from './bound-field';
import { type Choice, choicesOf, Chooser } from './choice-list';
import { element, elementName, passedAttributes, separatorOf, startTag } from './html';

/** `{{checkbox "agreed"}}` for a boolean, `{{checkbox "tags" value="new"}}` for one element of a list. */
export function checkbox(call: Call): SafeString {
  const field = fieldOf(call);
  const { value, label, ...passed } = call.hash;
  const { kind } = field.property.type;
  if (value === undefined && kind !== 'boolean' && kind !== 'any') {
    throw new TypeError(`"${field.name}" is no boolean, so its checkbox needs a value.`);
  }
  // A lone checkbox has the field's own id, so that a `label` finds it.
  const id = value === undefined ? field.id : call.page.nextId(field.id);
  const choice = { ...new Chooser(field).choice(value ?? true), label };
  return new SafeString(toggle('checkbox', field, choice, { id, ...passed }) + marker(field, passed, 'on'));
}

/** `{{radiobutton "size" value="M"}}`. */
export function radiobutton(call: Call): SafeString {
  const field = fieldOf(call);
  const { value, label, ...passed } = call.hash;
  if (value === undefined) throw new TypeError(`The radio button for "${field.name}" needs a value.`);
  const choice = { ...new Chooser(field).choice(value), label };
  return new SafeString(toggle('radio', field, choice, { id: call.page.nextId(field.id), ...passed }));
}

/** `{{checkboxes "tags" items=allTags}}`: one for each item. */
export function checkboxes(call: Call): SafeString {
  const field = fieldOf(call);
  return new SafeString(group('checkbox', field, call) + marker(field, call.hash, 'on'));
}

/** `{{radiobuttons "size" items=sizes}}`: one for each item. */
export function radiobuttons(call: Call): SafeString {
  return new SafeString(group('radio', fieldOf(call), call));
}

/** Its options come from its block, then from `items`. An enum needs neither. */
export function select(call: Call): SafeString {
  const { page, block, hash } = call;
  const field = fieldOf(call);
  const { choices, passed } =
    block && !('items' in hash) ? { choices: [], passed: hash } : choicesOf(page, field, hash);
  page.select = field;
  const content = (block?.() ?? '') + choices.map((choice) => optionOf(choice, {})).join('');
  page.select = undefined;
  const { type, value } = field.property;
  const multiple = passed.multiple ?? (type.kind === 'list' || Array.isArray(value) || value instanceof Set);
  const html = element('select', field.attributes({ multiple }, passed), content).toHTML();
  return new SafeString(multiple ? html + marker(field, passed, '1') : html);
}

/** `{{option "" label="None"}}`, or with the label as its block. */
export function option({ page, args, hash: { value, label, ...passed }, block }: Call): SafeString {
  const choice = new Chooser(selectOf(page)).choice(args[0] ?? value, block ? new SafeString(block()) : label);
  return new SafeString(optionOf(choice, passed));
}

/** `{{options genres itemValue="id" itemLabel="name"}}`. */
export function options({ page, args, hash }: Call): SafeString {
  const { choices, passed } = choicesOf(page, selectOf(page), { items: args[0], ...hash });
  return new SafeString(choices.map((choice) => optionOf(choice, passed)).join(''));
}

function selectOf(page: Page): BoundField {
  if (page.select) return page.select;
  throw new TypeError('An option belongs inside {{#select "name"}}…{{/select}}.');
}

function optionOf({ value, label, chosen }: Choice, passed: Hash): string {
  return element('option', { value, selected: chosen, ...passedAttributes(passed) }, escape(label)).toHTML();
}

function group(
  type: string,
  field: BoundField,
  { page, hash: { element: wrapper, delimiter, id, ...hash } }: Call,
): string {
  const { choices, passed } = choicesOf(page, field, hash);
  const name = elementName(wrapper, 'span');
  const stem = typeof id === 'string' ? id : field.id;
  return choices
    .map((choice) => element(name, {}, toggle(type, field, choice, { ...passed, id: page.nextId(stem) })).toHTML())
    .join(separatorOf(delimiter ?? ''));
}

function toggle(type: string, field: BoundField, { value, label, chosen }: Choice, passed: Hash): string {
  const input = startTag('input', field.attributes({ type, value, checked: chosen }, passed));
  return label == null ? input : input + element('label', { for: passed.id }, escape(label)).toHTML();
}

/** A browser sends nothing if nothing is chosen. The marker tells the binder that the field was on the page. */
function marker(field: BoundField, { disabled, form }: Hash, value: string): string {
  return disabled ? '' : startTag('input', { type: 'hidden', name: `_${field.name}`, value, form });
}
