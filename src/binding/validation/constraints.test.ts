import * as binding from '../../index';
import { BeanPropertyBindingResult, Field, LocalValidatorFactoryBean } from '../../index';

const { DecimalMax, DecimalMin, Digits, Email, Max, Min, Pattern, Size } = binding;
const DAY = 86_400_000;

type FieldDecorator = (owner: object, name: string) => void;

function messageFor(constraint: FieldDecorator, value: unknown): string | undefined {
  class Subject {
    @Field(Object) value = value;
  }
  constraint(Subject.prototype, 'value');
  const errors = new BeanPropertyBindingResult(new Subject(), 'subject');
  void new LocalValidatorFactoryBean().validate(errors.getTarget(), errors);
  return errors.getFieldError('value')?.getDefaultMessage();
}

const now = new Date('2024-06-15T12:00:00Z');
const today = new Date('2024-06-15');
const days = (count: number): Date => new Date(today.getTime() + count * DAY);

beforeAll(() => jest.useFakeTimers({ now }));
afterAll(() => jest.useRealTimers());

describe.each<[string, FieldDecorator, valid: unknown[], invalid: unknown[]]>([
  ['is required', binding.NotNull, ['', 0, false], [undefined, null]],
  ['must be left out', binding.Null, [undefined, null], ['']],
  [
    'must not be empty',
    binding.NotEmpty,
    [' ', [0], { a: 1 }],
    [undefined, '', [], new Map(), {}, { isEmpty: () => true }],
  ],
  ['must not be blank', binding.NotBlank, ['a'], [undefined, ' \n', 1]],
  ['must be true', binding.AssertTrue, [undefined, true], [false, 'true']],
  ['must be false', binding.AssertFalse, [undefined, false], [true]],
  ['must be more than 0', binding.Positive, [undefined, 0.1, 1n], [0, NaN]],
  ['must be 0 or more', binding.PositiveOrZero, [0], [-1]],
  ['must be less than 0', binding.Negative, [-1], [0]],
  ['must be 0 or less', binding.NegativeOrZero, [0], [1]],
  ['must be at least 18', Min(18), [undefined, 18, 19n, '20'], [17.9, 'x', [20]]],
  ['must be at least 0', Min(0), [0], [-1]],
  ['must be at most 9007199254740992', Max(2n ** 53n), [2n ** 53n], [2n ** 53n + 1n]],
  ['must be more than 0.5', DecimalMin({ value: '0.5', inclusive: false }), [0.51], [0.5]],
  ['must be at most 9.99', DecimalMax('9.99'), [9.99], [10]],
  [
    'must have a length of 2 to 3',
    Size({ min: 2, max: 3 }),
    [undefined, 'ab', [1, 2, 3]],
    ['a', 'abcd', new Set(), 22],
  ],
  ['must have a length of at least 1', Size({ min: 1 }), ['a'], ['']],
  ['must have a length of at most 1', Size({ max: 1 }), [''], ['ab']],
  [
    'must have at most 2 digits before the decimal point and 1 after it',
    Digits({ integer: 2, fraction: 1 }),
    [undefined, -99.9, '01.50', 0],
    [100, 0.15, 1e-7, 1e21, 'x'],
  ],
  [
    'must match the pattern \\d{2}|x',
    Pattern({ regexp: '\\d{2}|x' }),
    [undefined, '12', 'x'],
    ['123', '12\n', 'ax', '', ['12']],
  ],
  ['must match the pattern ^a$', Pattern(/^a$/gim), ['A', 'A'], ['a\nb']],
  ['must match the pattern \\p{L}+', Pattern('\\p{L}+'), ['张é'], ['1']],
  [
    'must be an email address',
    Email,
    [undefined, '', 'a@b', "o'neil+x@mail.example.com", '张@例子.中国', '"a b"@c.de', 'a@[127.0.0.1]'],
    [
      'a',
      'a@',
      '@b',
      'a b@c',
      'a..b@c',
      'a@b..c',
      'a@-b',
      'a@b@c',
      'a@b\n',
      'a@b\u2028c',
      `${'a'.repeat(65)}@b`,
      'a.'.repeat(1e6),
    ],
  ],
  ['must be in the past', binding.Past, [undefined, days(-1), days(0.25)], [today, now, 'x']],
  ['must not be in the future', binding.PastOrPresent, [today, now], [days(1), days(0.75)]],
  ['must be in the future', binding.Future, [days(1), days(0.75)], [today, now]],
  ['must not be in the past', binding.FutureOrPresent, [today, now], [days(-1), days(0.25)]],
])('the constraint that says "%s"', (message, constraint, valid, invalid) => {
  it('accepts what is valid', () => {
    expect(valid.map((value) => messageFor(constraint, value))).toEqual(valid.map(() => undefined));
  });

  it('refuses what is not', () => {
    expect(invalid.map((value) => messageFor(constraint, value))).toEqual(invalid.map(() => message));
  });
});

it.each<FieldDecorator>([Min, Pattern, Pattern('('), Size({ min: 2, max: 1 }), Digits])(
  'refuses a constraint with unusable attributes where it is written (%#)',
  (constraint) => {
    expect(() => messageFor(constraint, 1)).toThrow(/WEBMVC_BAD_CONSTRAINT: @\w+ on Subject.value/);
  },
);
