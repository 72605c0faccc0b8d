import { toError } from '../../core/errors';
import { type Constraint, defineRule, type Rule } from './constraint';
import { digitsOf, isEmailAddress, isEmptyUpload, magnitudeOf, sizeOf, timeUntil, wholeMatcher } from './measures';

// As in Jakarta, a missing value passes everything but @NotNull, @NotEmpty and @NotBlank.

type Kinds = Rule<object>['kinds'];
type Bound = number | bigint;
type Expression = { regexp?: string | RegExp; flags?: string };
type DecimalBound = { value?: string | Bound; inclusive?: boolean };

const NUMERIC: Kinds = ['number', 'integer', 'bigint', 'string'];
const SIZED: Kinds = ['string', 'list', 'map', 'bytes'];

/** The `max` of a `@Size` that names none, as in Jakarta. */
export const NO_MAXIMUM = 2 ** 31 - 1;

/** The value must be present. */
export const NotNull = simple('NotNull', 'is required', undefined, (value) => value != null);

/** The value must be absent. */
export const Null = simple('Null', 'must be left out', undefined, (value) => value == null);

/** Text, a list, a map or an uploaded file must be present and have something in it. */
export const NotEmpty = simple('NotEmpty', 'must not be empty', [...SIZED, 'object'], (value) =>
  typeof value === 'string' ? value !== '' : value != null && sizeOf(value) !== 0 && !isEmptyUpload(value),
);

/** Text must be present and more than white space. */
export const NotBlank = simple('NotBlank', 'must not be blank', ['string'], (value) => {
  return typeof value === 'string' && value.trim() !== '';
});

/** The value must be `true`. */
export const AssertTrue = simple('AssertTrue', 'must be true', ['boolean'], (value) => (value ?? true) === true);

/** The value must be `false`. */
export const AssertFalse = simple('AssertFalse', 'must be false', ['boolean'], (value) => (value ?? false) === false);

/** The number must be above zero. */
export const Positive = sign('Positive', 'must be more than 0', (number) => number > 0);

/** The number must not be below zero. */
export const PositiveOrZero = sign('PositiveOrZero', 'must be 0 or more', (number) => number >= 0);

/** The number must be below zero. */
export const Negative = sign('Negative', 'must be less than 0', (number) => number < 0);

/** The number must not be above zero. */
export const NegativeOrZero = sign('NegativeOrZero', 'must be 0 or less', (number) => number <= 0);

/** The date must be before now; a date alone, before today. */
export const Past = time('Past', 'must be in the past', (ahead) => ahead < 0);

/** The date must not be after now; a date alone, not after today. */
export const PastOrPresent = time('PastOrPresent', 'must not be in the future', (ahead) => ahead <= 0);

/** The date must be after now; a date alone, after today. */
export const Future = time('Future', 'must be in the future', (ahead) => ahead > 0);

/** The date must not be before now; a date alone, not before today. */
export const FutureOrPresent = time('FutureOrPresent', 'must not be in the past', (ahead) => ahead >= 0);

/** The length of text, or the size of a list or map, must be from `min` to `max`. */
export const Size = defineRule<{ min?: number; max?: number }>('Size', {
  kinds: SIZED,
  defaults: { min: 0, max: NO_MAXIMUM },
  message: ({ min, max }) => {
    if (max === NO_MAXIMUM) return 'must have a length of at least {min}';
    return `must have a length of ${min === 0 ? 'at most' : min === max ? 'exactly' : '{min} to'} {max}`;
  },
  objection: ({ min, max }) => (min! < 0 || min! > max! ? 'needs 0 <= min <= max' : undefined),
  prepare:
    ({ min, max }) =>
    (value) => {
      if (value == null) return true;
      const size = sizeOf(value);
      return size >= min! && size <= max!;
    },
});

/** The number must be at least `value`. */
export const Min = defineRule<{ value?: Bound }, Bound>('Min', lowerBound());

/** The number must be at most `value`. */
export const Max = defineRule<{ value?: Bound }, Bound>('Max', upperBound());

