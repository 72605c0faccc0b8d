import { Duration, ResponseStatusException, RouterFunctions, ServerRequest, ServerResponse } from '../index';
import { serveRoutes } from './fixtures/application';

const { route } = RouterFunctions;
const says = (text) => () => ServerResponse.ok().body(text);
const fails = (error) => () => {
  throw error;
};

class OutOfStock extends Error {}

describe('filters', () => {
  it('run in the order written, outer routes first, and only around their own routes', async () => {
    const log = [];
    const around = (name) => async (request, next) => {
      log.push(`${name}>`);
      const response = await next.handle(request);
      log.push(`<${name}`);
      return response;
    };
    const app = await serveRoutes(
      route()
        .filter(around('a'))
        .path('/in', (inner) => inner.GET('', says('in')).filter({ filter: around('inner') }))
        .GET('/out', says('out'))
        .before((request) => log.push('before') && request)
        .after((_request, response) => log.push('after') && response)
        .filter(around('b'))
        .build()
        .filter(around('last')),
    );
    await app.get('/in');
    expect(log.splice(0).join(' ')).toBe('last> a> before b> inner> <inner <b after <a <last');
    await app.get('/out');
    expect(log).not.toContain('inner>');
  });

  it('can answer by themselves, or hand on a changed request', async () => {
    const app = await serveRoutes(
      route()
        .GET('/{id}', (request) => ServerResponse.ok().body([request.pathVariable('id'), request.param('user')]))
        .filter((request, next) =>
          request.param('deny') === undefined ? next.handle(request) : ServerResponse.status(403).build(),
        )
        .before(async (request) => ServerRequest.from(request).param('user', 'ada').build())
        .build(),
    );
    expect((await app.get('/5?deny')).status).toBe(403);
    expect((await app.get('/5')).json()).toEqual(['5', 'ada']);
  });

  it.each(['before', 'after'])('say so if %s returns nothing', async (hook) => {
    const builder = route().GET('/', says('a'));
    const app = await serveRoutes(builder[hook](() => undefined).build());
    expect((await app.get('/')).status).toBe(500);
    expect(app.logs.at(-1).err.message).toContain(`${hook}() returned nothing`);
  });
});

describe('onError', () => {
  let app;
  beforeAll(async () => {
    const guarded = route()
      .GET('/thrown', fails(new OutOfStock()))
      .GET('/rejected', () => Promise.reject(new OutOfStock()))
      .GET('/tested', fails(new RangeError('mine')))
      .GET('/text', fails('text'))
      .GET('/late', () => ServerResponse.ok().contentLength(99).body(Promise.reject(new OutOfStock())))
      .GET('/filter', says('never'))
      .onError(OutOfStock, (_error, request) => ServerResponse.status(409).body(request.path()))
      .onError((error) => error.message === 'mine', says('tested'))
      .onError(Error, async (error) => ServerResponse.ok().body(error.code))
      .before((request) => (request.path() === '/filter' ? fails(new ResponseStatusException(402))() : request))
      .after((_request, response) => ServerResponse.from(response).header('X-After', '1').body(response.entity()))
      .build();
    app = await serveRoutes(
      route()
        .add(guarded)
        .GET('/unhandled', fails(new ResponseStatusException(410)))
        .onError(OutOfStock, says('outer'))
        .build(),
    );
  });

  it.each([
    ['/thrown', 409, '/thrown'],
    ['/rejected', 409, '/rejected'],
    ['/tested', 200, 'tested'],
    ['/text', 200, 'WEBMVC_NON_ERROR_THROWN'],
    ['/late', 409, '/late'],
  ])('answers %s with the first handler that fits, inside the filters', async (url, status, text) => {
    expect(await app.get(url)).toMatchObject({ status, text, headers: { 'x-after': '1' } });
  });

  it("leaves a filter's errors, and those that it does not name, to the exception resolvers", async () => {
    expect((await app.get('/filter')).status).toBe(402);
    expect((await app.get('/unhandled')).status).toBe(410);
  });
});

describe('a handler', () => {
  it.each([undefined, 'text', ServerResponse.ok()])('that returns %p is told what to return', async (result) => {
    const app = await serveRoutes(
      route(
        () => true,
        () => result,
      ),
    );
    expect((await app.get('/')).status).toBe(500);
    expect(app.logs.at(-1).err.code).toBe('WEBMVC_NO_SERVER_RESPONSE');
  });

  it("that takes too long gets a 503, by its own time-out or the application's", async () => {
    const never = new Promise(() => undefined);
    const own = await serveRoutes(
      route(
        () => true,
        () => ServerResponse.async(never, Duration.ofMillis(1)),
      ),
    );
    const general = await serveRoutes(
      route(
        () => true,
        () => never,
      ),
      {
        setUp: (_mapping, adapter) => adapter.setBodySettings({ converters: [], asyncTimeout: 1 }),
      },
    );
    expect([(await own.get('/')).status, (await general.get('/')).status]).toEqual([503, 503]);
  });
});
