import { fieldsOf } from '../binding/fields';
import type { ResolvedType } from '../binding/types';
import type { Class } from '../core/classes';
import type { PlannedParameter } from '../method/arguments/plan-parameters';
import { Component } from './components';
import { activeConstraints, constrain, demandsValue, isForbidden } from './constraints';
import { defaultsOf, initialValuesOf } from './initial-values';
import type { JsonSchema } from './model';
import { textSchema } from './scalars';
import { type Schemas, type Usage, usageOf, usageWithin } from './schemas';

/** A named value of a query, a form or a multipart body. */
export interface FormField {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
}

/** The fields of a form object, under the flat names that bind to them: `address.city`, `lines[0].sku`. */
export function formFieldsOf({ parameter, input }: PlannedParameter, schemas: Schemas): FormField[] {
  const annotations = parameter.getParameterAnnotations();
  const usage = usageOf(annotations);
  const standard = schemas.ofHint(annotations, usage);
  return standard ? propertiesOf(standard) : flatten(input!.type, usage, '', true, []);
}

function propertiesOf(schema: JsonSchema): FormField[] {
  if (schema.$ref instanceof Component) return propertiesOf(schema.$ref.schema);
  const { properties = {}, required = [] } = schema as { properties?: Record<string, JsonSchema>; required?: string[] };
  return Object.entries(properties).map(([name, own]) => ({ name, schema: own, required: required.includes(name) }));
}

/** A class within itself would give names without end, so `outer` stops at the first repeat. */
function flatten(type: ResolvedType, usage: Usage, prefix: string, isPresent: boolean, outer: Class[]): FormField[] {
  if (type.kind !== 'object' || outer.includes(type.class)) return [];
  const [initial, defaults] = [initialValuesOf(type.class), defaultsOf(type.class)];
  return fieldsOf(type.class).flatMap((field) => {
    const constraints = activeConstraints(field.annotations, usage.groups);
    if (!field.writable || isForbidden(constraints)) return [];
    const name = prefix + field.name;
    const required = isPresent && demandsValue(constraints, initial[field.name]);
    const [inner, steps] = innermost(field.type);
    if (inner.kind === 'object' && fieldsOf(inner.class).length > 0) {
      const isInnerPresent = required || (isPresent && steps === '' && initial[field.name] != null);
      const innerUsage = usageWithin(usage, field.annotations);
      return flatten(inner, innerUsage, `${name}${steps}.`, isInnerPresent, [...outer, type.class]);
    }
    const schema = constrain(textSchema(field.type, field.annotations), constraints);
    const isFormatted = schema.type === 'string' && typeof defaults[field.name] !== 'string';
    const hasDefault = !required && !isFormatted && field.name in defaults;
    return [{ name, required, schema: hasDefault ? { ...schema, default: defaults[field.name] } : schema }];
  });
}

/** What is inside any lists and maps, and an example of the way there. */
function innermost(type: ResolvedType, steps = ''): [ResolvedType, string] {
  return 'element' in type ? innermost(type.element, steps + (type.kind === 'list' ? '[0]' : '[key]')) : [type, steps];
}
