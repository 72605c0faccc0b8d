import fc from 'fast-check';
import { MultiValueMap } from '../core/multi-value-map';
import { parseUrlEncoded } from './url-encoded';

function parse(input: string | Buffer, charset?: string) {
  const into = new MultiValueMap();
  parseUrlEncoded(input, into, charset, 100);
  return Object.fromEntries(into);
}

describe('parseUrlEncoded', () => {
  it('splits at & and the first =, and skips pairs without a name', () => {
    expect(parse('a=1&&b&a=x=y&=z&c=&d=%C3%A9+x%2B')).toEqual({ a: ['1', 'x=y'], b: [''], c: [''], d: ['é x+'] });
  });

  it('reads the declared charset, escaped or raw', () => {
    expect(parse(Buffer.from('v=%D5%C5%C8%FD'), 'GBK')).toEqual({ v: ['张三'] });
    expect(parse(Buffer.from('v=café&w=%FF%FE', 'latin1'), 'ISO-8859-1')).toEqual({ v: ['café'], w: ['ÿþ'] });
    expect(parse(Buffer.from('\ufeffv=世界%21'))).toEqual({ v: ['世界!'] });
  });

  it.each(['v=100%', 'v=%zz', 'v=%E9', Buffer.from('v=é', 'latin1'), Buffer.from('v=é%2')])(
    'names the parameter in %s rather than lose its text',
    (input) => {
      expect(() => parse(input)).toThrow(
        expect.objectContaining({ status: 400, message: expect.stringContaining("'v'") }),
      );
    },
  );

  it('counts the values already there toward the limit', () => {
    const into = new MultiValueMap();
    parseUrlEncoded('a=1&a=2', into, undefined, 3);
    parseUrlEncoded('b=1', into, undefined, 3);
    expect(() => parseUrlEncoded('c=1', into, undefined, 3)).toThrow('parameters limit of 3');
  });

  it('reads back whatever a browser writes', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ unit: 'binary' }), (name, value) => {
        const written = new URLSearchParams([[name, value]]).toString();
        expect([parse(written), parse(Buffer.from(written))]).toEqual([{ [name]: [value] }, { [name]: [value] }]);
      }),
      { seed: 1 },
    );
  });
});
