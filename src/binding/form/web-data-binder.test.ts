import fc from 'fast-check';
import { z } from 'zod';
import { Locale } from '../../core/locale';
import { MultiValueMap } from '../../core/multi-value-map';
import { LimitExceededException } from '../../http/exceptions';
import {
  CustomDateEditor,
  DateFormatter,
  DateTimeFormat,
  DefaultFormattingConversionService,
  Field,
  Integer,
  LocalValidatorFactoryBean,
  mapOf,
  NotNull,
  NumberFormat,
  StringTrimmerEditor,
  TypeMismatchException,
  WebDataBinder,
} from '../../index';

class Upload {
  constructor(private readonly size: number) {}
  isEmpty(): boolean {
    return this.size === 0;
  }
}

class Line {
  @Field sku?: string;
  @Field price?: number;
  @Field([String]) notes?: string[];
}

class Signup {
  @Field name?: string;
  @Field(Integer) @NotNull age?: number;
  @Field news?: boolean = true;
  @Field role?: string = 'user';
  @Field([String]) tags?: string[];
  @Field([Integer]) ids?: Set<number>;
  @Field(mapOf(String)) extras?: Record<string, string> = {};
  @Field(mapOf(Line)) byCode?: Map<string, Line>;
  @Field first?: Line;
  @Field([Line]) lines?: Line[];
  @Field(() => Signup) next?: Signup;
  @Field born?: Date;
  @DateTimeFormat('dd.MM.yyyy') due?: Date;
  @NumberFormat fee?: number;
  @Field photo?: Upload;
  @Field([Upload]) scans?: Upload[];
  admin = false;
}

function form(query: string): MultiValueMap<string, unknown> {
  const values = new MultiValueMap<string, unknown>();
  for (const [name, value] of new URLSearchParams(query)) values.add(name, value);
  return values;
}

function bind(sent: string | Record<string, unknown[]>, setUp?: (binder: WebDataBinder) => void) {
  const target = new Signup();
  const binder = new WebDataBinder(target, 'signup', {
    validator: new LocalValidatorFactoryBean(),
    locale: new Locale('de'),
  });
  setUp?.(binder);
  void binder.bind(typeof sent === 'string' ? form(sent) : new Map(Object.entries(sent)));
  const result = binder.getBindingResult();
  const errors = result.getFieldErrors().map((error) => `${error.getField()} ${error.getCode()}`);
  return { target, binder, result, errors };
}

