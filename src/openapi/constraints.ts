import { constraintsOf, type ConstraintUse } from '../binding/validation/constraint';
import { NO_MAXIMUM } from '../binding/validation/constraints';
import { wholeMatcher } from '../binding/validation/measures';
import type { AnnotationUse } from '../core/annotation';
import { type Class, lineageOf } from '../core/classes';
import type { JsonSchema } from './model';

type Attributes = ConstraintUse['attributes'];
type Keywords = (attributes: Attributes, schema: JsonSchema) => JsonSchema;

const SIZE_NAMES: Record<string, string> = { string: 'Length', array: 'Items', object: 'Properties' };
const PRESENCE = ['NotNull', 'NotEmpty', 'NotBlank'];

const lower: Keywords = ({ value, inclusive = true }, schema) =>
  bound(schema, inclusive ? 'minimum' : 'exclusiveMinimum', value);
const upper: Keywords = ({ value, inclusive = true }, schema) =>
  bound(schema, inclusive ? 'maximum' : 'exclusiveMaximum', value);

/** What JSON Schema can say of each constraint. */
const KEYWORDS: Record<string, Keywords> = {
  NotEmpty: (_, schema) => size(schema, 1, NO_MAXIMUM),
  NotBlank: () => ({ minLength: 1, pattern: '\\S' }),
  Size: ({ min, max }, schema) => size(schema, min as number, max as number),
  Min: lower,
  DecimalMin: lower,
  Max: upper,
  DecimalMax: upper,
  Positive: (_, schema) => bound(schema, 'exclusiveMinimum', 0),
  PositiveOrZero: (_, schema) => bound(schema, 'minimum', 0),
  Negative: (_, schema) => bound(schema, 'exclusiveMaximum', 0),
  NegativeOrZero: (_, schema) => bound(schema, 'maximum', 0),
  Digits: ({ integer }, schema) => ({
    ...bound(schema, 'exclusiveMinimum', -(10 ** Number(integer))),
    ...bound(schema, 'exclusiveMaximum', 10 ** Number(integer)),
  }),
  AssertTrue: () => ({ const: true }),
  AssertFalse: () => ({ const: false }),
  Pattern: pattern,
  Email: (attributes) => ({ format: 'email', ...(attributes.regexp !== '.*' && pattern(attributes)) }),
};

/** The constraints that validation with these groups checks. */
export function activeConstraints(annotations: readonly AnnotationUse[], groups: readonly Class[]): ConstraintUse[] {
  const active = groups.flatMap(lineageOf);
  return constraintsOf(annotations).filter((use) => use.groups.some((group) => active.includes(group)));
}

/** Whether a value must be sent, given the one that stays if it is not. */
export function demandsValue(constraints: readonly ConstraintUse[], initial?: unknown): boolean {
  return constraints.some(({ name, attributes, rule }) => {
    if (attributes.each || !PRESENCE.includes(name)) return false;
    return !rule.prepare(attributes, (type) => new type())(initial as never);
  });
}

/** Whether `@Null` says that the value must be left out. */
export function isForbidden(constraints: readonly ConstraintUse[]): boolean {
  return constraints.some(({ name, attributes }) => name === 'Null' && !attributes.each);
}

/** The schema with the keywords that the constraints stand for. */
export function constrain(schema: JsonSchema, constraints: readonly ConstraintUse[]): JsonSchema {
  return constraints.reduce((known, { name, attributes }) => {
    const apply = (to: JsonSchema): JsonSchema => tighten(to, KEYWORDS[name]?.(attributes, to) ?? {});
    if (!attributes.each) return apply(known);
    const key = known.type === 'array' ? 'items' : 'additionalProperties';
    return known[key] ? { ...known, [key]: apply(known[key] as JsonSchema) } : known;
  }, schema);
}

/** Adds keywords. Where one is there already, both hold. */
export function tighten(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(keywords)) {
    const known = result[keyword];
    if (known === undefined || known === value) result[keyword] = value;
    else if (typeof value !== 'number') result.allOf = [...((result.allOf as []) ?? []), { [keyword]: value }];
    else result[keyword] = (/min/i.test(keyword) ? Math.max : Math.min)(known as number, value);
  }
  return result;
}

function size({ type, format, contentEncoding }: JsonSchema, min: number, max: number): JsonSchema {
  const name = format === 'binary' || contentEncoding ? undefined : SIZE_NAMES[type as string];
  return name ? { ...(min > 0 && { [`min${name}`]: min }), ...(max < NO_MAXIMUM && { [`max${name}`]: max }) } : {};
}

function bound({ type }: JsonSchema, keyword: string, value: unknown): JsonSchema {
  return type === 'number' || type === 'integer' ? { [keyword]: Number(value) } : {};
}

function pattern({ regexp, flags }: Attributes): JsonSchema {
  const matcher = wholeMatcher(regexp as string | RegExp, flags as string);
  return /[ims]/.test(matcher.flags) ? {} : patternKeyword(matcher.source);
}

/** A schema has no flags, and is read as Unicode. An expression that would mean something else there is left out. */
export function patternKeyword(source: string): JsonSchema {
  try {
    return { pattern: new RegExp(source, 'u').source };
  } catch {
    return {};
  }
}
