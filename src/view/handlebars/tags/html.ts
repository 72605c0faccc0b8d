import { escapeHtml } from '../../../http/escape';
import type { Hash } from '../helper';
import { display, escape, SafeString } from '../values';

/** Attributes whose `false` is a value, rather than their absence. */
const SPELLED_OUT = /^(?:aria-|data-|(?:contenteditable|draggable|spellcheck)$)/;

/** Values are escaped. `true` gives a bare attribute, and `false` or nothing gives none. */
export function startTag(name: string, attributes: Hash): string {
  let html = `<${name}`;
  for (const [attribute, value] of Object.entries(attributes)) {
    if (typeof value === 'boolean' && !SPELLED_OUT.test(attribute)) html += value ? ` ${attribute}` : '';
    else if (value != null) html += ` ${attribute}="${escapeHtml(display(value))}"`;
  }
  return `${html}>`;
}

/** `content` is HTML already. */
export function element(name: string, attributes: Hash, content: string): SafeString {
  return new SafeString(`${startTag(name, attributes)}${content}</${name}>`);
}

/** Text between two items. Of all HTML, only a line break is let through. */
export function separatorOf(delimiter: unknown): string {
  return /^<br ?\/?>$/.test(display(delimiter)) ? '<br>' : escape(delimiter);
}

/** The name of an element that a template chose. */
export function elementName(given: unknown, standard: string): string {
  const name = display(given ?? standard);
  if (/^[a-z][a-z\d-]*$/i.test(name) && !/^(?:script|style)$/i.test(name)) return name;
  throw new TypeError(`element="${name}" is not the name of an element for text.`);
}

/** The attributes that a template passed, with Spring's `cssClass`, `cssErrorClass` and `cssStyle` as plain HTML. */
export function passedAttributes(
  { path: _path, cssClass, cssErrorClass, cssStyle, ...rest }: Hash,
  invalid = false,
): Hash {
  return {
    ...rest,
    class: (invalid ? cssErrorClass : undefined) ?? rest.class ?? cssClass,
    style: rest.style ?? cssStyle,
  };
}
