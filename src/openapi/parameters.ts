import { Default } from '../binding/validation/valid';
import type { ConstraintUse } from '../binding/validation/constraint';
import type { AnnotationType } from '../core/annotation';
import { DEFAULT_LOCALE } from '../core/locale';
import { isPromise } from '../core/maybe-async';
import {
  CookieValue,
  MatrixVariable,
  type NamedValueAttributes,
  PathVariable,
  RequestHeader,
} from '../method/annotations/parameters';
import type { PlannedParameter } from '../method/arguments/plan-parameters';
import { type NameValueCondition, parseExpression } from '../method/mapping/name-value-condition';
import { activeConstraints, constrain, demandsValue, tighten } from './constraints';
import { type Endpoint, isRequired } from './endpoints';
import type { FormField } from './form-fields';
import { isPlain } from './initial-values';
import type { JsonSchema, ParameterObject } from './model';
import { TEXT, textSchema } from './scalars';
import { usageOf } from './schemas';

/** The arguments that have this annotation and a name. */
export function namedValuesOf(endpoint: Endpoint, annotation: AnnotationType<NamedValueAttributes>): FormField[] {
  return endpoint.parameters.flatMap((planned) => {
    const { parameter, input } = planned;
    const attributes = parameter.getParameterAnnotation(annotation);
    if (!attributes || !input || planned.isBound) return [];
    const constraints = constraintsOn(planned);
    const schema = constrain(textSchema(input.type, parameter.getParameterAnnotations()), constraints);
    const text = attributes.defaultValue?.toString();
    if (text === undefined)
      return [{ name: input.name, schema, required: isRequired(attributes) || demandsValue(constraints) }];
    return [
      { name: input.name, schema: { ...schema, default: defaultOf(text, schema, planned, endpoint) }, required: false },
    ];
  });
}

/** Constraints written on a parameter itself hold with or without `@Valid`. */
export function constraintsOn({ parameter }: PlannedParameter): ConstraintUse[] {
  const annotations = parameter.getParameterAnnotations();
  return activeConstraints(annotations, [Default, ...usageOf(annotations).groups]);
}

/** Adds what a mapping's `params` or `headers` ask for. */
export function withConditions(fields: readonly FormField[], { texts }: NameValueCondition): FormField[] {
  const byName = new Map(fields.map((field) => [field.name, field]));
  for (const { name, value, isNegated } of texts.map(parseExpression)) {
    if (isNegated) continue;
    const schema = value === undefined ? (byName.get(name)?.schema ?? TEXT) : { ...TEXT, enum: [value] };
    byName.set(name, { name, schema, required: true });
  }
  return [...byName.values()];
}

/** Those of the path, the headers and the cookies. */
export function parametersOutsideForms(endpoint: Endpoint): ParameterObject[] {
  const headers = withConditions(namedValuesOf(endpoint, RequestHeader), endpoint.info.headers);
  return [
    ...pathParameters(endpoint),
    ...headers.map((field) => parameterOf(field, 'header')),
    ...namedValuesOf(endpoint, CookieValue).map((field) => parameterOf(field, 'cookie')),
  ];
}

/** A field as a parameter. A map in a query is written `name[key]=value`. */
export function parameterOf({ name, schema, required }: FormField, place: ParameterObject['in']): ParameterObject {
  const isMap = place === 'query' && schema.type === 'object';
  return { name, in: place, required, ...(isMap && { style: 'deepObject', explode: true }), schema };
}

function pathParameters(endpoint: Endpoint): ParameterObject[] {
  const [bound, matrix] = [namedValuesOf(endpoint, PathVariable), namedValuesOf(endpoint, MatrixVariable)];
  const { variables } = endpoint.path;
  const parameters = variables.map(({ boundName, name, keywords, description, isMatrix }): ParameterObject => {
    const own = (isMatrix ? matrix : bound).find((field) => field.name === boundName)?.schema ?? TEXT;
    const schema = own.type === 'string' ? tighten(own, keywords) : own;
    return { name, in: 'path', required: true, description, style: isMatrix && 'matrix', schema };
  });
  // OpenAPI has no optional part of a path, so these can only be mentioned.
  const optional = matrix.filter(({ name }) => !variables.some((each) => each.isMatrix && each.boundName === name));
  const last = parameters.findLast(({ style }) => !style);
  if (last && optional.length > 0) {
    const sentence = `The path takes the optional matrix variables ${optional.map(({ name }) => `;${name}=`).join(' ')}`;
    last.description = [last.description, sentence].filter(Boolean).join(' ');
  }
  return parameters;
}

/** The text itself where the schema is of text, else what the application's converters make of it. */
function defaultOf(text: string, schema: JsonSchema, planned: PlannedParameter, { environment }: Endpoint): unknown {
  if (schema.type === 'string' && !schema.enum) return text;
  const { type } = planned.input!;
  if ('element' in type && type.element.kind === 'object') return undefined;
  const parser = environment.conversionService.parserFor(type, planned.parameter.getParameterAnnotations());
  const parsed: unknown = parser?.parse(text, DEFAULT_LOCALE);
  if (isPromise(parsed)) return void parsed.catch(() => {});
  const value =
    parsed instanceof Set ? [...(parsed as Set<unknown>)] : typeof parsed === 'bigint' ? Number(parsed) : parsed;
  return isPlain(value) ? value : undefined;
}
