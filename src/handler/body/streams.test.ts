import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { request } from 'undici';
import { CacheControl, ControllerAdvice, ResponseEntity } from '../../index';
import { faultsOf, serveResult } from '../../method/fixtures/application';
import { until } from '../../test-support/serve';
import { atRest, BLOCK, Broken, BrokenAdvice, stalledClient } from './fixtures/client';
import { STREAMS, WRITERS } from './fixtures/sources';

const never = () => new Promise(() => {});

/** Gives what the steps give, and after them waits for ever. */
function sourceOf(...steps) {
  return { next: jest.fn(async () => (steps.shift() ?? never)()), release: jest.fn() };
}

async function expectReleasedOnce(app, source) {
  await until(() => source.release.mock.calls.length > 0);
  await app.close();
  expect(source.release).toHaveBeenCalledTimes(1);
}

const text = (chunk) => () => Buffer.from(chunk);
const end = () => undefined;

describe.each(Object.entries({ ...STREAMS, ...WRITERS }))('%s', (_, bodyOf) => {
  it('is sent whole', async () => {
    const app = await serveResult(() => bodyOf(sourceOf(text('grü'), text('ße'), end)), { produces: 'text/csv' });
    expect(await app.get('/')).toMatchObject({ text: 'grüße', headers: { 'content-type': 'text/csv' } });
  });

  it('is read no faster than the client reads, and released when that client leaves', async () => {
    let blocks = 0;
    const source = { next: async () => (++blocks < 4000 ? BLOCK : undefined), release: jest.fn() };
    const app = await serveResult(() => bodyOf(source));
    const client = stalledClient(app);
    expect(await atRest(() => blocks)).toBeLessThan(500);
    client.destroy();
    await expectReleasedOnce(app, source);
    expect(faultsOf(app)).toEqual([]);
  });

  it.each([
    ['before its first chunk', []],
    ['between two chunks', [() => BLOCK]],
  ])('is released when the client leaves %s', async (_, steps) => {
    const source = sourceOf(...steps);
    const app = await serveResult(() => bodyOf(source));
    const client = stalledClient(app);
    await until(() => source.next.mock.calls.length > steps.length);
    client.destroy();
    await expectReleasedOnce(app, source);
    expect(faultsOf(app)).toEqual([]);
  });

  it('is released when the client has left while the handler was pending', async () => {
    const source = sourceOf();
    const app = await serveResult(async (request) => {
      client.destroy();
      await once(request.getSignal(), 'abort');
      return bodyOf(source);
    });
    const client = stalledClient(app);
    await expectReleasedOnce(app, source);
    expect(faultsOf(app)).toEqual([]);
  });

  it('takes a failure before the first byte to the exception handlers, without its own headers', async () => {
    const entity = ResponseEntity.ok().eTag('1').cacheControl(CacheControl.noCache()).contentLength(99);
    const app = await serveResult(() => entity.body(bodyOf(sourceOf(() => Promise.reject(new Broken())))), {
      beans: [BrokenAdvice],
    });
    const reply = await app.get('/');
    expect(reply).toMatchObject({ status: 409, text: 'handled' });
    expect([reply.headers.etag, reply.headers['cache-control']]).toEqual([undefined, undefined]);
  });

  it('cuts the connection for a failure after the first byte, and logs it', async () => {
    let fail;
    const failure = new Promise((_, reject) => (fail = reject));
    const app = await serveResult(
      () =>
        bodyOf(
          sourceOf(
            () => BLOCK,
            () => failure,
          ),
        ),
      { beans: [BrokenAdvice] },
    );
    const { statusCode, body } = await request(app.origin);
    fail(new Broken());
    expect(statusCode).toBe(200);
    await expect(body.text()).rejects.toThrow();
    expect(faultsOf(app)).toMatchObject([{ err: expect.any(Broken) }]);
  });
});

describe.each(Object.entries(STREAMS))('%s is released unread', (_, bodyOf) => {
  const soon = { configureAsyncSupport: (configurer) => configurer.setDefaultTimeout(1) };

  it.each([
    ['for HEAD', 200, (body) => body, { method: 'HEAD' }],
    ['for a 304', 304, (body) => ResponseEntity.ok().eTag('1').body(body), { headers: { 'if-none-match': '"1"' } }],
    ['for a 204', 204, (body) => ResponseEntity.noContent().body(body), {}],
    ['after sendError', 410, (body, request) => (request.exchange.response.sendError(410), body), {}],
    ['if it comes after the time-out', 503, (body) => setTimeout(30, ResponseEntity.ok(body)), { hooks: soon }],
  ])('%s', async (_, status, wrap, { method = 'GET', headers, hooks }) => {
    const source = sourceOf();
    const app = await serveResult((request) => wrap(bodyOf(source), request), { hooks });
    expect((await app.request(method, '/', { headers })).status).toBe(status);
    await expectReleasedOnce(app, source);
  });
});

describe('a stream', () => {
  const adviceOf = (beforeBodyWrite) => {
    @ControllerAdvice
    class Advice {
      supports() {
        return true;
      }
      beforeBodyWrite(body) {
        return beforeBodyWrite(body);
      }
    }
    return { beans: [Advice] };
  };

  it('can be an async generator', async () => {
    const app = await serveResult(async function* () {
      yield 'one ';
      yield Buffer.from('two');
    });
    expect((await app.get('/')).text).toBe('one two');
  });

  it('is released if it is not acceptable', async () => {
    const source = sourceOf();
    const app = await serveResult(() => STREAMS['a Node stream'](source));
    expect((await app.get('/', { accept: '*/*;q=0' })).status).toBe(406);
    await expectReleasedOnce(app, source);
  });

  it.each([
    ['drops it', () => undefined],
    ['fails', () => Promise.reject(new Broken())],
  ])('is released if advice %s', async (_, advise) => {
    const source = sourceOf();
    const app = await serveResult(() => STREAMS['a Node stream'](source), adviceOf(advise));
    await app.get('/');
    await expectReleasedOnce(app, source);
  });

  it('may fail while advice is awaited', async () => {
    const advice = adviceOf((body) => until(() => body.closed).then(() => body));
    const app = await serveResult(() => createReadStream(`${__dirname}/missing`), advice);
    expect((await app.get('/')).status).toBe(500);
  });

  it('of objects is a 500 that says what to do', async () => {
    const app = await serveResult(() => Readable.from([{ id: 1 }]));
    expect((await app.get('/')).status).toBe(500);
    expect(faultsOf(app)[0].err.message).toMatch(/Give strings or bytes/);
  });

  it.each([3, 5])('of 4 bytes that declares %i is cut', async (length) => {
    const app = await serveResult(() =>
      ResponseEntity.ok()
        .contentLength(length)
        .body(Readable.from(['ab', 'cd'])),
    );
    await expect(app.get('/')).rejects.toThrow();
    expect(faultsOf(app)[0].err.message).toMatch(/than its Content-Length/);
  });
});

it('a StreamingResponseBody is not run for HEAD, and a browser may not guess its type', async () => {
  const writeTo = jest.fn();
  const app = await serveResult(() => ({ writeTo }));
  expect((await app.request('HEAD', '/')).headers['x-content-type-options']).toBe('nosniff');
  expect(writeTo).not.toHaveBeenCalled();
});
