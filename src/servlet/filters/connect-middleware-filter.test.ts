import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { brotliDecompressSync, createBrotliDecompress, createGunzip, gunzipSync } from 'node:zlib';
import compression from 'compression';
import helmet from 'helmet';
import { Client } from 'undici';
import { until } from '../../test-support/serve';
import { streamBody } from '../stream-body';
import { gate, open, serveFilters } from './fixtures/serve-filters';
import { ConnectMiddlewareFilter, ShallowEtagHeaderFilter } from '../../index';

const connect = (middleware) => new ConnectMiddlewareFilter(middleware);
const ok = (_request, response) => response.write('ok');
const errorsOf = (app) => app.logs.filter(({ level }) => level === 'error');
const around = (before, after = () => {}) => ({
  async doFilter(request, response, chain) {
    before(response);
    try {
      await chain.doFilter(request, response);
    } finally {
      after(response);
    }
  },
});

describe('next', () => {
  it.each([
    ['at once', (_req, _res, next) => next()],
    ['later', (_req, _res, next) => setImmediate(next)],
    ['twice', (_req, _res, next) => (next(), next())],
    ['with null', async (_req, _res, next) => next(await null)],
  ])('called %s runs the rest of the chain once', async (_, middleware) => {
    expect((await (await serveFilters([connect(middleware)], ok)).get('/')).text).toBe('ok');
  });

  it("called from another request's context runs the chain in its own", async () => {
    const storage = new AsyncLocalStorage();
    const enter = {
      doFilter: (request, response, chain) => storage.run('own', () => chain.doFilter(request, response)),
    };
    const pooled = connect((_req, _res, next) => storage.run('other', () => setImmediate(next)));
    const app = await serveFilters([enter, pooled], (_, response) => response.write(storage.getStore()));
    expect((await app.get('/')).text).toBe('own');
  });

  it('never called, ends the request when the client leaves', async () => {
    const [arrived, ended, service] = [gate(), gate(), jest.fn()];
    const app = await serveFilters(
      [around(() => {}, ended.release), connect((_req, _res, next) => arrived.release(next))],
      service,
    );
    const client = new Client(app.origin);
    client.request({ method: 'GET', path: '/' }).catch(() => {});
    const next = await arrived.passed;
    await client.destroy();
    await ended.passed;
    next();
    await app.close();
    expect([service.mock.calls, errorsOf(app)]).toEqual([[], []]);
  });

  it('never called, ends in a 503 at the time limit', async () => {
    const app = await serveFilters([connect(() => {})], ok, { limits: { requestTimeout: 100 } });
    expect((await app.get('/')).status).toBe(503);
  });
});

describe('a failure', () => {
  const fault = new Error('secret');
  const raise = () => {
    throw fault;
  };

  it.each([
    ['passed to next', (_req, _res, next) => next(fault), ok],
    ['passed to next later', (_req, _res, next) => setImmediate(next, fault), ok],
    ['thrown', raise, ok],
    ['as a rejection', async () => raise(), ok],
    ['further down', (_req, _res, next) => next(), raise],
    ['further down, after a late next', (_req, _res, next) => setImmediate(next), raise],
  ])('%s is a logged 500', async (_, middleware, service) => {
    const app = await serveFilters([connect(middleware)], service);
    const reply = await app.get('/');
    expect([reply.status, reply.text.includes('secret'), errorsOf(app).map(({ err }) => err)]).toEqual([
      500,
      false,
      [fault],
    ]);
  });

  it('after next is logged, and the answer stands', async () => {
    const app = await serveFilters([connect((_req, _res, next) => (next(), raise()))], ok);
    expect([(await app.get('/')).text, errorsOf(app)[0].err]).toEqual(['ok', fault]);
  });

  it.each([true, false])('may name its status and headers, and expose its message: %p', async (expose) => {
    const refusal = Object.assign(new Error('Slow down'), { statusCode: 429, expose, headers: { 'Retry-After': 5 } });
    const reply = await (await serveFilters([connect((_req, _res, next) => next(refusal))], ok)).get('/');
    expect([reply.status, reply.headers['retry-after'], reply.text.includes('Slow down')]).toEqual([429, '5', expose]);
  });

  it('of configuration is refused at once', () => {
    expect(() => connect((_error, _req, _res, _next) => {})).toThrow('WEBMVC_WRONG_COMPONENT');
    expect(() => connect(undefined)).toThrow('WEBMVC_WRONG_COMPONENT');
  });
});

it("middleware that answers by itself sends earlier filters' headers, and they see its status", async () => {
  const [ended, service] = [gate(), jest.fn()];
  const outer = around(
    (response) => response.setHeader('X-Note', 'outer'),
    (response) => ended.release([response.getStatus(), response.isCommitted()]),
  );
  const app = await serveFilters(
    [outer, connect(helmet()), connect((_req, res) => res.writeHead(401).end('no'))],
    service,
  );
  const { status, text, headers } = await app.get('/');
  expect([status, text, headers['x-note'], headers['x-frame-options']]).toEqual([401, 'no', 'outer', 'SAMEORIGIN']);
  expect([await ended.passed, service.mock.calls, errorsOf(app)]).toEqual([[401, true], [], []]);
});

