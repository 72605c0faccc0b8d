import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { isPlainObject } from '../core/records';
import type { Component, Components } from './components';
import type { JsonSchema } from './model';

/** Keywords whose values are data, in which a `$ref` is just a key. */
const DATA = ['const', 'default', 'enum', 'examples'];
const ROOT = '#';

/** The JSON Schema of a Standard Schema, if its library gives one. What it refers to becomes components. */
export function convertStandardSchema(
  standard: StandardSchemaV1,
  side: 'input' | 'output',
  components: Components,
): JsonSchema | undefined {
  const whole = askLibrary(standard, side);
  if (!whole) return undefined;
  const root = Object.fromEntries(Object.entries(whole).filter(([key]) => !['$schema', '$defs', 'id'].includes(key)));
  const definitions = (whole.$defs ?? {}) as Record<string, JsonSchema>;
  const hoisted = new Map<string, Component>();

  const hoist = (reference: string): Component | string => {
    const key = reference
      .replace(/^#\/\$defs\//, '')
      .replaceAll('~1', '/')
      .replaceAll('~0', '~');
    const schema = reference === ROOT ? root : definitions[key];
    if (!schema) return reference;
    let component = hoisted.get(reference);
    if (!component) {
      const given = reference === ROOT ? (whole.id ?? whole.title) : key;
      const name = typeof given === 'string' && !given.startsWith('__') ? given : `${components.user}Schema`;
      hoisted.set(reference, (component = components.add(name, name, side === 'input' ? 'Input' : '')));
      component.schema = relink(schema) as JsonSchema;
    }
    return component;
  };
  const relink = (value: unknown, holdsNames = false): unknown => {
    if (Array.isArray(value)) return value.map((each) => relink(each));
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).map(([key, inner]) => {
      if (holdsNames) return [key, relink(inner)];
      if (key === '$ref') return [key, hoist(inner as string)];
      return [key, DATA.includes(key) ? inner : relink(inner, key === 'properties')];
    });
    return Object.fromEntries(entries);
  };
  const inline = relink(root) as JsonSchema;
  return hoisted.has(ROOT) ? { $ref: hoisted.get(ROOT) } : inline;
}

function askLibrary(standard: StandardSchemaV1, side: 'input' | 'output'): JsonSchema | undefined {
  const { jsonSchema } = standard['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    // The option is zod's, which would otherwise give up on the whole schema over one date or transform.
    return jsonSchema?.[side]({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined;
  }
}
