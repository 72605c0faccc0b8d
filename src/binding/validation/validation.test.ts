import { z } from 'zod';
import { AnnotationConfigApplicationContext } from '../../context/annotation-config-application-context';
import type { MessageSource } from '../../context/message-source';
import { annotationsAt } from '../../core/annotation';
import { Locale } from '../../core/locale';
import { MethodParameter } from '../../core/method-parameter';
import {
  BeanPropertyBindingResult,
  type BindingResult,
  Default,
  defineConstraint,
  Email,
  Field,
  Integer,
  LocalValidatorFactoryBean,
  mapOf,
  MethodArgumentNotValidException,
  Min,
  NotBlank,
  NotNull,
  Size,
  Valid,
  Validated,
  WebDataBinder,
} from '../../index';
import { resolveType } from '../types';
import { type ValidationHint, validationHintsOf } from './valid';

class Line {
  @Field(Integer) @Min(1) quantity?: number;
}

class Order {
  @Size({ min: 2, max: 10 }) name?: string;
  @Valid first?: Line;
  @Field unchecked?: Line;
  @Valid @Field([Line]) lines?: Line[];
  @Valid @Field(mapOf(Line)) byCode?: Map<string, Line>;
  @Email({ each: true }) @Field([String]) copies?: string[];
  @Valid @Field(() => [Order]) related?: Order[];
}

const line = (quantity: number): Line => Object.assign(new Line(), { quantity });
const order = (fields: Partial<Order>): Order => Object.assign(new Order(), fields);

let validator: LocalValidatorFactoryBean;
beforeEach(() => (validator = new LocalValidatorFactoryBean()));

async function validate(target: unknown, ...hints: ValidationHint[]): Promise<BindingResult> {
  const binder = new WebDataBinder(target, 'order', { validator, locale: new Locale('de') });
  await binder.validate(...hints);
  return binder.getBindingResult();
}

async function failures(target: unknown, ...hints: ValidationHint[]): Promise<string[]> {
  return (await validate(target, ...hints)).getAllErrors().map((error) => error.getCodes()[0]!);
}

describe('the default validator', () => {
  it('stays synchronous for synchronous constraints', () => {
    expect(new WebDataBinder(order({ name: 'x' }), 'order', { validator }).validate()).toBeUndefined();
  });

  it('cascades into objects, lists and maps, but only through @Valid', async () => {
    const bad = line(0);
    const target = order({ first: bad, unchecked: bad, lines: [line(1), bad], byCode: new Map([['k', bad]]) });
    expect(await failures(target)).toEqual([
      'Min.order.first.quantity',
      'Min.order.lines[1].quantity',
      'Min.order.byCode[k].quantity',
    ]);
  });

  it('checks each element where a constraint says so', async () => {
    expect(await failures(order({ copies: ['a@b', 'c'] }))).toEqual(['Email.order.copies[1]']);
  });

  it('checks the elements of a list that is the target', async () => {
    expect((await validate([line(1), line(0)])).getFieldError()?.getField()).toBe('[1].quantity');
  });

  it('applies the declared class to whatever stands in its place', async () => {
    class Address {
      @NotNull city?: string;
    }
    class Customer {
      @Valid home: Address = [] as Address;
      @Valid work: Address = {};
    }
    expect(await failures(new Customer())).toEqual(['NotNull.order.home.city', 'NotNull.order.work.city']);
  });

  it('visits each object of a cyclic graph once', async () => {
    const all = Array.from({ length: 30 }, () => order({ name: 'x' }));
    for (const each of all) each.related = all;
    expect(await failures(all[0])).toHaveLength(30);
  });

  it('bounds the errors of a huge invalid list', async () => {
    const count = (await validate(order({ lines: Array<Line>(200_000).fill(line(0)) }))).getErrorCount();
    expect(count).toBeGreaterThan(10_000);
    expect(count).toBeLessThan(12_000);
  });

  it("gives Spring's codes and arguments", async () => {
    const [name, quantity] = (await validate(order({ name: 'x', lines: [line(0)] }))).getFieldErrors();
    expect(name!.getArguments()).toMatchObject([{ codes: ['order.name', 'name'], defaultMessage: 'name' }, 10, 2]);
    expect(name!.getRejectedValue()).toBe('x');
    expect(quantity!.getCodes()).toEqual([
      'Min.order.lines[0].quantity',
      'Min.order.lines.quantity',
      'Min.lines[0].quantity',
      'Min.lines.quantity',
      'Min.quantity',
      'Min.Integer',
      'Min',
    ]);
  });

  it('looks up {key} messages in the locale, and fills in attributes', async () => {
    class Note {
      @Size({ max: 1, message: '{note.long} {unknown}' }) text: string = 'ab';
    }
    const getMessage = (code: string, _args: unknown, _default: unknown, locale: Locale): string | undefined =>
      code === 'note.long' ? `${locale.language}: {max}` : undefined;
    validator.setValidationMessageSource({ getMessage } as MessageSource);
    expect((await validate(new Note())).getFieldError()?.getDefaultMessage()).toBe('de: 1 {unknown}');
  });

  it('checks only the groups asked for, and those that they extend', async () => {
    class Update {}
    class Create extends Default {}
    class User {
      @NotNull({ groups: Update }) id?: number;
      @NotNull({ groups: [Create] }) password?: string;
      @NotNull name?: string;
    }
    expect(await failures(new User())).toEqual(['NotNull.order.name']);
    expect(await failures(new User(), Update)).toEqual(['NotNull.order.id']);
    expect(await failures(new User(), Create)).toEqual(['NotNull.order.password', 'NotNull.order.name']);
    expect(await failures(new User(), Create, Update)).toHaveLength(3);
  });
});

