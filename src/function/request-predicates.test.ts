import fc from 'fast-check';
import { answer, named, serveRoutes } from './fixtures/application';
import { RequestPredicates, RouterFunctions, ServerResponse } from '../index';

const { route } = RouterFunctions;
const { accept, all, contentType, headers, method, methods, param, path, pathExtension } = RequestPredicates;

describe('predicates', () => {
  it.each([
    [accept('application/json'), '/a', {}, true],
    [accept('application/json'), '/a', { accept: 'application/*' }, true],
    [accept('application/json'), '/a', { accept: 'text/html' }, false],
    [accept('application/json'), '/a', { accept: 'application/json;q=0' }, false],
    [contentType('text/*'), '/a', { 'content-type': 'text/csv;charset=utf-8' }, true],
    [contentType('text/*'), '/a', {}, false],
    [contentType('application/octet-stream'), '/a', {}, true],
    [headers((sent) => sent.firstHeader('X-Key') === 'k'), '/a', { 'x-key': 'k' }, true],
    [param('q', 'x'), '/a?q=x&q=y', {}, true],
    [param('q', 'y'), '/a?q=x&q=y', {}, false],
    [param('q', () => true), '/a?q', {}, true],
    [param('q', () => true), '/a', {}, false],
    [pathExtension('csv'), '/a.CSV', {}, true],
    [pathExtension(() => true), '/a.b/c', {}, false],
    [methods('POST', 'GET'), '/a', {}, true],
    [method('POST').negate(), '/a', {}, true],
    [path('/**').and(path('/secret').negate()), '/secret', {}, false],
    [param('a', '1').or(async (request) => request.path() === '/late'), '/late', {}, true],
    [all().and({ test: async () => false }), '/a', {}, false],
  ])('%s on %s with %j is %s', async (predicate, url, sent, expected) => {
    const app = await serveRoutes(route(predicate, () => ServerResponse.noContent().build()));
    expect((await app.get(url, sent)).status).toBe(expected ? 204 : 404);
  });

  it('blame the client for a header that cannot be read', async () => {
    const app = await serveRoutes(route(accept('text/csv').and(contentType('text/csv')), named('a')));
    expect(await answer(app, '/', { accept: 'nonsense' })).toBe(406);
    expect(await answer(app, '/', { 'content-type': 'nonsense' })).toBe(415);
  });

  it('see the variables of the path, and leave none behind when they fail', async () => {
    const no = async () => false;
    const app = await serveRoutes(
      route()
        .GET('/{a}', (request) => request.pathVariable('a') === 'mine', named('first'))
        .route(path('/{b}').and(path('/{c}').and(no).or(no)), named('second'))
        .route(path('/{d}').and(path('/{e}').and(no).negate()), named('third'))
        .build(),
    );
    expect(await answer(app, '/mine')).toEqual({ name: 'first', a: 'mine' });
    expect(await answer(app, '/x')).toEqual({ name: 'third', d: 'x' });
  });

  it('choose the same route from the tree as when each is asked in turn', async () => {
    const { predicate } = fc.letrec((tie) => ({
      predicate: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('/a', '/a/b', '/{x}', '/a/{y}', '/{z}/b', '/a/**', '/*').map(path),
        fc.constant(param('q', '1')),
        fc.tuple(tie('predicate'), tie('predicate')).map(([left, right]) => left.and(right)),
        fc.tuple(tie('predicate'), tie('predicate')).map(([left, right]) => left.or(right)),
        tie('predicate').map((each) => each.negate()),
      ),
    }));
    const sets = fc.sample(fc.array(predicate, { minLength: 1, maxLength: 4 }), { seed: 3, numRuns: 25 });
    const builder = route();
    sets.forEach((predicates, set) => {
      builder.path(`/tree/${set}`, (tree) => predicates.forEach((each, index) => tree.route(each, named(index))));
      builder.path(`/scan/${set}`, (scan) =>
        predicates.forEach((each, index) => scan.route((request) => each.test(request), named(index))),
      );
    });
    const app = await serveRoutes(builder.build());
    for (const set of sets.keys())
      for (const url of ['/a', '/c?q=1', '/a/b', '/c/b?q=1'])
        expect(await answer(app, `/tree/${set}${url}`)).toEqual(await answer(app, `/scan/${set}${url}`));
  }, 30_000);
});
