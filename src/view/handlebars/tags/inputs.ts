import { toPlainDecimal } from '../../../binding/conversion/numbers';
import { escapeHtml } from '../../../http/escape';
import type { Call, Hash } from '../helper';
import { display, escape, SafeString } from '../values';
import { type BoundField, fieldOf } from './bound-field';
import { element, passedAttributes, startTag } from './html';

/** Which part of an ISO instant each type of input takes. */
const ISO_PARTS = new Map([
  ['date', [0, 10]],
  ['datetime-local', [0, 23]],
  ['month', [0, 7]],
  ['time', [11, 23]],
]);

/** `{{input "title"}}`, with any `type` but `checkbox` and `radio`. */
export function input(call: Call): SafeString {
  const type = display(call.hash.type ?? 'text').toLowerCase();
  if (type === 'checkbox' || type === 'radio') {
    throw new TypeError(`For type="${type}", use {{${type === 'radio' ? 'radiobutton' : type} "name"}}.`);
  }
  return control(call, type, type !== 'password' && type !== 'file');
}

/** It stays empty, unless `showPassword=true`. */
export function password({ hash: { showPassword, ...hash }, ...call }: Call): SafeString {
  return control({ ...call, hash }, 'password', showPassword === true);
}

/** `{{hidden "version"}}`. */
export function hidden(call: Call): SafeString {
  return control(call, 'hidden', true);
}

/** `{{textarea "notes"}}`. */
export function textarea(call: Call): SafeString {
  const field = fieldOf(call);
  // A browser drops the first line break, which must not be the user's.
  return element('textarea', field.attributes({}, call.hash), `\n${escapeHtml(field.text)}`);
}

/** `{{#label "title"}}Title{{/label}}`, or `{{label "title" text="Title"}}`. */
export function label(call: Call): SafeString {
  const field = fieldOf(call);
  const { text, ...passed } = call.hash;
  const attributes = { for: field.id, ...passedAttributes(passed, field.errors.length > 0) };
  return element('label', attributes, call.block?.() ?? escape(text ?? field.name));
}

/** The text that `input` would show. */
export function fieldValue(call: Call): string {
  return fieldOf(call).text;
}

function control(call: Call, type: string, showsValue: boolean): SafeString {
  const field = fieldOf(call);
  const passed: Hash = { ...call.hash, type };
  for (const limit of ['min', 'max']) passed[limit] = machineText(passed[limit], type) ?? passed[limit];
  const value = showsValue ? valueFor(field, type) : undefined;
  return new SafeString(startTag('input', field.attributes({ type, value }, passed)));
}

function valueFor(field: BoundField, type: string): string {
  const { text } = field;
  const plain = field.rejected ? undefined : machineText(field.property.value, type);
  // A field that is read in the user's locale would take 1.234 back as a German 1234, but not 1.2340.
  return plain !== text && /^-?\d+\.\d{3}$/.test(plain ?? '') ? `${plain}0` : (plain ?? text);
}

/** These inputs take one notation in every locale, and show nothing for any other. */
function machineText(value: unknown, type: string): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return type === 'number' || type === 'range' ? toPlainDecimal(value) : undefined;
  }
  const part = value instanceof Date ? ISO_PARTS.get(type) : undefined;
  return (
    part &&
    (value as Date)
      .toISOString()
      .slice(...part)
      .replace(/(?::00)?\.000$/, '')
  );
}