/** The number must be at least `value` or, with `inclusive: false`, more. */
export const DecimalMin = defineRule<DecimalBound, string | Bound>(
  'DecimalMin',
  lowerBound<DecimalBound>({ inclusive: true }),
);

/** The number must be at most `value` or, with `inclusive: false`, less. */
export const DecimalMax = defineRule<DecimalBound, string | Bound>(
  'DecimalMax',
  upperBound<DecimalBound>({ inclusive: true }),
);

/** The number may have up to `integer` digits before the decimal point, and `fraction` after it. */
export const Digits = defineRule<{ integer: number; fraction: number }>('Digits', {
  kinds: NUMERIC,
  message: 'must have at most {integer} digits before the decimal point and {fraction} after it',
  objection: ({ integer, fraction }) => (integer >= 0 && fraction >= 0 ? undefined : 'needs "integer" and "fraction"'),
  prepare: (most) => (value) => {
    if (value == null) return true;
    const [integer, fraction] = digitsOf(value);
    return integer <= most.integer && fraction <= most.fraction;
  },
});

/** All of the text must match `regexp`. `flags` are JavaScript's. */
export const Pattern = defineRule<Expression, string | RegExp>('Pattern', {
  kinds: ['string'],
  main: 'regexp',
  defaults: { flags: '' },
  message: 'must match the pattern {regexp}',
  objection: objectionToExpression,
  prepare({ regexp, flags }) {
    const matcher = wholeMatcher(regexp!, flags);
    return (value) => value == null || (typeof value === 'string' && matcher.test(value));
  },
});

/** Text that is not empty must be an email address, and match `regexp` if one is given. */
export const Email = defineRule<Expression>('Email', {
  kinds: ['string'],
  defaults: { regexp: '.*', flags: '' },
  message: 'must be an email address',
  objection: objectionToExpression,
  prepare({ regexp, flags }) {
    const matcher = regexp === '.*' ? undefined : wholeMatcher(regexp!, flags);
    return (value: unknown) =>
      (value ?? '') === '' || (typeof value === 'string' && isEmailAddress(value) && (matcher?.test(value) ?? true));
  },
});

function simple(name: string, message: string, kinds: Kinds, test: (value: unknown) => boolean): Constraint {
  return defineRule(name, { message, kinds, prepare: () => test });
}

function sign(name: string, message: string, test: (number: Bound) => boolean): Constraint {
  return simple(name, message, NUMERIC, (value) => value == null || test(magnitudeOf(value)));
}

function time(name: string, message: string, test: (ahead: number) => boolean): Constraint {
  return simple(name, message, ['date'], (value) => value == null || test(timeUntil(value)));
}

function lowerBound<A extends DecimalBound>(defaults?: Rule<A>['defaults']): Rule<A> {
  return {
    kinds: NUMERIC,
    defaults,
    message: ({ inclusive = true }) => `must be ${inclusive ? 'at least' : 'more than'} {value}`,
    objection: objectionToBound,
    prepare({ value: written, inclusive = true }) {
      const bound = magnitudeOf(written);
      return (value) => value == null || (inclusive ? magnitudeOf(value) >= bound : magnitudeOf(value) > bound);
    },
  };
}

function upperBound<A extends DecimalBound>(defaults?: Rule<A>['defaults']): Rule<A> {
  return {
    kinds: NUMERIC,
    defaults,
    message: ({ inclusive = true }) => `must be ${inclusive ? 'at most' : 'less than'} {value}`,
    objection: objectionToBound,
    prepare({ value: written, inclusive = true }) {
      const bound = magnitudeOf(written);
      return (value) => value == null || (inclusive ? magnitudeOf(value) <= bound : magnitudeOf(value) < bound);
    },
  };
}

function objectionToBound({ value }: DecimalBound): string | undefined {
  return Number.isNaN(magnitudeOf(value)) ? 'needs a number as its value' : undefined;
}

function objectionToExpression({ regexp, flags }: Expression): string | undefined {
  if (regexp === undefined) return 'needs a "regexp"';
  try {
    wholeMatcher(regexp, flags);
    return undefined;
  } catch (error) {
    return `has a "regexp" that JavaScript cannot read (${toError(error).message})`;
  }
}
