import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type AnnotationUse, defineAnnotation } from '../../core/annotation';
import type { Class } from '../../core/classes';
import { type OneOrMany, toArray } from '../../core/records';
import { declaresField } from '../fields';
import { isStandardSchema } from './schema';

/** The group of a constraint that names none. A group is any class, and includes the groups that it extends. */
export abstract class Default {}

/** What `WebDataBinder.validate` takes: a group, or a schema. */
export type ValidationHint = Class | StandardSchemaV1;

/** The attributes of `@Validated`. */
export interface ValidatedAttributes {
  groups?: OneOrMany<Class>;
  /** Any Standard Schema. Its output takes the place of the value. */
  schema?: StandardSchemaV1;
}

/** Validates a parameter or, on a field, the object or the elements that it holds. */
export const Valid = defineAnnotation<Pick<ValidatedAttributes, 'schema'>, 'field' | 'parameter', StandardSchemaV1>(
  'Valid',
  { main: 'schema', mainIsClass: true, isMainValue: isStandardSchema, implies: declaresField },
);

const validated = defineAnnotation<ValidatedAttributes, 'parameter', OneOrMany<Class>>('Validated', {
  main: 'groups',
  mainIsClass: true,
});

/** Validates a parameter against the constraints of the given groups. */
export const Validated = validated as typeof validated & ((...groups: Class[]) => ParameterDecorator);

/** The groups and schema that a parameter or field asks for; `undefined` if it has no `@Valid` or `@Validated`. */
export function validationHintsOf(annotations: readonly AnnotationUse[]): ValidationHint[] | undefined {
  const uses = annotations.filter(({ annotation }) => annotation === Valid || annotation === Validated);
  if (uses.length === 0) return undefined;
  return uses.flatMap((use) => {
    const { groups, schema } = use.attributes as ValidatedAttributes;
    return [...toArray(groups), ...toArray(schema)];
  });
}

/** The hints that are no schema. */
export function groupsAmong(hints: readonly ValidationHint[] = []): Class[] {
  return hints.filter((hint): hint is Class => !isStandardSchema(hint));
}
