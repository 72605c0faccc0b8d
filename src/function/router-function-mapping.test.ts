import fc from 'fast-check';
import {
  AntPathMatcher,
  Bean,
  Configuration,
  CorsConfiguration,
  HandlerMapping,
  MappedInterceptor,
  Order,
  PathPatternParser,
} from '../index';
import { named, serveRoutes } from './fixtures/application';
import { RequestPredicates, RouterFunction, RouterFunctions, ServerResponse } from './public';

const { route, nest } = RouterFunctions;
const { GET, accept, all, contentType, headers, method, methods, param, path, pathExtension } = RequestPredicates;

const answer = async (app, url, sent = {}) => {
  const reply = await app.get(url, sent);
  return reply.status === 200 ? reply.json() : reply.status;
};

describe('routing', () => {
  it('takes the first route that matches, not the most specific', async () => {
    const app = await serveRoutes(route().GET('/a/{x}', named('first')).GET('/a/b', named('second')).build());
    expect(await answer(app, '/a/b')).toEqual({ name: 'first', x: 'b' });
  });

  it.each(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'])('has routes for %s', async (verb) => {
    const app = await serveRoutes(
      route()
        [verb]('/a', () => ServerResponse.accepted().build())
        .build(),
    );
    expect((await app.request(verb, '/a')).status).toBe(202);
  });

  it.each(['HEAD', 'POST', 'OPTIONS'])('does not give %s to a GET route', async (verb) => {
    const app = await serveRoutes(route().GET('/a', named('a')).build());
    expect((await app.request(verb, '/a')).status).toBe(404);
  });

  it('asks the beans in their order, and takes no configuration for one because it has a route()', async () => {
    @Configuration
    class Routes {
      @Bean @Order(2) route(): RouterFunction {
        return route(GET('/{any}'), named('late'));
      }

      @Bean @Order(1) early(): RouterFunction {
        return route(GET('/a'), named('early'));
      }
    }
    const app = await serveRoutes(undefined, { configs: [Routes] });
    expect((await answer(app, '/a')).name).toBe('early');
    expect((await answer(app, '/b')).name).toBe('late');
  });

  it('finds nothing without routes', async () => expect(await answer(await serveRoutes(undefined), '/')).toBe(404));

  it('joins router functions with and, andRoute and andNest', async () => {
    const app = await serveRoutes(
      route(GET('/a'), named('a'))
        .and(route(GET('/b'), named('b')))
        .andRoute(GET('/c'), { handle: named('c') })
        .andNest(path('/in'), route(GET('/d'), named('d'))),
    );
    for (const url of ['/a', '/b', '/c', '/in/d']) expect(await answer(app, url)).toEqual({ name: url.at(-1) });
  });

  it('tests only the routes whose path matches, however many there are', async () => {
    const test = jest.fn(() => true);
    const builder = route();
    for (let index = 0; index < 10_000; index++)
      builder.route(
        all()
          .and(test)
          .and(GET(`/r${index}/{id}`)),
        named(index),
      );
    const app = await serveRoutes(builder.build());
    expect(await answer(app, '/r9999/7')).toEqual({ name: 9999, id: '7' });
    expect(await answer(app, '/none/7')).toBe(404);
    expect(test).toHaveBeenCalledTimes(1);
  });

  it('matches a preflight by the method that it asks about', async () => {
    const cors = new CorsConfiguration();
    cors.addAllowedOrigin('https://one.example');
    cors.addAllowedMethod('*');
    const app = await serveRoutes(route().PUT('/a', contentType('application/json'), named('a')).build(), {
      setUp: (mapping) => mapping.setCorsConfigurations({ '/**': cors }),
    });
    const ask = (verb) =>
      app.request('OPTIONS', '/a', {
        headers: { origin: 'https://one.example', 'access-control-request-method': verb },
      });
    expect((await ask('PUT')).headers['access-control-allow-methods']).toBe('PUT');
    expect((await ask('DELETE')).headers['access-control-allow-methods']).toBeUndefined();
  });
});

describe('nesting', () => {
  const routes = route()
    .path('/shops/{shop}', (shop) =>
      shop
        .GET('', named('shop'))
        .GET('/', named('slash'))
        .nest(accept('application/json'), (json) => json.path('items/', () => route(GET('/{id}'), named('item'))))
        .path('/files', (files) => files.GET(named('below'))),
    )
    .nest(path('/v1').or(path('/v2')), (version) => version.GET('/ping', named('ping')))
    .build();

  describe.each([
    ['at the root', '', {}],
    ['under a context path and /app/*', '/ctx/app', { contextPath: '/ctx', servletMapping: '/app/*' }],
    ['with Ant patterns', '', { setUp: (mapping) => mapping.setPathMatcher(new AntPathMatcher()) }],
  ])('%s', (_, base, options) => {
    let app;
    beforeAll(async () => (app = await serveRoutes(routes, options)));

    it.each([
      ['/shops/s', { name: 'shop', shop: 's' }],
      ['/shops/s/', { name: 'slash', shop: 's' }],
      ['/shops/a%20b;m=1/items/5', { name: 'item', shop: 'a b', id: '5' }],
      ['/shops/s/files', { name: 'below', shop: 's' }],
      ['/shops/s/files/a/b', { name: 'below', shop: 's' }],
      ['/shops/s/filesx', 404],
      ['/items/5', 404],
      ['/v1/ping', { name: 'ping' }],
      ['/v2/ping', { name: 'ping' }],
      ['/v3/ping', 404],
    ])('answers %s', async (url, expected) => expect(await answer(app, base + url)).toEqual(expected));

    it('applies the predicate of a nest', async () =>
      expect(await answer(app, `${base}/shops/s/items/5`, { accept: 'text/html' })).toBe(404));
  });
});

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

