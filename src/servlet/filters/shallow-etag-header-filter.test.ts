import { once } from 'node:events';
import { until } from '../../test-support/serve';
import { streamBody } from '../stream-body';
import { gate, open, serveFilters } from './fixtures/serve-filters';
import { ShallowEtagHeaderFilter } from '../../index';

const HELLO_TAG = '"05d41402abc4b2a76b9719d911017c592"';
const serveTagged = (service, options) => serveFilters([new ShallowEtagHeaderFilter()], service, options);
const hello = (_request, response) => {
  response.setContentType('text/plain');
  response.setHeader('Cache-Control', 'no-cache');
  response.write('hel');
  response.write(Buffer.from('lo'));
};
const tick = () => new Promise((resolve) => setTimeout(resolve, 1));

describe('a whole body', () => {
  it.each(['GET', 'HEAD'])('is tagged for %s, and not sent to a client that has it', async (method) => {
    const app = await serveTagged(hello);
    const fresh = await app.request(method, '/', { headers: { 'if-none-match': '"old"' } });
    expect([fresh.status, fresh.headers.etag, fresh.headers['content-length']]).toEqual([200, HELLO_TAG, '5']);
    const { status, text, headers } = await app.request(method, '/', {
      headers: { 'if-none-match': `"x", W/${HELLO_TAG}` },
    });
    expect([status, text, headers.etag, headers['cache-control']]).toEqual([304, '', HELLO_TAG, 'no-cache']);
    expect([headers['content-type'], headers['content-length']]).toEqual([undefined, undefined]);
  });

  it('can have a weak tag', async () => {
    const filter = new ShallowEtagHeaderFilter();
    filter.setWriteWeakETag(true);
    expect((await (await serveFilters([filter], hello)).get('/')).headers.etag).toBe(`W/${HELLO_TAG}`);
  });

  it('keeps a tag of its own', async () => {
    const app = await serveTagged((request, response) => {
      response.setHeader('ETag', '"v1"');
      hello(request, response);
    });
    expect((await app.get('/')).headers.etag).toBe('"v1"');
    expect((await app.get('/', { 'if-none-match': '"v1"' })).status).toBe(304);
  });

  it.each([
    ['is flushed at the end', (request, response) => (hello(request, response), response.getWriter().flush())],
    ['is written to the output stream', (_, response) => void response.getOutputStream().write('hello')],
    ['replaces another', (request, response) => (response.write('draft'), response.reset(), hello(request, response))],
    [
      'comes from a forward',
      async (request, response) => {
        if (request.getServletPath() === '/target') return tick().then(() => hello(request, response));
        response.write('before');
        await request.getRequestDispatcher('/target').forward(request, response);
        response.write('after');
      },
    ],
    [
      'arrives slowly, with a small declared length',
      async (_, response) => {
        response.setContentLength(5);
        for (const letter of 'hello') await tick().then(() => (response.write(letter), response.flushBuffer()));
      },
    ],
  ])('is tagged if it %s', async (_, service) => {
    const reply = await (await serveTagged(service)).get('/');
    expect([reply.text, reply.headers.etag]).toEqual(['hello', HELLO_TAG]);
  });
});

it.each([
  ['a POST', 'POST', 200, () => {}],
  ['no-store', 'GET', 200, (_, response) => response.setHeader('Cache-Control', 'private, no-store')],
  ['a range', 'GET', 206, (_, response) => response.setStatus(206)],
  ['a 404', 'GET', 404, (_, response) => response.setStatus(404)],
  ['an error page', 'GET', 403, (_, response) => response.sendError(403)],
  ['a redirect', 'GET', 302, (_, response) => response.sendRedirect('/else')],
  ['a failure after a flush', 'GET', 500, (_, response) => (response.flushBuffer(), Promise.reject(new Error('x')))],
  ['a HEAD that made no body', 'HEAD', 200, (_, response) => response.resetBuffer()],
  ['a request that opts out', 'GET', 200, (request) => ShallowEtagHeaderFilter.disableContentCaching(request)],
])('there is no tag and no 304 for %s', async (_, method, status, change) => {
  const app = await serveTagged((request, response) => (hello(request, response), change(request, response)));
  const reply = await app.request(method, '/', { headers: { 'if-none-match': HELLO_TAG } });
  expect([reply.status, reply.headers.etag]).toEqual([status, undefined]);
});

describe('a stream', () => {
  it.each(['text/event-stream', 'application/x-ndjson'])('of %s leaves as it is written', async (type) => {
    const { passed, release } = gate();
    const app = await serveTagged(async (_, response) => {
      response.setContentType(type);
      response.write('first');
      await response.flushBuffer();
      await passed;
      response.write('last');
    });
    const { body, headers } = await open(app, '/');
    await once(body, 'readable');
    expect([String(body.read()), headers.etag]).toEqual(['first', undefined]);
    release();
    expect((await body.toArray()).join('')).toBe('last');
  });

  it.each([undefined, 2 ** 40])(
    "without end (length %p) keeps to the client's pace, and stops when it leaves",
    async (length) => {
      let [chunks, released] = [0, false];
      async function* source() {
        try {
          while (++chunks < 2000) yield Buffer.alloc(65536);
        } finally {
          released = true;
        }
      }
      const app = await serveTagged((_, response) => {
        if (length) response.setContentLength(length);
        return streamBody(response, source());
      });
      (await open(app, '/')).body.destroy();
      await until(() => released);
      expect(chunks).toBeLessThan(500);
      expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);
    },
  );
});
