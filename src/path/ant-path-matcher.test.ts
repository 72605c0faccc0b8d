import { AntPathMatcher } from '../index';

const ant = new AntPathMatcher();

describe('AntPathMatcher', () => {
  it.each([
    ['/a/**/c', '/a/c', true],
    ['/a/**/c', '/a/b/c/', false],
    ['/**/a/b/**/c', '/a/a/b/x/c', true],
    ['/**/a/**/a', '/a', false],
    ['/a/*', '/a/', true],
    ['/a/b', '/a//b', true],
    ['/a', '/a/', false],
    ['*.txt', '/a.txt', false],
    ['/{}', '/{}', true],
  ])('%s matching %s is %s', (pattern, path, expected) => {
    expect(ant.match(pattern, path)).toBe(expected);
  });

  it('copes with a huge miss', () => {
    expect(ant.match('/**/a/**/a/**/b/**', '/a'.repeat(80_000))).toBe(false);
  });

  it('tells whether a longer path could match', () => {
    expect(['/a', '/a/b/x', '/b'].map((path) => ant.matchStart('/a/b/**/c', path))).toEqual([true, true, false]);
  });

  it('extracts variables and the part under wildcards', () => {
    expect(ant.extractUriTemplateVariables('/**/{x}/c/**', '/a/b/c/d')).toEqual({ x: 'b' });
    expect(ant.extractPathWithinPattern('/{x}/**', '/a/b/c/')).toBe('b/c');
  });

  it('says why it cannot extract variables', () => {
    expect(() => ant.extractUriTemplateVariables('/a', '/b')).toThrow('WEBMVC_PATTERN_MISMATCH');
    expect(() => ant.extractUriTemplateVariables('/{*x}', '/b')).toThrow('cannot capture {*x}');
  });

  it('ranks the most specific pattern first', () => {
    const texts = ['/a/b', '/a/b*', '/a/{x}', '/a/*', '/{x}/{y}', '/*/*', '/a/b/**', '/a/**', '/**'];
    expect(texts.toReversed().sort(ant.getPatternComparator('/a/b'))).toEqual(texts);
  });

  it('combines after **', () => {
    expect(ant.combine('/a/**', 'b')).toBe('/a/**/b');
  });

  it('takes another separator, ignores case and trims when asked', () => {
    const matcher = new AntPathMatcher('.');
    expect(matcher.match('a.**.c', 'A. b . c')).toBe(false);
    matcher.setCaseSensitive(false);
    matcher.setTrimTokens(true);
    expect(matcher.match('a.**.c', 'A. b . c')).toBe(true);
  });
});
