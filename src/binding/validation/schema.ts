import type { StandardSchemaV1 } from '@standard-schema/spec';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import type { Errors } from './errors';
import { type Step, ViolationBudget, pathOfSteps } from './violations';
import { readPath } from '../property-path';

/** Whether it is a schema of zod, valibot or the like. */
export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return (value as Partial<StandardSchemaV1> | undefined)?.['~standard'] !== undefined;
}

/** Gives the schema's output or, having recorded its issues under the code `Schema`, the value as it was. */
export function applySchema(
  schema: StandardSchemaV1,
  value: unknown,
  errors: Errors,
  at: readonly Step[] = [],
  budget = new ViolationBudget(),
): MaybePromise<unknown> {
  return andThen(schema['~standard'].validate(value), (result) => {
    if (!result.issues) return result.value;
    for (const { message, path = [] } of result.issues) {
      const steps = path.map(stepOf);
      if (!budget.allows(at.length + steps.length)) break;
      const rejected = steps.length === 0 ? value : readPath(value, pathOfSteps(steps)).value;
      const field = pathOfSteps([...at, ...steps]);
      errors.addViolation({ field, code: 'Schema', value: rejected, args: [], message, bindingFailure: false });
    }
    return value;
  });
}

function stepOf(segment: PropertyKey | StandardSchemaV1.PathSegment): Step {
  const key = typeof segment === 'object' ? segment.key : segment;
  return typeof key === 'number' ? key : String(key);
}
