import fc from 'fast-check';
import { WebDataBinder } from '../../../binding/form/web-data-binder';
import '../../../flash/session-flash-map-manager';
import {
  BeanPropertyBindingResult,
  DefaultMessageSourceResolvable,
  Duration,
  Field,
  FieldError,
  FlashMap,
  Integer,
  Locale,
  LocalValidatorFactoryBean,
  MultiValueMap,
  ObjectError,
  Pattern,
  Size,
} from '../../../index';
import { createRecord } from '../../../core/records';
import { AttributeFormat } from './attribute-format';
import { Serializable } from './class-directory';

class Address {
  @Field() city: string = 'Bonn';
}

@Serializable('shop.Signup')
class Signup {
  @Size({ min: 2 }) @Pattern({ regexp: '[a-z]+' }) name: string;
  @Field(Integer) age: number;
  @Field() address: Address;
}

const format = new AttributeFormat([]);
const write = (value) => format.write('it', value, new Map());
const copy = (value) => format.read('it', write(value));

describe('format 1, which every release must read', () => {
  const shared = { n: 1 };
  const flashMap = new FlashMap().addTargetRequestParam('id', '7');
  flashMap.put('notice', 'saved');
  flashMap.setTargetRequestPath('/saved');
  flashMap.setExpirationTime(5);
  const result = new BeanPropertyBindingResult({}, 'form', { locale: new Locale('de') });
  result.addError(new ObjectError('form', 'closed'));
  result.recordSuppressedField('role');

  it.each([
    ['"text"', 'text'],
    ['{"a":1.5,"b":true,"c":null}', { a: 1.5, b: true, c: null }],
    [
      '["array",["undefined"],["number","NaN"],["number","-0"],["number","-Infinity"]]',
      [undefined, NaN, -0, -Infinity],
    ],
    ['["bigint","12345678901234567890"]', 12345678901234567890n],
    ['["date","2024-02-29T12:00:00.000Z"]', new Date('2024-02-29T12:00Z')],
    [
      '["map",1,"one","list",["array",2]]',
      new Map<unknown, unknown>([
        [1, 'one'],
        ['list', [2]],
      ]),
    ],
    ['["set","a",2]', new Set(['a', 2])],
    ['["multiValueMap","a",["array","1"]]', new MultiValueMap([['a', ['1']]])],
    ['["buffer","AP8="]', Buffer.from([0, 255])],
    ['["bytes","AP8="]', new Uint8Array([0, 255])],
    ['["locale","de-CH"]', new Locale('de-CH')],
    ['["url","https://example.com/a"]', new URL('https://example.com/a')],
    ['["regexp","a+","i"]', /a+/i],
    ['["duration",2000]', Duration.ofSeconds(2)],
    ['["record",{"a":1}]', Object.assign(createRecord(), { a: 1 })],
    ['["array",["set"],{"n":1},["ref",2]]', [new Set(), shared, shared]],
    ['["object","Address",{"city":"Bonn"}]', new Address()],
    ['["flashMap","/saved",["map","id",["array","7"]],5,["map","notice","saved"]]', flashMap],
    ['["resolvable",["array","code"],["array",1],"text"]', new DefaultMessageSourceResolvable('code', [1], 'text')],
    [
      '["fieldError","form",false,"age","x",true,["array","code"],["array",1],"text"]',
      new FieldError('form', 'age', 'x', true, ['code'], [1], 'text'),
    ],
    [
      '["bindingResult","form",{},["locale","de"],["array",["objectError","form",false,["array"],["undefined"],"closed"]],["array","role"]]',
      result,
    ],
  ])('%s', (json, value) => {
    const text = `{"format":1,"value":${json}}`;
    const read = format.read('it', text);
    expect([write(value), write(read)]).toEqual([text, text]);
    expect(read).toEqual(value);
  });
});

describe('a stored value', () => {
  it('comes back equal, whatever data it is', () => {
    const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withUnicodeString: true };
    const overTheWire = (value) => format.read('it', Buffer.from(write(value)).toString());
    fc.assert(
      fc.property(fc.anything(kinds), (value) => void expect(overTheWire(value)).toEqual(value)),
      { seed: 1, numRuns: 300 },
    );
    expect(overTheWire('\ud800')).toBe('\ud800');
    expect(copy(new Date(NaN)).getTime()).toBeNaN();
  });

  it('keeps cycles and shared parts', () => {
    const signup = Object.assign(new Signup(), { 2: new Date(0), peers: new Map() });
    signup.peers.set(signup, [signup.peers, signup[2]]);
    const back = copy(signup);
    expect(back).toBeInstanceOf(Signup);
    expect(back.peers.get(back)[0]).toBe(back.peers);
    expect(back.peers.get(back)[1]).toBe(back[2]);
  });

  it('treats __proto__ and constructor as ordinary keys', () => {
    const back = copy(JSON.parse('{"__proto__":{"admin":true},"constructor":"x"}'));
    expect([back.admin, {}['admin'], Object.keys(back)]).toEqual([undefined, undefined, ['__proto__', 'constructor']]);
  });

  it('may be a BindingResult, which keeps its target, its errors and what the user typed', async () => {
    const binder = new WebDataBinder(new Signup(), 'signup', { validator: new LocalValidatorFactoryBean() });
    await binder.bind(new Map(Object.entries({ name: ['1'], age: ['old'], 'address.city': ['Köln'] })));
    await binder.validate();
    const [target, back] = copy([binder.getTarget(), binder.getBindingResult()]);
    expect(back.getTarget()).toBe(target);
    expect(target.address).toBeInstanceOf(Address);
    expect([back.getFieldValue('age'), back.getErrorCount()]).toEqual(['old', 3]);
    expect(back.getAllErrors()).toEqual(binder.getBindingResult().getAllErrors());
  });
});

describe('what cannot be stored is refused with the reason', () => {
  class Unknown {}
  @Serializable
  class Secretive {
    #count = 0;
    next() {
      return ++this.#count;
    }
  }
  @Serializable
  class Basket extends Map {}
  @Serializable('Twin')
  class Twin {}
  Serializable('Twin')(class {});
  const deep = Array.from({ length: 600 }).reduce((inner) => [inner], []);

  it.each([
    [{ on: () => {} }, 'at .on: a function'],
    [[Symbol()], 'at [0]: a symbol'],
    [{ [Symbol()]: 1 }, 'a symbol cannot be stored as a key'],
    [new Unknown(), 'the class Unknown. Mark it @Serializable'],
    [new Secretive(), 'Secretive has #private members'],
    [new Basket(), 'Map objects cannot be stored'],
    [{ later: Promise.resolve() }, 'at .later: Promise objects'],
    [new Twin(), 'two classes are named Twin'],
    [deep, 'nested over 500 deep'],
  ])('%#', (value, reason) => {
    expect(() => write(value)).toThrow('The session attribute "it" cannot be stored');
    expect(() => write(value)).toThrow(reason);
  });

  it.each([
    'not JSON',
    '{"format":2,"value":1}',
    '{"format":1,"value":["later"]}',
    '{"format":1,"value":["ref","constructor"]}',
    '{"format":1,"value":["bean","gone"]}',
    '{"format":1,"value":["object","Function",{}]}',
  ])('and so is the reading of %s', (text) => {
    expect(() => format.read('it', text)).toThrow('The session attribute "it" cannot be read');
  });
});
