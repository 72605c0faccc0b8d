import fc from 'fast-check';
import { covers } from './covers';
import { PATHS, SETUPS } from './fixtures/arbitraries';
import { PathMatching } from './path-matching';

describe('covers', () => {
  it.each([
    ['/**', '/{*all}', true],
    ['/api/**', '/api', true],
    ['/api/**', '/api/users/{id}', true],
    ['/api/**', '/site/{page}', false],
    ['/api/**', '/', false],
    ['/api/**', '/{section}/users', undefined],
    ['/users/*', '/users/{id}', true],
    ['/users/{id}', '/users/*', undefined],
    ['/users/*', '/users/{id}/posts', false],
    ['/login', '/login', true],
    ['/*.css', '/site.css', true],
    ['/a/**/x', '/b/{id}', false],
    ['/a/**/x', '/a/{id}', undefined],
  ])('%s over %s is %s', (guard, route, expected) => {
    const matching = PathMatching.DEFAULT;
    expect(covers(matching.compileLenient(guard), matching.compile(route))).toBe(expected);
  });

  it('notices a trailing slash that only the route accepts', () => {
    const route = PathMatching.DEFAULT.withTrailingSlash(true).compile('/admin');
    expect(covers(PathMatching.DEFAULT.compile('/admin'), route)).toBeUndefined();
  });

  it.each(SETUPS)('is never wrong about a guard from $name', ({ patterns }) => {
    const routes = fc.oneof(patterns, fc.oneof(...SETUPS.map((setup) => setup.patterns)));
    const property = fc.property(patterns, routes, (guard, route) => {
      const answer = covers(guard, route);
      if (answer === undefined) return;
      const exceptions = PATHS.filter((path) => route.match(path) && (guard.match(path) !== undefined) !== answer);
      expect(exceptions).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