describe('binding', () => {
  it.each<[string, Partial<Signup>]>([
    ['name=a&name=b&age=1&age=2', { name: 'a,b', age: 1 }],
    ['Name=Ann', { name: 'Ann' }],
    ['news=', { news: undefined }],
    ['tags=a,b&ids=1&ids=1', { tags: ['a', 'b'], ids: new Set([1]) }],
    ['tags[]=a&tags[]=b&_tags=on', { tags: ['a', 'b'] }],
    ['tags[2]=c&tags=a', { tags: ['a', undefined!, 'c'] }],
    ["extras[a.b]=1&extras['c']=2", { extras: { 'a.b': '1', c: '2' } }],
    ['byCode[k].sku=x', { byCode: new Map([['k', { sku: 'x' }]]) }],
    ['lines[1].sku=x', { lines: [{}, { sku: 'x' }] }],
    ['first.unknown=1', { first: {} }],
    ['_news=on&_tags=on&_role=on', { news: false, tags: [], role: undefined }],
    ['news=on&_news=on&!news=off', { news: true }],
    ['!age=21&_age=on', { age: 21 }],
    ['born=2024-02-29T10:30', { born: new Date('2024-02-29T10:30Z') }],
    ['due=29.02.2024&fee=1.234,5', { due: new Date('2024-02-29'), fee: 1234.5 }],
  ])('reads %s', (query, expected) => {
    const { target, errors } = bind(query);
    expect(errors).toEqual([]);
    expect(target).toEqual({ ...new Signup(), ...expected });
  });

  it.each([
    'admin=true',
    '_admin=on',
    '__proto__.admin=true&__proto__[x]=1',
    'constructor.prototype.x=1',
    'name.length=1&name[0]=x',
    'tags.length=5',
    'born.x=1&photo.size=1&scans[0].size=1',
    'first..sku=1&first[=1&.name=1&=1',
  ])('ignores %s, which names no declared field', (query) => {
    expect(bind(query).target).toStrictEqual(new Signup());
    expect({}).not.toHaveProperty('x');
  });

  it('treats __proto__ in a record as any other key', () => {
    expect(Object.entries(bind('extras[__proto__]=x').target.extras!)).toEqual([['__proto__', 'x']]);
  });

  it('keeps what the user typed for a value of the wrong type, and does not validate that field', () => {
    const { target, binder, result } = bind('name=Ann&age=abc&news=maybe');
    void binder.validate();
    expect(target).toMatchObject({ name: 'Ann', news: true });
    expect(result.getFieldValue('age')).toBe('abc');
    expect(result.getFieldErrors('age')).toMatchObject([
      {
        bindingFailure: true,
        codes: ['typeMismatch.signup.age', 'typeMismatch.age', 'typeMismatch.Integer', 'typeMismatch'],
        defaultMessage: 'must be a whole number',
      },
    ]);
  });

  it('reports text for an object, and an index that is none', () => {
    expect(bind('first=x&tags[-1]=a&lines[x].sku=a').errors).toEqual([
      'first typeMismatch',
      'lines typeMismatch',
      'tags typeMismatch',
    ]);
  });

  it('prints fields the way that it reads them', () => {
    const { result } = bind('due=2024-02-29&fee=1234.5&born=2024-02-29&lines[0].price=0.5&tags=a&tags=b');
    const printed = ['due', 'fee', 'born', 'lines[0].price', 'tags', 'name', 'first.sku', 'admin'];
    expect(printed.map((field) => result.getFieldValue(field))).toEqual([
      '29.02.2024',
      '1.234,5',
      '2024-02-29',
      '0.5',
      'a,b',
      undefined,
      undefined,
      'false',
    ]);
    expect(result.getRawFieldValue('fee')).toBe(1234.5);
    expect(result.formatFieldValue('ids', 5)).toBe('5');
  });

  it('waits for an async converter', async () => {
    const conversionService = new DefaultFormattingConversionService();
    conversionService.addConverter(String, Line, async (sku) => (sku === 'gone' ? Promise.reject(sku) : { sku }));
    const binder = new WebDataBinder(new Signup(), 'signup', { conversionService });
    await binder.bind(form('first=a&lines=gone&name=Ann'));
    expect(binder.getTarget()).toMatchObject({ first: { sku: 'a' }, name: 'Ann' });
    expect(binder.getBindingResult().getFieldValue('lines')).toBe('gone');
  });

  it('fills a plain object only when it is open, for a schema to check', async () => {
    const [closed, open] = [new WebDataBinder({}), new WebDataBinder({})];
    const values = form('age=3&lines[0].sku=a&tags[]=x&__proto__.x=1');
    await closed.bind(values);
    await open.bind(values, { open: true });
    await open.validate(
      z.object({ age: z.coerce.number(), lines: z.array(z.object({ sku: z.string() })), tags: z.array(z.string()) }),
    );
    expect(closed.getTarget()).toEqual({});
    expect(open.getTarget()).toEqual({ age: 3, lines: [{ sku: 'a' }], tags: ['x'] });
    expect({}).not.toHaveProperty('x');
  });

  it('never fails on a generated name, except at a limit', () => {
    const piece = fc.constantFrom(
      ..."lines tags extras byCode next first sku ids __proto__ . [ ] [0] [k] [] ' _ !".split(' '),
    );
    const names = fc.array(fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join('')));
    const check = (sent: string[]): void => {
      expect(bind(Object.fromEntries(sent.map((name) => [name, ['1']]))).target.admin).toBe(false);
    };
    fc.assert(fc.property(names, check), { seed: 1, numRuns: 500 });
  });
});

describe('uploads', () => {
  const [file, empty] = [new Upload(1), new Upload(0)];

  it('bind to fields of their class only', () => {
    const { target, errors } = bind({ photo: [file], scans: [file, file], name: [file], role: [empty] });
    expect(target).toMatchObject({ photo: file, scans: [file, file], name: undefined, role: 'user' });
    expect(errors).toEqual(['name typeMismatch']);
  });

  it('bind when empty, unless that is turned off', () => {
    expect(bind({ photo: [empty] }).target.photo).toBe(empty);
    expect(bind({ photo: [empty] }, (binder) => binder.setBindEmptyMultipartFiles(false)).target.photo).toBeUndefined();
  });
});

