import { printIsoDate } from '../../binding/conversion/iso-dates';
import { isPromise } from '../../core/maybe-async';

/** HTML that a template prints as it is. Whoever makes one has escaped the text in it. */
export class SafeString {
  constructor(private readonly html: string) {}

  toHTML(): string {
    return this.html;
  }

  toString(): string {
    return this.html;
  }
}

/** Handlebars' own entities, by character code. */
const ENTITIES: readonly (string | undefined)[] = Array.from({ length: 0x61 }, (_, code) => {
  const char = String.fromCharCode(code);
  const named = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }[char];
  return named ?? ("'`=".includes(char) ? `&#x${code.toString(16).toUpperCase()};` : undefined);
});
const NEEDS_ENTITY = /[&<>"'`=]/;

/** What `{{value}}` prints: Handlebars' escaping, without its callback for each character. */
export function escape(value: unknown): string {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value === 'number') return `${value}`;
  const safe = value as Partial<SafeString> | null | undefined;
  return typeof safe?.toHTML === 'function' ? safe.toHTML() : escapeText(display(value));
}

/** Returns the very string if nothing in it needs an entity. */
export function escapeText(text: string): string {
  let html = '';
  let copied = 0;
  for (let index = text.search(NEEDS_ENTITY); index >= 0 && index < text.length; index++) {
    const code = text.charCodeAt(index);
    const entity = code < ENTITIES.length ? ENTITIES[code] : undefined;
    if (entity === undefined) continue;
    html += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return copied === 0 ? text : html + text.slice(copied);
}

/** A value as text. A date does not depend on the server's zone. */
export function display(value: unknown): string {
  if (isPromise(value)) {
    // Nobody else will wait for it, and a rejection that is left alone ends the process.
    value.then(undefined, () => {});
    throw new TypeError('A promise cannot be printed. Await it in the handler.');
  }
  return value instanceof Date ? printIsoDate(value) : String(value ?? '');
}

/** What a template may see of `owner[name]`: fields, getters and a map's entries, but no function or prototype. */
export function admit(owner: unknown, name: string, value: unknown): unknown {
  return dataOnly(owner instanceof Map && owner.has(name) ? owner.get(name) : value);
}

/** Handlebars would call a function. */
export function dataOnly(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}

/** Reads a property whose name is only known while rendering. */
export function lookupProperty(owner: unknown, name: unknown): unknown {
  if (owner == null) return undefined;
  if (owner instanceof Map && owner.has(name)) return dataOnly(owner.get(name));
  const key = String(name);
  return key === '__proto__' ? undefined : admit(owner, key, (owner as Record<string, unknown>)[key]);
}

/** As in Handlebars, an empty list is false. So are an empty map and an empty set. */
export function isTruthy(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map || value instanceof Set ? value.size > 0 : Boolean(value);
}