describe("a user's constraint", () => {
  async function withBean(bean: object): Promise<void> {
    const context = new AnnotationConfigApplicationContext();
    context.registerBean('validator', validator);
    context.registerBean('bean', bean);
    await context.refresh();
  }

  it('is initialised for each use, and never shares that state', async () => {
    class Divides {
      private by = 1;
      initialize({ value }: { value: number }): void {
        this.by = value;
      }
      isValid(number = 0): boolean {
        return number % this.by === 0;
      }
    }
    const MultipleOf = defineConstraint('MultipleOf', { message: '', validatedBy: Divides });
    class Pack {
      @MultipleOf(2) @MultipleOf(3) count: number = 9;
    }
    expect(await failures(new Pack())).toEqual(['MultipleOf.order.count']);
    await withBean(new Divides());
    await expect(validate(new (class extends Pack {})())).rejects.toThrow("@Scope('prototype')");
  });

  it('may be async and have dependencies, and keeps its place among the errors', async () => {
    class FreeName {
      constructor(private readonly taken: string[]) {}
      async isValid(name: string | undefined): Promise<boolean> {
        return !this.taken.includes(name!);
      }
    }
    const Free = defineConstraint('Free', { message: 'is taken', validatedBy: FreeName });
    class User {
      @Free name: string = 'root';
      @Free alias: string = 'ann';
      @NotNull email?: string;
    }
    await expect(validate(new User())).rejects.toThrow('FreeName has constructor parameters, but is not a bean');
    await withBean(new FreeName(['root']));
    expect(await failures(new User())).toEqual(['Free.order.name', 'NotNull.order.email']);
  });

  it('fails the validation when it rejects', async () => {
    const Broken = defineConstraint('Broken', { message: '', isValid: () => Promise.reject(new Error('down')) });
    class User {
      @Broken name?: string;
      @Broken alias?: string;
    }
    await expect(validate(new User())).rejects.toThrow('down');
  });

  it('on a class rejects the object, or the field that it names', async () => {
    const Ordered = defineConstraint('Ordered', { message: '', isValid: (range?: Range) => range!.from < range!.to });
    @Ordered
    @Ordered({ field: 'to' })
    class Range {
      from = 2;
      to = 1;
    }
    expect(await failures(new Range())).toEqual(['Ordered.order', 'Ordered.order.to']);
  });
});

describe('a Standard Schema', () => {
  const schema = z.object({ lines: z.array(z.object({ quantity: z.coerce.number().min(1) })) });

  it('replaces the target with its output', async () => {
    const binder = new WebDataBinder({ lines: [{ quantity: '2' }], other: 1 }, 'order', { validator });
    await binder.validate(schema);
    expect(binder.getTarget()).toEqual({ lines: [{ quantity: 2 }] });
  });

  it('reports issues by path, async ones too', async () => {
    expect(await failures({ lines: [{ quantity: 0 }] }, schema)).toEqual(['Schema.order.lines[0].quantity']);
    expect(await failures([], schema)).toEqual(['Schema.order']);
    expect(
      await failures(
        'a',
        z.string().refine(async () => false),
      ),
    ).toEqual(['Schema.order']);
  });

  it('works on a field', async () => {
    class Basket {
      @Valid({ schema }) @Field(Object) good = { lines: [{ quantity: '2' }] };
      @Valid(schema) @Field(Object) bad = {};
    }
    const basket = new Basket();
    expect(await failures(basket)).toEqual(['Schema.order.bad.lines']);
    expect(basket.good).toEqual({ lines: [{ quantity: 2 }] });
  });
});

describe('handler parameters', () => {
  class A {}
  class B {}
  const schema = z.string();
  class Controller {
    save(@Valid _a: Order, @Validated(A, B) _b: Order, @Validated({ schema }) _c: string, @NotBlank _d: string): void {}
  }
  const annotations = (index: number) => annotationsAt({ type: Controller, member: 'save', index });

  it('ask for groups and schemas', () => {
    expect([0, 1, 2, 3].map((index) => validationHintsOf(annotations(index)))).toEqual([
      [],
      [A, B],
      [schema],
      undefined,
    ]);
  });

  it('can have constraints of their own', async () => {
    const described = (index: number) => ({
      name: 'q',
      index,
      type: resolveType(String),
      annotations: annotations(index),
      where: '',
    });
    const errors = new BeanPropertyBindingResult(undefined, 'controller#save');
    await validator.forParameters([described(3)])!([0, 0, 0, ' '], () => errors);
    expect(errors.getFieldError('q')?.getCodes()[0]).toBe('NotBlank.controller#save.q');
    expect(validator.forParameters([described(0)])).toBeUndefined();
  });

  it('answer 400 with every failing field', async () => {
    const result = await validate(order({ name: 'x', lines: [line(0)] }));
    const error = new MethodArgumentNotValidException(MethodParameter.allOf(Controller, 'save')[0]!, result);
    expect(error.getBody().toJSON()).toMatchObject({
      status: 400,
      detail: expect.stringContaining('name: must have a length of 2 to 10; lines[0].quantity: must be at least 1'),
      errors: [
        { field: 'name', code: 'Size' },
        { field: 'lines[0].quantity', code: 'Min', message: 'must be at least 1' },
      ],
    });
  });
});