it('cookies and Vary from all sides arrive, once each', async () => {
  const middleware = (_req, res, next) => {
    res.appendHeader('Set-Cookie', 'b=2').setHeader('Vary', 'Origin');
    next();
  };
  const outer = around((response) => response.addHeader('Set-Cookie', 'a=1'));
  const app = await serveFilters([outer, connect(middleware)], (_, response) => {
    response.getNativeResponse().setHeader('Set-Cookie', 'c=3').setHeader('Vary', 'Cookie');
    response.addHeader('Set-Cookie', 'd=4');
    response.addHeader('Vary', 'Accept');
  });
  const { headers } = await app.get('/');
  expect(headers['set-cookie'].sort()).toEqual(['a=1', 'b=2', 'c=3', 'd=4']);
  expect(headers.vary.sort()).toEqual(['Accept', 'Cookie', 'Origin']);
});

describe('helmet', () => {
  it('protects pages and errors alike', async () => {
    const app = await serveFilters([connect(helmet())], (request, response) => {
      if (request.getServletPath() === '/fault') throw new Error('fault');
      ok(request, response);
    });
    for (const path of ['/', '/fault']) {
      expect((await app.get(path)).headers).toMatchObject({
        'content-security-policy': expect.stringContaining("default-src 'self'"),
        'x-content-type-options': 'nosniff',
      });
    }
  });

  it('removes our headers, and has its own replaced or removed by a handler', async () => {
    const outer = around((response) => response.setHeader('X-Powered-By', 'us'));
    const app = await serveFilters([outer, connect(helmet())], (_, response) => {
      response.setHeader('Referrer-Policy', 'origin');
      response.removeHeader('X-Frame-Options');
    });
    const { headers } = await app.get('/');
    expect([headers['x-powered-by'], headers['referrer-policy'], headers['x-frame-options']]).toEqual([
      undefined,
      'origin',
      undefined,
    ]);
  });
});

describe.each([
  ['gzip', gunzipSync, createGunzip],
  ['br', brotliDecompressSync, createBrotliDecompress],
])('compression with %s', (encoding, decompress, createDecompressor) => {
  const accept = { 'accept-encoding': encoding };
  const serveCompressed = (type, service) =>
    serveFilters([connect(compression()), new ShallowEtagHeaderFilter()], (request, response) => {
      response.setContentType(type);
      return service(request, response);
    });

  it('compresses a whole body, adds to Vary, and leaves a 304 alone', async () => {
    const app = await serveCompressed('text/plain', (_, response) => {
      response.addHeader('Vary', 'Accept');
      response.write('text '.repeat(1000));
    });
    const { bytes, headers } = await app.get('/', accept);
    expect([String(decompress(bytes)), headers.vary]).toEqual(['text '.repeat(1000), 'Accept, Accept-Encoding']);
    const again = await app.get('/', { ...accept, 'if-none-match': headers.etag });
    expect([again.status, again.text]).toEqual([304, '']);
  });

  it('delivers each event before the next is written', async () => {
    const gates = [gate(), gate()];
    async function* events() {
      for (const [index, { passed }] of gates.entries()) {
        yield `data:${index}\n\n`;
        await passed;
      }
    }
    const app = await serveCompressed('text/event-stream', (_, response) => streamBody(response, events()));
    const plain = (await open(app, '/', accept)).body.pipe(createDecompressor());
    for (const [index, { release }] of gates.entries()) {
      expect(String(await once(plain, 'data'))).toBe(`data:${index}\n\n`);
      release();
    }
    await once(plain, 'end');
  });

  it('streams a long body whole, without piling up listeners', async () => {
    const chunks = Array.from({ length: 50 }, () => randomBytes(65536));
    const warn = jest.spyOn(process, 'emitWarning');
    let listeners;
    const app = await serveCompressed('text/plain', async (_, response) => {
      await streamBody(
        response,
        (async function* () {
          yield* chunks;
        })(),
      );
      listeners = response.getNativeResponse().listenerCount('close');
    });
    expect(decompress((await app.get('/', accept)).bytes).equals(Buffer.concat(chunks))).toBe(true);
    expect([listeners < 10, warn.mock.calls]).toEqual([true, []]);
  });

  it("keeps to the client's pace, and releases the source when it leaves", async () => {
    let [chunks, released] = [0, false];
    async function* source() {
      try {
        while (++chunks < 2000) yield randomBytes(65536);
      } finally {
        released = true;
      }
    }
    const app = await serveCompressed('text/plain', (_, response) => streamBody(response, source()));
    (await open(app, '/', accept)).body.destroy();
    await until(() => released);
    expect([chunks < 500, errorsOf(app)]).toEqual([true, []]);
  });
});
