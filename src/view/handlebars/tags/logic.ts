import type { Call, Tag } from '../helper';
import { display, isTruthy, SafeString } from '../values';

// A test is a value, as in `{{#if (eq a b)}}`, or a block: `{{#eq a b}}…{{else}}…{{/eq}}`.

/** Equal, where a number equals its text. */
export const eq: Tag = test(([a, b]) => same(a, b));
/** The opposite of `eq`. */
export const ne: Tag = test(([a, b]) => !same(a, b));
/** Less than. A comparison with a missing value is false. */
export const lt: Tag = comparison((a, b) => a < b);
/** At most. */
export const le: Tag = comparison((a, b) => a <= b);
/** More than. */
export const gt: Tag = comparison((a, b) => a > b);
/** At least. */
export const ge: Tag = comparison((a, b) => a >= b);
/** All are true, as `if` has it. */
export const and: Tag = test((values) => values.every(isTruthy));
/** Some are true, as `if` has it. */
export const or: Tag = test((values) => values.some(isTruthy));
/** False, as `if` has it. */
export const not: Tag = test(([value]) => !isTruthy(value));

/** Whether a list or set has an element, a map a key, or a text a part. */
export const contains: Tag = test(([whole, part]) => {
  if (typeof whole === 'string') return part != null && whole.includes(display(part));
  const elements = whole instanceof Map || whole instanceof Set ? [...whole.keys()] : whole;
  return Array.isArray(elements) && elements.some((element) => same(element, part));
});

/** `{{choose active "on" "off"}}`. */
export function choose({ args: [condition, then, otherwise] }: Call): unknown {
  return isTruthy(condition) ? then : otherwise;
}

/** `{{concat "genre." name}}`. */
export function concat({ args }: Call): string {
  return args.map(display).join('');
}

/** `{{add @index 1}}`, `{{add page -1}}`. */
export function add({ args }: Call): number {
  return args.reduce<number>((sum, value) => sum + Number(value ?? 0), 0);
}

function test(holds: (values: readonly unknown[]) => boolean): Tag {
  return ({ args, block, otherwise }) => (block ? new SafeString(holds(args) ? block() : otherwise()) : holds(args));
}

function comparison(holds: (a: number, b: number) => boolean): Tag {
  return test(([a, b]) => a != null && b != null && holds(a as number, b as number));
}

/** As in JSP, a number equals its text, since a parameter is always text. Dates are equal if their instants are. */
function same(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  const isComparable = (value: unknown): boolean => typeof value !== 'object' || value instanceof Date;
  return a === b || (isComparable(a) && isComparable(b) && display(a) === display(b));
}
