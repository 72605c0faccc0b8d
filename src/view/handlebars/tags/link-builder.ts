import { toArray } from '../../../core/records';
import { encodeIllegalCharacters, encodeUriVariable } from '../../../http/uri-encoding';
import { appendQuery, keepLocal } from '../../local-url';
import type { Hash } from '../helper';
import { display } from '../values';

const HARMLESS_ABSOLUTE = /^(?:https?:\/\/|mailto:|tel:)/i;

/** Values fill the template's `{variables}`, and the rest become its query. A path from the root gets the prefix. */
export function buildLink(prefix: string, given: unknown, values: Hash): string {
  const template = display(given);
  const unused = new Map(Object.entries(values));
  const expanded = template.replace(/\{([^/{}]+)\}/g, (variable, name: string) => {
    if (!Object.hasOwn(values, name)) return variable;
    if (values[name] == null) throw new TypeError(`The link "${template}" has no value for {${name}}.`);
    unused.delete(name);
    return encodeUriVariable(display(values[name]));
  });
  const url = encodeIllegalCharacters(expanded);
  const base = HARMLESS_ABSOLUTE.test(template) ? url : (template.startsWith('/') ? prefix : '') + keepLocal(url);
  const query = [...unused].flatMap(([name, value]) =>
    (value instanceof Set ? [...value] : toArray(value)).map(
      (each) => `${encodeUriVariable(name)}=${encodeUriVariable(display(each))}`,
    ),
  );
  return appendQuery(base, query.join('&'));
}
