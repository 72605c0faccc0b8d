import fc from 'fast-check';
import { ErrorResponseException } from '../http/error-response-exception';
import { PathContainer } from './path-container';
import { parseRequestPath } from './request-path';

describe('parseRequestPath', () => {
  it.each([
    ['/a/b/', '/a/b/'],
    ['/a%20b/%C3%A9+', '/a b/é+'],
    ['/%2561', '/%61'],
    ['/a;x=1/b;y', '/a/b'],
    ['/a%3Bb', '/a;b'],
    ['//a///b//', '/a/b/'],
    ['/a/;x/b', '/a/b'],
    ['/a/./b/../c', '/a/c'],
    ['/a/b/%2e%2E/c', '/a/c'],
    ['/a/b/..;x/c', '/a/c'],
    ['/a/b/..', '/a'],
    ['/a/b/.', '/a/b'],
    ['/a/b/../', '/a/'],
    ['/a/..', '/'],
    ['/.well-known/...', '/.well-known/...'],
  ])('reads %s as %s', (raw, decoded) => {
    expect(parseRequestPath(raw).decoded).toBe(decoded);
  });

  it.each([
    ['/%zz', 'hexadecimal'],
    ['/a%', 'hexadecimal'],
    ['/%C0%AE', 'UTF-8'],
    ['/a%00', 'NUL'],
    ['/a%2fb', 'encoded slash'],
    ['/a\\b', 'backslash'],
    ['/a;\\', 'backslash'],
    ['/a%5Cb', 'backslash'],
    ['/a/../..', 'above the root'],
    ['a', 'does not start'],
    ['', 'does not start'],
  ])('refuses "%s", naming the cause', (raw, cause) => {
    expect(() => parseRequestPath(raw)).toThrow(ErrorResponseException);
    expect(() => parseRequestPath(raw)).toThrow(cause);
  });

  it('leaves nothing to normalise, however the path is spelled', () => {
    const pieces = fc.array(fc.constantFrom('/', '/', '.', '%2e', 'a', ';', '%3B', '%25'), { maxLength: 12 });
    const property = fc.property(pieces, (parts) => {
      const path = parseRequestPath(`/1/2/3/4/5/${parts.join('')}`);
      expect(path.decoded).not.toMatch(/\/\/|\/\.\.?(\/|$)/);
      expect(parseRequestPath(path.value()).decoded).toBe(path.decoded);
      expect(path.rawSegments).toHaveLength(path.segments.length);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('PathContainer', () => {
  it.each([
    ['', []],
    ['/', ['']],
    ['/a/', ['a', '']],
    ['/a%2Fb//..;x', ['a/b', '', '..']],
  ])('splits "%s" as it is', (raw, segments) => {
    expect(PathContainer.parsePath(raw).segments).toEqual(segments);
  });

  it('keeps parameters with their segment through normalising and dropping a prefix', () => {
    const path = parseRequestPath('/%61pp;s=1/x/../car;color=dark%20red,a%2Cb;color=blue;used').subPath('/app');
    expect(path.decoded).toBe('/car');
    expect(Object.fromEntries(path.getMatrixVariables(0))).toEqual({ color: ['dark red', 'a,b', 'blue'], used: [''] });
  });

  it('drops a prefix only by whole segments', () => {
    const within = (raw: string) => parseRequestPath(raw).subPath('/app').decoded;
    expect(['/app', '/app;x', '/app/', '/apple'].map(within)).toEqual(['', '', '/', '/apple']);
  });

  it('drops a trailing slash, except from the root', () => {
    const trimmed = (raw: string) => parseRequestPath(raw).withoutTrailingSlash().value();
    expect(['/a;x/', '/a', '/'].map(trimmed)).toEqual(['/a;x', '/a', '/']);
  });
});
