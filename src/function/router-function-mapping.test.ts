import {
  AntPathMatcher,
  Bean,
  Configuration,
  CorsConfiguration,
  HandlerMapping,
  MappedInterceptor,
  Order,
  PathPatternParser,
  RequestPredicates,
  RouterFunction,
  RouterFunctions,
  ServerResponse,
} from '../index';
import { answer, named, serveRoutes } from './fixtures/application';

const { route, nest } = RouterFunctions;
const { GET, accept, all, contentType, path } = RequestPredicates;

describe('routing', () => {
  it('takes the first route that matches, not the most specific', async () => {
    const app = await serveRoutes(route().GET('/a/{x}', named('first')).GET('/a/b', named('second')).build());
    expect(await answer(app, '/a/b')).toEqual({ name: 'first', x: 'b' });
  });

  it.each(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'])('has routes for %s', async (verb) => {
    const builder = route();
    builder[verb]('/a', () => ServerResponse.accepted().build());
    const app = await serveRoutes(builder.build());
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
