import {
  Bean,
  Configuration,
  DefaultFormattingConversionService,
  Field,
  Integer,
  mapOf,
  MultipartFile,
  RequestPredicates,
  RouterFunctions,
  ServerRequest,
  ServerResponse,
  StandardServletMultipartResolver,
} from '../index';
import { serveRoutes } from './fixtures/application';

/** Answers every request to `/a/{id}` with what `read` makes of it, as JSON. */
const reading = (read, options = {}) =>
  serveRoutes(
    RouterFunctions.route(RequestPredicates.path('/a/{id}'), async (request) =>
      ServerResponse.ok().body([await read(request)]),
    ),
    options,
  );
const post = (app, type, body) => app.request('POST', '/a/1', { headers: type ? { 'content-type': type } : {}, body });

class Item {
  @Field(String) name;
  @Field(Integer) quantity;
}

describe('a ServerRequest', () => {
  it('tells what was sent', async () => {
    const app = await reading(
      (request) => ({
        method: request.method(),
        uri: request.uri(),
        next: request.uriBuilder().replaceQueryParam('q', 'z').toUriString(),
        path: request.path(),
        params: [request.param('q'), request.param('none'), request.params().get('q')],
        cookie: request.cookies().getFirst('c').getValue(),
        accept: request.headers().accept(),
        language: String(request.headers().acceptLanguage()),
        length: request.headers().contentLength(),
        key: request.headers().asHttpHeaders().getFirst('X-Key'),
        address: request.remoteAddress(),
      }),
      { contextPath: '/ctx', servletMapping: '/app/*' },
    );
    const sent = { cookie: 'c=1', accept: '*/*,application/json', 'accept-language': 'de', 'x-key': 'k' };
    expect((await app.get('/ctx/app/a/b%20c?q=x&q=y', sent)).json()[0]).toEqual({
      method: 'GET',
      uri: `${app.origin}/ctx/app/a/b%20c?q=x&q=y`,
      next: `${app.origin}/ctx/app/a/b%20c?q=z`,
      path: '/a/b c',
      params: ['x', null, ['x', 'y']],
      cookie: '1',
      accept: ['application/json', '*/*'],
      language: 'de',
      key: 'k',
      address: '127.0.0.1',
    });
  });

  it('names a path variable that its route lacks', async () => {
    const app = await reading((request) => request.pathVariable('constructor'));
    expect((await app.get('/a/1')).status).toBe(500);
    expect(app.logs.at(-1).err.message).toContain('"/a/{id}" has no variable "constructor"');
  });

  it('shares its attributes with the servlet request', async () => {
    const app = await reading((request) => {
      request.attributes().set('a', 1).set('b', 2).delete('b');
      return [request.attribute('a'), request.attributes().get('a'), request.servletRequest().getAttribute('b')];
    });
    expect((await app.get('/a/1')).json()).toEqual([[1, 1, null]]);
  });

  it('has a session', async () => {
    const app = await reading((request) => request.session().getId());
    const first = await app.get('/a/1');
    const cookie = String(first.headers['set-cookie']).split(';')[0];
    expect((await app.get('/a/1', { cookie })).text).toBe(first.text);
  });

  it('can be copied with changes, which leave the original alone', async () => {
    const app = await reading(async (request) => {
      const copy = ServerRequest.from(request)
        .method('PUT')
        .header('X-Key', 'added')
        .headers((headers) => headers.set('Content-Type', 'application/json'))
        .cookie('c', '2')
        .params((params) => params.delete('q'))
        .attribute('a', 1)
        .remoteAddress('::1')
        .body('{"name":"é"}')
        .build();
      const show = (each) => [each.method(), each.headers().header('x-key'), each.param('q'), each.remoteAddress()];
      return [show(request), show(copy), copy.cookies().size, copy.attribute('a'), await copy.body(Item)];
    });
    expect((await app.get('/a/1?q=x', { 'x-key': 'sent' })).json()[0]).toEqual([
      ['GET', ['sent'], 'x', '127.0.0.1'],
      ['PUT', ['sent', 'added'], null, '::1'],
      1,
      1,
      { name: 'é' },
    ]);
  });

  it('answers conditional requests before the work is done', async () => {
    const handle = (request) => request.checkNotModified(new Date(5000), 'v1') ?? ServerResponse.ok().body('work');
    const app = await serveRoutes(RouterFunctions.route(() => true, handle));
    expect(await app.get('/', { 'if-none-match': '"v1"' })).toMatchObject({ status: 304, headers: { etag: '"v1"' } });
    expect((await app.get('/', { 'if-modified-since': new Date(5000).toUTCString() })).status).toBe(304);
    expect((await app.request('PUT', '/', { headers: { 'if-match': '"v0"' } })).status).toBe(412);
    expect((await app.get('/', { 'if-none-match': '"v0"' })).text).toBe('work');
  });
});