describe('field rules', () => {
  it('bind only allowed fields, in the case given', () => {
    const { target, result } = bind('name=a&age=1&first.sku=b&Role=c', (binder) =>
      binder.setAllowedFields('name', 'first.*', 'role'),
    );
    expect(target).toEqual({ ...new Signup(), name: 'a', first: { sku: 'b' } });
    expect(result.getSuppressedFields()).toEqual(['age', 'Role']);
  });

  it.each([
    ['role', 'role=x&Role=x&!role=x&_role=on&role[]=x'],
    ['ROLE', 'role=x'],
    ['tags', 'tags[0]=x&tags[]=x'],
    ['tags[0]', "tags[00]=x&tags['0']=x&tags=x"],
    ['first', 'first.sku=x&First.sku=x'],
    ['extras[k]', `extras['k']=x&extras["k"]=x&_extras=on`],
    ['lines[*].price', 'lines[0].price=1&lines[0].Price=1&_lines=on'],
    ['lines.price', 'lines[3].price=1'],
    ['*.price', 'first.price=1&byCode[k].price=1'],
  ])('leave no way around the disallowed %s', (pattern, query) => {
    expect(bind(query, (binder) => binder.setDisallowedFields(pattern)).target).toStrictEqual(new Signup());
  });

  it('still bind what is beside a disallowed field', () => {
    const { target } = bind('first.sku=a&name=b', (binder) => binder.setDisallowedFields('first.price', 'nam'));
    expect(target).toMatchObject({ first: { sku: 'a' }, name: 'b' });
  });

  it('report required fields that are missing, blank or an empty file', () => {
    const sent = { role: [' '], photo: [new Upload(0)], age: ['1'] };
    const { target, errors } = bind(sent, (binder) => binder.setRequiredFields('name', 'role', 'photo', 'age'));
    expect(errors).toEqual(['name required', 'role required', 'photo required']);
    expect(target.role).toBe('user');
  });
});

describe('editors and formatters', () => {
  it('apply to every value of their type', () => {
    const trim = (binder: WebDataBinder): void => binder.registerCustomEditor(String, new StringTrimmerEditor(true));
    const { target, binder } = bind('name=+Ann+&role=+&tags=+a&tags=b+&extras[k]=+v', trim);
    expect(target).toMatchObject({ name: 'Ann', role: undefined, tags: ['a', 'b'], extras: { k: 'v' } });
    expect(binder.convertIfNecessary([' x '], String)).toBe('x');
    expect(() => binder.convertIfNecessary('x', Integer)).toThrow(TypeMismatchException);
  });

  it('apply to one field of every element, before those for its type', () => {
    const { target } = bind('lines[0].sku=a-b&name=a-b+', (binder) => {
      binder.registerCustomEditor(String, 'lines.sku', new StringTrimmerEditor('-', false));
      binder.registerCustomEditor(String, new StringTrimmerEditor(false));
    });
    expect(target).toMatchObject({ lines: [{ sku: 'ab' }], name: 'a-b' });
  });

  it('come before annotations, and print too', () => {
    const { result, errors } = bind('due=2024/02/29&born=', (binder) => {
      binder.registerCustomEditor(Date, 'born', new CustomDateEditor('yyyy', false));
      binder.addCustomFormatter(new DateFormatter('yyyy/MM/dd'));
    });
    expect(result.getFieldValue('due')).toBe('2024/02/29');
    expect(errors).toEqual(['born typeMismatch']);
  });
});

describe('limits', () => {
  const spread = (count: number): string =>
    Array.from({ length: count }, (_, n) => `lines[${n}].notes[999]=x`).join('&');

  it.each([
    ['listIndex', 'tags[1000]=x', 'tags[1001]=x'],
    ['bindingDepth', `${'next.'.repeat(31)}name=x`, `${'next.'.repeat(32)}name=x`],
    ['grownObjects', spread(9), spread(11)],
  ])('refuse a form past %s', (limit, within, past) => {
    expect(bind(within).errors).toEqual([]);
    expect(() => bind(past)).toThrow(LimitExceededException);
    expect(() => bind(past)).toThrow(limit);
  });
});
