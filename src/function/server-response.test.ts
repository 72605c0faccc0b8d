import { Readable } from 'node:stream';
import { Client } from 'undici';
import {
  ByteArrayResource,
  CacheControl,
  Cookie,
  Duration,
  MediaType,
  RequestPredicates,
  ResponseStatusException,
  RouterFunctions,
  ServerResponse,
} from '../index';
import { until } from '../test-support/serve';
import { serveRoutes } from './fixtures/application';

const answering = (response) => serveRoutes(RouterFunctions.route(RequestPredicates.all(), () => response));
const sent = async (response, headers = {}) => (await answering(response)).get('/', headers);

describe('a ServerResponse', () => {
  it.each([
    ['ok', 200],
    ['accepted', 202],
    ['noContent', 204],
    ['badRequest', 400],
    ['notFound', 404],
    ['unprocessableEntity', 422],
  ])('from %s() has status %d and no body', async (name, status) =>
    expect(await sent(ServerResponse[name]().build())).toMatchObject({ status, text: '' }),
  );

  it.each([
    ['created', 201],
    ['seeOther', 303],
    ['temporaryRedirect', 307],
    ['permanentRedirect', 308],
  ])('from %s() has status %d and a Location', async (name, status) =>
    expect(await sent(ServerResponse[name]('/é').build())).toMatchObject({ status, headers: { location: '/%C3%A9' } }),
  );

  it('sends its headers and cookies, also when it is a copy', async () => {
    const original = ServerResponse.accepted()
      .cookie(new Cookie('a', '1'))
      .cacheControl(CacheControl.noStore())
      .allow('GET', 'PUT')
      .varyBy('X-Key')
      .contentType(MediaType.TEXT_HTML)
      .body('old');
    const copy = ServerResponse.from(original).header('X-New', '1').cookie(new Cookie('b', '2')).body('<p>');
    expect(await sent(copy)).toMatchObject({
      status: 202,
      text: '<p>',
      headers: {
        'set-cookie': ['a=1', 'b=2'],
        'cache-control': 'no-store',
        allow: 'GET, PUT',
        vary: 'X-Key',
        'content-type': expect.stringContaining('text/html'),
        'x-new': '1',
      },
    });
    expect([original.headers().containsKey('X-New'), original.cookies().size]).toEqual([false, 1]);
  });

  it('is not changed by later use of its builder', () => {
    const builder = ServerResponse.ok().header('X-Step', '1');
    const [first, second] = [builder.build(), builder.header('X-Step', '2').build()];
    expect([first.headers().get('X-Step'), second.headers().get('X-Step')]).toEqual([['1'], ['1', '2']]);
  });

  it('negotiates the type of its body', async () => {
    const app = await answering(ServerResponse.ok().body(Promise.resolve({ a: 1 })));
    expect((await app.get('/')).json()).toEqual({ a: 1 });
    expect((await app.get('/', { accept: 'text/html' })).status).toBe(406);
  });

  it('serves a range of a resource', async () => {
    const response = ServerResponse.ok().body(new ByteArrayResource(Buffer.from('abcdef')));
    expect(await sent(response, { range: 'bytes=1-2' })).toMatchObject({ status: 206, text: 'bc' });
  });

  it('is a 304 for a client that has it, and then releases its stream and renders no view', async () => {
    const stream = Readable.from(['a']);
    const fresh = { status: 304, text: '' };
    expect(await sent(ServerResponse.ok().eTag('v').body(stream), { 'if-none-match': '"v"' })).toMatchObject(fresh);
    await until(() => stream.destroyed);
    const since = { 'if-modified-since': new Date(5000).toUTCString() };
    expect(await sent(ServerResponse.ok().lastModified(5000).render('page'), since)).toMatchObject(fresh);
  });

  it('renders a view, with a map or with objects as its model', async () => {
    class Order {}
    const reply = await sent(ServerResponse.badRequest().render('page', { a: 1 }, new Map([['b', 2]]), new Order()));
    expect([reply.status, reply.json()]).toEqual([400, { view: 'page', model: { a: 1, b: 2, order: {} } }]);
  });

  it('can write to the servlet response itself', async () => {
    const response = ServerResponse.accepted().build((request, out) => out.write(request.getMethod()));
    expect(await sent(response)).toMatchObject({ status: 202, text: 'GET' });
  });
});

describe('an open response', () => {
  it('sends events that their text cannot forge', async () => {
    const reply = await sent(
      ServerResponse.sse(async (events) => {
        await events.id('1\n').event('tick').retry(Duration.ofSeconds(1)).data({ a: 1 });
        await events.comment('alive').send();
        await events.send('a\n\nb');
        events.complete();
      }),
    );
    expect(reply.headers['content-type']).toContain('text/event-stream');
    expect(reply.text).toBe('id:1 \nevent:tick\nretry:1000\ndata:{"a":1}\n\n:alive\n\ndata:a\ndata:\ndata:b\n\n');
  });

  it('streams values', async () => {
    const response = ServerResponse.ok().stream(async (stream) => {
      await stream.write({ a: 1 });
      await stream.write('\n');
      stream.complete();
    });
    expect((await sent(response)).text).toBe('{"a":1}\n');
  });

  it('gives an error before the first byte to the exception resolvers', async () => {
    const response = ServerResponse.ok().stream(() => Promise.reject(new ResponseStatusException(409)));
    expect((await sent(response)).status).toBe(409);
  });

  it('ends at its time-out', async () => {
    const onTimeout = jest.fn();
    await sent(ServerResponse.sse((events) => events.onTimeout(onTimeout), Duration.ofMillis(1)));
    expect(onTimeout).toHaveBeenCalledTimes(1);
  });

  it('hears once that the client has left', async () => {
    const heard = [];
    const app = await answering(
      ServerResponse.sse((events) => events.onError(() => heard.push('error')).onComplete(() => heard.push('over'))),
    );
    const client = new Client(app.origin);
    (await client.request({ method: 'POST', path: '/' })).body.on('error', () => undefined);
    await client.destroy();
    await until(() => heard.includes('over'));
    expect(heard).toEqual(['error', 'over']);
  });
});