describe('body', () => {
  it.each([
    [Item, 'application/json', '{"name":"pen","admin":true}', { name: 'pen' }],
    [[Item], 'application/json', '[{"quantity":2}]', [{ quantity: 2 }]],
    [mapOf(Integer), 'application/json', '{"a":1}', { a: 1 }],
    [Object, 'application/json', '{"any":[1]}', { any: [1] }],
    [String, 'text/plain', 'é', 'é'],
    [String, 'text/plain', '', ''],
  ])('reads %p from %s', async (type, contentType, sent, expected) => {
    const app = await reading((request) => request.body(type));
    expect((await post(app, contentType, sent)).json()).toEqual([expected]);
  });

  it.each([
    ['application/json', '{', 400],
    ['application/json', '', 400],
    ['application/json', 'null', 400],
    ['application/json', '{"quantity":1.5}', 400],
    ['application/xml', 'x', 415],
    [undefined, undefined, 415],
  ])('refuses %s %j with %d', async (contentType, sent, status) => {
    const app = await reading((request) => request.body(Item));
    expect((await post(app, contentType, sent)).status).toBe(status);
  });

  it("uses the mapping's converters", async () => {
    const app = await reading((request) => request.body(Item), {
      setUp: (mapping) => mapping.setMessageConverters([]),
    });
    expect((await app.postJson('/a/1', {})).status).toBe(415);
  });
});

describe('bind', () => {
  it('fills the declared fields that the binder allows, and refuses a value that does not fit', async () => {
    const app = await reading((request) => request.bind(Item, (binder) => binder.setDisallowedFields('name')));
    expect((await app.postForm('/a/1?name=x', 'quantity=2&admin=1')).json()).toEqual([{ quantity: 2 }]);
    expect((await app.postForm('/a/1', 'quantity=many')).status).toBe(400);
  });

  it("uses the mapping's conversions", async () => {
    const conversions = new DefaultFormattingConversionService();
    conversions.addConverter(String, Integer, (text) => text.length);
    const app = await reading((request) => request.bind(Item), {
      setUp: (mapping) => mapping.setConversionService(conversions),
    });
    expect((await app.get('/a/1?quantity=many')).json()).toEqual([{ quantity: 4 }]);
  });
});

describe('uploads', () => {
  const type = 'multipart/form-data; boundary=b';
  const upload = '--b\r\nContent-Disposition: form-data; name="photo"; filename="a.png"\r\n\r\nabc\r\n--b--\r\n';

  @Configuration
  class Uploads {
    @Bean multipartResolver() {
      return new StandardServletMultipartResolver();
    }
  }

  class Profile {
    @Field(MultipartFile) photo;
  }

  it('are in multipartData, and bind to fields', async () => {
    const read = async (request) => [
      request.multipartData().getFirst('photo').getOriginalFilename(),
      (await request.bind(Profile)).photo.getSize(),
    ];
    const app = await reading(read, { configs: [Uploads] });
    expect((await post(app, type, upload)).json()).toEqual([['a.png', 3]]);
    expect((await app.postJson('/a/1', {})).status).toBe(415);
  });

  it('ask for a resolver if there is none', async () => {
    const app = await reading((request) => request.multipartData());
    expect((await post(app, type, upload)).status).toBe(500);
    expect(app.logs.at(-1).err.code).toBe('WEBMVC_NO_MULTIPART_RESOLVER');
  });
});