describe("an application's own router function", () => {
  class Guarded extends RouterFunction {
    inner = route(GET('/{id}'), named('inner'));

    async route(request) {
      return request.param('own') === undefined ? undefined : this.inner.route(request);
    }
  }

  it('keeps its place among the routes, its nest and its filters', async () => {
    const app = await serveRoutes(
      route()
        .path('/in/{shop}', (shop) => shop.GET('/first', named('first')).add(new Guarded()).GET('/*', named('last')))
        .add({ route: (request) => (request.path() === '/literal' ? named('literal') : null) })
        .after((_request, response) => ServerResponse.from(response).header('X-Seen', '1').body(response.entity()))
        .build(),
    );
    expect(await answer(app, '/in/s/first?own')).toEqual({ name: 'first', shop: 's' });
    expect(await answer(app, '/in/s/5?own')).toEqual({ name: 'inner', shop: 's', id: '5' });
    expect(await answer(app, '/in/s/5')).toEqual({ name: 'last', shop: 's' });
    expect((await app.get('/literal')).headers['x-seen']).toBe('1');
  });
});

describe('interceptors', () => {
  const deny = {
    preHandle(_request, response) {
      response.setStatus(401);
      return false;
    },
  };

  it.each([
    ['a pattern', route(GET('/admin/fn'), named('a'))],
    ['a variable', route(GET('/{area}/fn'), named('a'))],
    ['a function', route(() => true, named('a'))],
    ['an own router function', { route: () => named('a') }],
  ])('guard a route that matches by %s, under every spelling', async (_, routes) => {
    const app = await serveRoutes(routes, {
      setUp: (mapping) => mapping.setInterceptors(new MappedInterceptor(['/admin/**'], deny)),
    });
    for (const url of ['/admin/fn', '/%61dmin/fn', '//admin;x/./fn', '/x/../admin/fn'])
      expect(await answer(app, url)).toBe(401);
  });

  it('see the attributes of the match', async () => {
    const seen = [];
    const preHandle = (request, _response, handler) =>
      seen.push(
        String(handler),
        request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
        { ...request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) },
        request.getAttribute(RouterFunctions.REQUEST_ATTRIBUTE).path(),
      ) > 0;
    const show = named('a');
    Object.defineProperty(show, 'name', { value: 'show' });
    const app = await serveRoutes(nest(path('/a'), route(GET('/{id}'), show)), {
      setUp: (mapping) => mapping.setInterceptors({ preHandle }),
    });
    await app.get('/a/5');
    expect(seen).toEqual(['show', '/a/{id}', { id: '5' }, '/a/5']);
  });
});

describe('with trailing slashes ignored', () => {
  it('no route is reached past the servlet filter on its path', async () => {
    const parser = new PathPatternParser();
    parser.setMatchOptionalTrailingSeparator(true);
    const inner = route(GET('/hidden'), named('hidden'));
    const routes = route()
      .GET('/open', named('open'))
      .GET('/secret', named('secret'))
      .add({ route: (request) => inner.route(request) })
      .build();
    const app = await serveRoutes(routes, {
      setUp: (mapping) => mapping.setPatternParser(parser),
      onStartup: (context) =>
        context
          .addFilter('guard', { doFilter: (_request, response) => response.setStatus(401) })
          .addMappingForUrlPatterns(undefined, false, '/secret', '/hidden'),
    });
    expect(await answer(app, '/open/')).toEqual({ name: 'open' });
    expect([await answer(app, '/secret/'), await answer(app, '/hidden/')]).toEqual([404, 404]);
  });
});

describe('a mistake in the routes', () => {
  it.each([
    ['a route', route(GET('/{open'), named('a'))],
    ['a nest', nest(path('/{open'), route(GET('/a'), named('a')))],
    ['a negation', route(path('/{open').negate(), named('a'))],
  ])('stops the start if it is a bad pattern in %s', (_, routes) =>
    expect(serveRoutes(routes)).rejects.toThrow(/WEBMVC_BAD_PATTERN.*\{open/s),
  );

  it.each([
    [() => route().build(), 'has no routes'],
    [() => route().GET('/a'), 'for a handler'],
    [() => route().GET('/a', accept('text/html')), 'for a handler'],
    [() => route('/a', named('a')), 'no request predicate'],
    [
      () =>
        route()
          .add(route().GET('/a', named('a')))
          .build(),
      'end it with build()',
    ],
  ])('is named at once: %#', (declare, message) => expect(declare).toThrow(message));
});

describe('for diagnosis, the mapping', () => {
  function create() {
    return ServerResponse.ok().build();
  }
  const routes = route()
    .path('/items', (items) => items.POST('/{id}', contentType('application/json'), create).route(all(), create))
    .build();

  it('lists its routes, and says which predicate a request fails', async () => {
    let mapping, explained;
    const preHandle = (request) => Boolean((explained = mapping.explain(request)));
    const app = await serveRoutes(routes, { setUp: (given) => (mapping = given).setInterceptors({ preHandle }) });
    expect(mapping.listRoutes().map((each) => ({ ...each, route: each.route.pattern.text }))).toEqual([
      { route: '/items/{id}', methods: ['POST'], conditions: ['Content-Type: application/json'], handler: 'create' },
      { route: '/items/**', methods: [], conditions: [], handler: 'create' },
    ]);
    await app.postForm('/items/1', 'a=1');
    expect(explained.map(({ unmet }) => unmet)).toEqual(['Content-Type: application/json', undefined]);
  });
});
