import { encodeUriVariable } from './uri-encoding';

// `{name}`, or `{name:regex}` as in a mapping. The regex may have braces of its own, one deep.
const VARIABLE = /(\{[^{}:]+(?::(?:[^{}]|\{[^{}]*\})*)?\})/g;

/** Encodes the text around a template's variables. */
export function encodeTemplate(template: string, encode: (text: string) => string): string {
  return template
    .split(VARIABLE)
    .map((piece, index) => (index % 2 === 0 ? encode(piece) : piece))
    .join('');
}

/** Fills in the variables, strictly encoded, so that no value can change the structure of the URI. */
export function expandTemplate(template: string, valueOf: (name: string) => unknown): string {
  return template.replace(VARIABLE, (variable) =>
    encodeUriVariable(textOf(valueOf(variable.slice(1, -1).split(':', 1)[0]!))),
  );
}

/** What looked like a variable but was never filled in is just text. */
export function closeTemplate(template: string): string {
  return template.replace(VARIABLE, encodeUriVariable);
}

/** A value as it goes into a URI: a date as ISO text, and nothing as empty. */
export function textOf(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value ?? '');
}
