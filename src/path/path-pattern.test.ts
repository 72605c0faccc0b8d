import { PathContainer, PathPattern, PathPatternParser, PatternParseException } from '../index';

const parse = (text: string) => new PathPatternParser().parse(text);
const path = (raw: string) => PathContainer.parsePath(raw);
const variablesOf = (text: string, raw: string) => parse(text).matchAndExtract(path(raw))?.getUriVariables();

describe('PathPattern', () => {
  it.each([
    ['/a', '/a/', undefined],
    ['/a', 'a', undefined],
    ['/a/*', '/a/', {}],
    ['/a/{x}', '/a/', undefined],
    ['/a/*/c', '/a//c', undefined],
    ['/a/**', '/a', {}],
    ['/a/**', '/ab', undefined],
    ['/?', '/%F0%9F%98%80', {}],
    ['/*', '/a%0Ab', {}],
    ['/a.(b)', '/a.(b)', {}],
    ['/{x}', '/a%20b;c=d', { x: 'a b' }],
    ['/{x}-{y}', '/a-b-1', { x: 'a-b', y: '1' }],
    ['/{x}.txt', '/.txt', { x: '' }],
    ['/{n:[a-z]+}-{v:\\d\\.\\d}.{e}', '/lib-1.2.jar', { n: 'lib', v: '1.2', e: 'jar' }],
    ['/{x:a|b}', '/ab', undefined],
    ['/{x:(a|b)+}-{y}', '/ab-c', { x: 'ab', y: 'c' }],
    ['/a/{*x}', '/a', { x: '' }],
    ['/a/{*x}', '/a/b/c/', { x: '/b/c/' }],
  ])('%s on %s gives %j', (text, raw, expected) => {
    expect(variablesOf(text, raw)).toEqual(expected);
  });

  it.each([
    ['\\p{Alpha}+', 'ab', 'é'],
    ['\\P{Digit}', 'a', '1'],
    ['\\p{IsLatin}\\pL\\p{IsAlphabetic}', 'éжa', 'жжa'],
    ['[\\w-.]+', 'a-b.c', 'a,'],
    ['[a-z0-9_-]{2,3}', 'a-', 'a'],
    ['\\-\\_\\@', '-_@', '-'],
    ['[a-z&&[^b]]', 'a', 'b'],
    ['[^.]+', 'a', 'a.b'],
    ['[^a-c[x]]', 'd', 'x'],
    ['\\Qa.b\\E', 'a.b', 'axb'],
    ['(?i)a[b-c]', 'AC', 'AD'],
    ['(?i:a)b', 'Ab', 'AB'],
    ['a++b|c++c', 'aab', 'cc'],
    ['^(?!new$).+\\z', 'news', 'new'],
  ])("reads %s in Java's dialect", (regex, yes, no) => {
    expect(variablesOf(`/{x:${regex}}`, `/${yes}`)).toEqual({ x: yes });
    expect(variablesOf(`/{x:${regex}}`, `/${no}`)).toBeUndefined();
  });

  it.each(['/{a}-{b}-{c}.x', '/*-*-*-*b', '/{a}-{b}-{c}-{d:\\d}', '/*x*-*-*-*'])(
    '%s copes with a huge miss',
    (text) => {
      expect(parse(text).matches(path(`/${'-'.repeat(160_000)}`))).toBe(false);
    },
  );

  it.each([
    ['/{', 1],
    ['/a}', 2],
    ['/{x}/{x}', 6],
    ['/a/**/c', 3],
    ['/{*x}/a', 1],
    ['/a{*x}', 1],
    ['/{*x:a}', 4],
    ['/{x:}', 3],
    ['/{1x}', 2],
    ['/{a{b}}', 3],
    ['/{x:[}', 1],
    ['/{x:a)(b}', 1],
    ['/{x:[^/]+}', 6],
  ])('refuses %s, pointing at index %i', (text, index) => {
    expect(() => parse(text)).toThrow(PatternParseException);
    expect(() => parse(text)).toThrow(`\n  ${text}\n  ${' '.repeat(index)}^`);
  });

  it('follows the settings of its parser', () => {
    const parser = new PathPatternParser();
    parser.setCaseSensitive(false);
    parser.setMatchOptionalTrailingSeparator(true);
    expect(parser.parse('/a/{x}.txt').matchAndExtract(path('/A/B.TXT/'))?.getUriVariables()).toEqual({ x: 'B' });
  });

  it('gives matrix variables by variable name', () => {
    const found = parse('/{car}/{*rest}').matchAndExtract(path('/a;x=1/b;y=2/c;y=3'))!.getMatrixVariables();
    expect([found.get('car')?.get('x'), found.get('rest')?.get('y')]).toEqual([['1'], ['2', '3']]);
  });

  it.each([
    ['/a/{x}', '/a/b/c;d', '/a/b', '/c;d'],
    ['/a', '/a', '/a', ''],
    ['/a/', '/a/b', '/a/', 'b'],
    ['/a/**', '/a/b/c', '/a/b/c', ''],
    ['', '/a', '', '/a'],
    ['/a', '/ab', undefined, undefined],
  ])('"%s" splits %s into "%s" and "%s"', (text, raw, matched, remaining) => {
    const info = parse(text).matchStartOfPath(path(raw));
    expect([info?.getPathMatched().value(), info?.getPathRemaining().value()]).toEqual([matched, remaining]);
  });

  it.each([
    ['/a/b', '/a/b', ''],
    ['/a/**', '/a/b%20c//d/', 'b%20c/d'],
    ['/{x}/b', '/a/b', 'a/b'],
  ])('the part of a path within %s, for %s, is "%s"', (text, raw, within) => {
    expect(parse(text).extractPathWithinPattern(path(raw)).value()).toBe(within);
  });

  it.each([
    [['/a/b', '/a/{x}', '/{x}/{y}', '/a/b*', '/a/*', '/*/*', '/a/b/**', '/a/{x}/**', '/a/**', '/**']],
    [['/a.*', '/{x}.txt', '/{x}', '/{x}.{y}', '/*.txt', '/*.*', '/a*', '/*']],
  ])('ranks %j in that order', (texts) => {
    expect(texts.toReversed().map(parse).sort(PathPattern.SPECIFICITY_COMPARATOR).map(String)).toEqual(texts);
  });

  it.each([
    ['/a/', '/b', '/a/b'],
    ['/a', 'b', '/a/b'],
    ['/a', '/a', '/a/a'],
    ['/a', '', '/a'],
    ['/a/*', '/b', '/a/b'],
    ['/a/**', '/a/b', '/a/b'],
    ['/{x}', '/b', '/{x}/b'],
    ['/*.txt', '/b.*', '/b.txt'],
  ])('combines "%s" and "%s" into %s', (first, second, combined) => {
    expect(parse(first).combine(parse(second)).getPatternString()).toBe(combined);
  });

  it('refuses to combine two extensions, or to go on after **', () => {
    expect(() => parse('/*.txt').combine(parse('/b.html'))).toThrow('each names a file extension');
    expect(() => parse('/a/**').combine(parse('/b'))).toThrow(PatternParseException);
  });
});
