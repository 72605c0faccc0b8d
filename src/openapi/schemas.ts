import type { StandardSchemaV1 } from '@standard-schema/spec';
import { fieldsOf } from '../binding/fields';
import type { ResolvedType } from '../binding/types';
import { isStandardSchema } from '../binding/validation/schema';
import { Default, groupsAmong, validationHintsOf } from '../binding/validation/valid';
import type { AnnotationUse } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { ProblemDetail } from '../http/problem-detail';
import { type Component, Components } from './components';
import { activeConstraints, constrain, demandsValue, isForbidden } from './constraints';
import { defaultsOf, initialValuesOf } from './initial-values';
import type { JsonSchema } from './model';
import { enumSchema, SCALARS, TEXT } from './scalars';
import { convertStandardSchema } from './standard-schemas';

/** How a value is used. One class can be sent back, be validated with some groups, or be bound and never validated. */
export interface Usage {
  readonly side: 'input' | 'output';
  readonly groups: readonly Class[];
}

/** The usage of whatever a response carries. */
export const OUTPUT: Usage = { side: 'output', groups: [Default] };
const UNCHECKED: Usage = { side: 'input', groups: [] };

const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'A problem detail, as RFC 9457 defines it.',
  properties: {
    type: { type: 'string', format: 'uri-reference' },
    title: TEXT,
    status: { type: 'integer' },
    detail: TEXT,
    instance: { type: 'string', format: 'uri-reference' },
    errors: {
      type: 'array',
      description: 'What failed to bind or validate.',
      items: { type: 'object', properties: { field: TEXT, code: TEXT, message: TEXT }, required: ['code', 'message'] },
    },
  },
  required: ['type', 'status'],
  additionalProperties: true,
};

/** The usage of a handler's parameter, as its `@Valid` or `@Validated` has it. */
export function usageOf(annotations: readonly AnnotationUse[]): Usage {
  const hints = validationHintsOf(annotations);
  const groups = groupsAmong(hints);
  return hints ? { side: 'input', groups: groups.length > 0 ? groups : [Default] } : UNCHECKED;
}

/** Validation goes into a field only if that has `@Valid`. */
export function usageWithin(usage: Usage, annotations: readonly AnnotationUse[]): Usage {
  return usage.side === 'output' || validationHintsOf(annotations) ? usage : UNCHECKED;
}

/** An object with these properties. */
export function objectSchema(
  properties: readonly { name: string; schema: JsonSchema; required: boolean }[],
): JsonSchema {
  const required = properties.filter((each) => each.required).map(({ name }) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(properties.map(({ name, schema }) => [name, schema])),
    ...(required.length > 0 && { required }),
  };
}

/** Makes the schemas of JSON values, and keeps those that have names. */
export class Schemas {
  readonly components = new Components();
  private readonly known: { type: Class; usage: Usage; component: Component }[] = [];

  of(type: ResolvedType, usage: Usage): JsonSchema {
    switch (type.kind) {
      case 'list':
        return { type: 'array', items: this.of(type.element, usage) };
      case 'map':
        return { type: 'object', additionalProperties: this.of(type.element, usage) };
      case 'enum':
        return enumSchema(type);
      case 'object':
        return this.ofClass(type.class, usage);
      default:
        return SCALARS[type.kind];
    }
  }

  /** That of the Standard Schema in a `@Valid`, if there is one and it can say. */
  ofHint(annotations: readonly AnnotationUse[], { side, groups }: Usage): JsonSchema | undefined {
    const standard = validationHintsOf(annotations)?.find(isStandardSchema);
    return standard && groups.length > 0 ? this.ofStandard(standard, side) : undefined;
  }

  ofStandard(standard: StandardSchemaV1, side: Usage['side']): JsonSchema | undefined {
    return convertStandardSchema(standard, side, this.components);
  }

  problem(): JsonSchema {
    return this.refer(ProblemDetail, OUTPUT, () => PROBLEM);
  }

  private ofClass(type: Class, usage: Usage): JsonSchema {
    if (fieldsOf(type).length === 0) return isSubtype(type, ProblemDetail) ? this.problem() : {};
    return this.refer(type, usage, () => {
      const own = this.describeFields(type, usage);
      return isSubtype(type, ProblemDetail) ? { allOf: [this.problem(), own] } : own;
    });
  }

  private refer(type: Class, usage: Usage, describe: () => JsonSchema): JsonSchema {
    const found = this.known.find((each) => each.type === type && isSame(each.usage, usage));
    if (found) return { $ref: found.component };
    const component = this.components.add(type, type.name, variantOf(usage));
    this.known.push({ type, usage, component });
    component.schema = describe();
    return { $ref: component };
  }

  private describeFields(type: Class, usage: Usage): JsonSchema {
    const isInput = usage.side === 'input';
    const [initial, defaults] = isInput ? [initialValuesOf(type), defaultsOf(type)] : [{}, {}];

    const properties = fieldsOf(type).flatMap(({ name, type: fieldType, annotations, writable }) => {
      const constraints = activeConstraints(annotations, usage.groups);
      // JSON is written from own properties, which an accessor is not.
      const isAbsent = isInput ? isForbidden(constraints) : name in (type.prototype as object);
      if (!writable || isAbsent) return [];
      const plain = this.ofHint(annotations, usage) ?? this.of(fieldType, usageWithin(usage, annotations));
      const required = demandsValue(constraints, initial[name]);
      const schema = {
        ...constrain(plain, constraints),
        ...(!required && name in defaults && { default: defaults[name] }),
      };
      return [{ name, schema, required }];
    });
    return objectSchema(properties);
  }
}

function isSame(a: Usage, b: Usage): boolean {
  return (
    a.side === b.side && a.groups.length === b.groups.length && a.groups.every((group) => b.groups.includes(group))
  );
}

function variantOf({ side, groups }: Usage): string {
  if (side === 'output') return '';
  return groups.map((group) => (group === Default ? 'Input' : group.name)).join('') || 'Unchecked';
}
