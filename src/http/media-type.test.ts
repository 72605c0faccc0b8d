import fc from 'fast-check';
import { parseAccept } from './accept';
import { InvalidMediaTypeException, MediaType, mediaTypeOfFile } from './media-type';

const type = MediaType.parseMediaType;

describe('MediaType', () => {
  it('lowers names, and keeps values as written', () => {
    const parsed = type('Text/HTML ; Charset="utf-8"; note="a;b"');
    expect(parsed.toString()).toBe('text/html;charset="utf-8";note="a;b"');
    expect(parsed.getCharset()).toBe('utf-8');
    expect(type('text/html;charset=UTF-8').equals(new MediaType('text', 'html', 'utf-8'))).toBe(true);
  });

  it.each(['', 'text', 'text/', '/plain', '*/html', 'a/b/c', 'a b/c', 'a/b;q=2', 'a/b;q=x', 'a/b;x=', 'a/b;x="\r\n"'])(
    'refuses %j',
    (text) => {
      expect(() => type(text)).toThrow(InvalidMediaTypeException);
    },
  );

  it.each([
    ['*/*', 'text/plain', true, true],
    ['text/plain', 'text/*', false, true],
    ['text/*', 'image/png', false, false],
    ['application/*+json', 'application/vnd.shop+json', true, true],
    ['application/*+json', 'application/json', false, true],
    ['application/*+json', 'application/atom+xml', false, false],
    ['application/json', 'application/problem+json', false, false],
  ])('%s against %s: includes %s, compatible %s', (a, b, includes, compatible) => {
    expect([type(a).includes(type(b)), type(a).isCompatibleWith(type(b)), type(b).isCompatibleWith(type(a))]).toEqual([
      includes,
      compatible,
      compatible,
    ]);
  });

  it('either refuses a text or reads back what it prints', () => {
    const unit = fc.constantFrom('a', '/', '*', ';', '=', '"', '\\', ' ', 'q', '1', ',');
    fc.assert(
      fc.property(fc.string({ unit }), (tail) => {
        let parsed;
        try {
          parsed = type(`a/b${tail}`);
        } catch (error) {
          return error instanceof InvalidMediaTypeException;
        }
        return type(parsed.toString()).equals(parsed);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('knows files by their extension alone', () => {
    expect(
      ['a/site.CSS', 'html', 'a.b/html', 'x.unheard-of', 'x.constructor'].map((name) =>
        mediaTypeOfFile(name)?.toString(),
      ),
    ).toEqual(['text/css', undefined, undefined, undefined, undefined]);
  });
});

describe('parseAccept', () => {
  it('sorts by quality, then specificity, and otherwise keeps the order', () => {
    expect(parseAccept('a/low;q=0.5, */*, text/*, text/html, text/html;level=1, a/b', 50).join(' ')).toBe(
      'text/html;level=1 text/html a/b text/* */* a/low;q=0.5',
    );
  });

  it('gives the same frozen array for the same header', () => {
    expect(parseAccept('a/b, c/d', 50)).toBe(parseAccept('a/b, c/d', 50));
    expect(Object.isFrozen(parseAccept('a/b', 50))).toBe(true);
  });

  it.each([undefined, '', ' , '])('takes %j for anything', (header) => {
    expect(parseAccept(header, 50)).toEqual([MediaType.ALL]);
  });

  it('answers 406 to nonsense', () => {
    expect(() => parseAccept('nonsense', 50)).toThrow(expect.objectContaining({ status: 406 }));
  });

  it('holds each server to its own limit, whatever another has parsed', () => {
    expect(parseAccept('a/b, c/d', 2)).toHaveLength(2);
    expect(() => parseAccept('a/b, c/d', 1)).toThrow('acceptEntries limit of 1');
  });
});
