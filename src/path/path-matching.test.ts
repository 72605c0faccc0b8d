import { PathMatching } from './path-matching';
import { AntPathMatcher, PatternParseException } from '../index';
import { parseRequestPath } from './request-path';

describe.each([
  ['a parser', PathMatching.DEFAULT],
  ['an AntPathMatcher', new PathMatching({ matcher: new AntPathMatcher() })],
  ['a subclass of it', new PathMatching({ matcher: new (class extends AntPathMatcher {})() })],
])('PathMatching with %s', (_, matching) => {
  it('adds a missing leading slash', () => {
    expect([matching.compile('a').text, matching.compile('').text, matching.combine('a', 'b')]).toEqual([
      '/a',
      '',
      '/a/b',
    ]);
  });

  it('tells patterns apart by all but the names of their variables', () => {
    const forms = ['/{a}/{b:\\d{2}}', '/{x}/{y:\\d{2}}', '/{a}/{b}'].map((text) => matching.compile(text).canonical);
    expect(forms).toEqual(['/{}/{:\\d{2}}', '/{}/{:\\d{2}}', '/{}/{}']);
  });

  it('accepts a trailing slash only when asked', () => {
    const path = parseRequestPath('/a/1/');
    const lenient = matching.withTrailingSlash(true).compile('/a/{id}');
    expect(matching.compile('/a/{id}').match(path)).toBeUndefined();
    expect([lenient.match(path), lenient.matchesExactly(path)]).toEqual([{ id: '1' }, false]);
  });

  it('gives the decoded path within a pattern, and matrix variables by name', () => {
    const path = parseRequestPath('/a/b%20c;x=1/d');
    expect(matching.compile('/a/**').pathWithin(path)).toBe('b c/d');
    expect(matching.compile('/a/{v}/d').matrixVariables(path).get('v')?.get('x')).toEqual(['1']);
  });

  it('lets /** match the empty path', () => {
    expect(matching.compile('/**').match(parseRequestPath('/app').subPath('/app'))).toEqual({});
  });
});

describe('compileLenient', () => {
  it('reads ** before the end as Ant syntax', () => {
    expect(PathMatching.DEFAULT.compileLenient('/**/{x:\\d{1}}').match(parseRequestPath('/a/1'))).toEqual({ x: '1' });
  });

  it.each(['/admin/{id', '/**/a}', '/{x:[}', '/{*x}/a', '/{x:[^/]+}'])(
    'refuses %s, which would guard nothing',
    (text) => {
      expect(() => PathMatching.DEFAULT.compileLenient(text)).toThrow(PatternParseException);
    },
  );
});
