import fc from 'fast-check';
import { UriComponentsBuilder } from '../index';

const { fromPath, fromUriString } = UriComponentsBuilder;

describe('UriComponentsBuilder', () => {
  it.each([
    'https://u:p@example.test:8443/a%20b;m=1?x=1+2&y&z=%26#f',
    'http://[::1]:80/',
    'mailto:a@example.test',
    '../a?b[]=1',
  ])('leaves %s as it is', (uri) => {
    expect(fromUriString(uri).toUriString()).toBe(uri);
  });

  it('appends paths, segments and parameters', () => {
    const builder = fromUriString('http://h/a/')
      .path('/b')
      .pathSegment('c/d')
      .path('e')
      .queryParam('q', 'a&b+c%20', [1, 2])
      .queryParam('flag');
    expect(builder.toUriString()).toBe('http://h/a/b/c%2Fd/e?q=a%26b%2Bc%2520&q=1&q=2&flag');
  });

  it('replaces a parameter however it was spelt, in a clone only', () => {
    const builder = fromUriString('/?a%5B%5D=1&b=2');
    expect(builder.cloneBuilder().replaceQueryParam('a[]', 3).toUriString()).toBe('/?b=2&a%5B%5D=3');
    expect(builder.toUriString()).toBe('/?a%5B%5D=1&b=2');
  });

  it('expands variables in order or by name, and names one that is missing', () => {
    const builder = fromUriString('http://{host}:{port}/{id:\\d{2}}?q={q}');
    expect(builder.buildAndExpand('h', 81, 'a/b', '{q}').toUriString()).toBe('http://h:81/a%2Fb?q=%7Bq%7D');
    expect(() => builder.buildAndExpand({ host: 'h', port: 1, id: 2 })).toThrow('{q}');
  });

  it('never turns a path into a host or a scheme', () => {
    expect(fromPath('//other.test').toUriString()).toBe('/other.test');
    expect(fromPath('/\\other.test').toUriString()).toBe('/%5Cother.test');
    expect(fromPath('/{a}/{b}').buildAndExpand('', 'other.test').toUriString()).toBe('/other.test');
    expect(fromPath('https://other.test').toUriString()).toBe('https%3A/other.test');
    expect(fromUriString('http://h').path('.other.test').toUriString()).toBe('http://h/.other.test');
  });

  it('carries any text as a parameter', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'{}&=#%+ é:a2') }), (text) => {
        expect([...new URL(fromUriString('http://h/').queryParam('q', text).toUriString()).searchParams]).toEqual([
          ['q', text],
        ]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
