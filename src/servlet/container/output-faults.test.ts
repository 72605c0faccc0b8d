import { Readable } from 'node:stream';
import { ErrorResponseException, ForwardedHeaderFilter, HttpServletResponseWrapper } from '../../index';
import { serve, until } from '../../test-support/serve';
import { head, never, servlets, wire } from '../../test-support/wire';

const IMPATIENT = { limits: { requestTimeout: 200 } };
const codesIn = (app) => app.logs.map(({ err }) => err?.code);
const withFilter = (filter) => (context) =>
  context.addFilter('filter', filter).addMappingForUrlPatterns(null, true, '/*');

/** Writes until it is told to stop. */
const endless =
  (stops, type = 'text/plain') =>
  async (_request, response) => {
    response.setContentType(type);
    try {
      for (;;) {
        response.write('x'.repeat(64 * 1024));
        await response.flushBuffer();
      }
    } catch (error) {
      stops.push(error.code);
      throw error;
    }
  };

describe('a write after the end', () => {
  it.each([
    ['write', (response) => response.write('late')],
    ['the writer', (response) => response.getWriter().print('late')],
    ['the stream', (response) => response.getOutputStream().end('late').write('later')],
    ['flushBuffer', (response) => response.flushBuffer()],
    ['sendError', (response) => response.sendError(500)],
    ['sendRedirect', (response) => response.sendRedirect('/late')],
    ["Node's own response", (response) => response.getNativeResponse().write('late')],
  ])('through %s has no effect', async (_how, late) => {
    const service = (_request, response) => {
      response.write('in time');
      process.nextTick(late, response);
    };
    const client = await wire((await serve(servlets({ '/*': service }))).server.port);
    client.send(head('GET', '/') + head('GET', '/', 'Connection: close'));
    expect(await client.closed).toMatch(/^(HTTP\/1.1 200 OK\r\n(.+\r\n)+\r\nin time){2}$/);
  });
});

describe('what is neither a string nor bytes', () => {
  it.each([
    ['written', (response) => response.write(42)],
    ['written after text', (response) => ['text', undefined].forEach((chunk) => response.write(chunk))],
    ['flushed', (response) => (response.write({}), response.flushBuffer())],
    ['piped', (response) => void Readable.from([{}]).pipe(response.getOutputStream())],
  ])('is a 500 when %s', async (_how, write) => {
    const app = await serve(servlets({ '/*': (_request, response) => write(response) }));
    expect((await app.get('/')).status).toBe(500);
    expect(codesIn(app)).toEqual(['WEBMVC_BAD_CHUNK']);
  });
});

describe('the Content-Length of a streamed body', () => {
  const streaming = (length) =>
    serve(
      servlets({
        '/*': async (_request, response) => {
          response.setContentLength(length);
          response.write('één');
          await response.flushBuffer();
          response.write('twee');
        },
      }),
    );

  it('is kept if it is right', async () => {
    expect(await (await streaming(9)).get('/')).toMatchObject({ text: 'ééntwee', headers: { 'content-length': '9' } });
  });

  it.each([7, 10])('cuts the connection if %d proves wrong', async (length) => {
    const app = await streaming(length);
    await expect(app.get('/')).rejects.toThrow();
    expect(codesIn(app)).toEqual(['WEBMVC_WRONG_CONTENT_LENGTH']);
  });

  it.each([3, NaN])('is a 500 if %d is wrong from the start', async (length) => {
    expect((await (await streaming(length)).get('/')).status).toBe(500);
  });

  it('is never sent beside a Transfer-Encoding', async () => {
    const app = await serve(
      servlets({ '/*': (_request, response) => response.setHeader('Transfer-Encoding', 'chunked') }),
    );
    expect((await app.get('/')).headers).not.toHaveProperty('transfer-encoding');
  });
});

describe('an endless body', () => {
  it.each(['text/plain', 'text/event-stream'])('of %s stops if its client never reads', async (type) => {
    const stops = [];
    const client = await wire((await serve(servlets({ '/*': endless(stops, type) }), IMPATIENT)).server.port);
    client.socket.pause().write(head('GET', '/'));
    await until(() => stops.length > 0);
    expect(stops).toEqual(['WEBMVC_CLIENT_LEFT']);
  });

  it('stops after the headers of a HEAD request', async () => {
    const stops = [];
    const app = await serve(servlets({ '/*': endless(stops) }));
    expect((await app.request('HEAD', '/')).status).toBe(200);
    expect([stops, app.logs]).toEqual([['WEBMVC_CLIENT_LEFT'], []]);
  });

  it('stops if its client leaves while it waits its turn in a pipeline', async () => {
    const stops = [];
    const client = await wire((await serve(servlets({ '/*': endless(stops) }))).server.port);
    client.send(head('GET', '/') + head('GET', '/'));
    await client.receive('xxx');
    client.socket.destroy();
    await until(() => stops.length === 2);
    expect(stops).toEqual(['WEBMVC_CLIENT_LEFT', 'WEBMVC_CLIENT_LEFT']);
  });
});

describe('a response that stands still', () => {
  const flushThen = (type, rest) => async (_request, response) => {
    response.setContentType(type);
    await response.flushBuffer();
    await rest(response);
  };
  const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

  it('is cut if it was ended, and its client never reads', async () => {
    let socket;
    const service = (request, response) => {
      ({ socket } = request.getNativeRequest());
      response.write(Buffer.alloc(32 * 1024 * 1024));
    };
    const client = await wire((await serve(servlets({ '/*': service }), IMPATIENT)).server.port);
    client.socket.pause().write(head('GET', '/'));
    await until(() => socket?.destroyed);
    expect(socket.destroyed).toBe(true);
  });

  it('is cut if the application hangs after a flush', async () => {
    const app = await serve(servlets({ '/*': flushThen('text/plain', never) }), IMPATIENT);
    await expect(app.get('/')).rejects.toThrow();
    expect(codesIn(app)).toEqual(['WEBMVC_LIMIT_EXCEEDED']);
  });

  it('may be an event stream with nothing to say', async () => {
    const service = flushThen('text/event-stream', (response) => pause(600).then(() => response.write('data:\n\n')));
    expect((await (await serve(servlets({ '/*': service }), IMPATIENT)).get('/')).text).toBe('data:\n\n');
  });

  it('may take longer than the limit while it keeps moving', async () => {
    const service = flushThen('text/plain', async (response) => {
      for (let count = 0; count < 30; count++)
        await pause(20).then(() => (response.write('.'), response.flushBuffer()));
    });
    expect((await (await serve(servlets({ '/*': service }), IMPATIENT)).get('/')).text).toHaveLength(30);
  });
});

describe('a pipe', () => {
  it('releases its source if the client has left before it began', async () => {
    const source = new Readable({ read() {} });
    const service = async (request, response) => {
      const stream = response.getOutputStream();
      request.getNativeRequest().socket.destroy();
      await new Promise((resolve) => stream.on('close', resolve));
      source.pipe(stream);
    };
    await expect((await serve(servlets({ '/*': service }))).get('/')).rejects.toThrow();
    await until(() => source.destroyed);
  });
});

describe('a failure', () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const unreadable = Object.defineProperty(new Error(), 'cause', { get: () => JSON.parse('') });

  it.each([
    ['a value that cannot be looked at', revoked.proxy],
    ['an error with a bad header', new ErrorResponseException(400, 'x', { headers: { 'a b': 'c' } })],
  ])('is a 500 for %s', async (_what, thrown) => {
    const app = await serve(servlets({ '/*': () => Promise.reject(thrown) }));
    expect((await app.get('/')).status).toBe(500);
  });

  it('that cannot even be reported cuts the connection', async () => {
    const app = await serve(servlets({ '/*': () => Promise.reject(unreadable) }));
    await expect(app.get('/x')).rejects.toThrow();
    expect(app.logs).toMatchObject([{ message: 'GET /x could not be answered' }]);
  });

  it('stays on one line in any logger', async () => {
    const app = await serve(
      servlets({ '/*': (request, response) => response.sendError(500, request.getParameter('q')) }),
    );
    await app.get('/?q=a%0D%0AERROR+forged%E2%80%A8');
    expect(app.logs).toMatchObject([{ message: 'GET / failed with 500: a\\u000d\\u000aERROR forged\\u2028' }]);
  });
});

describe("the container's own answers", () => {
  it("add the root's slash under a proxy's prefix", async () => {
    const filter = new ForwardedHeaderFilter({ trustedProxies: ['loopback'] });
    const app = await serve(servlets({}, withFilter(filter)), { contextPath: '/shop' });
    expect((await app.get('/shop?a=1', { 'x-forwarded-prefix': '/store' })).headers.location).toBe('/store/?a=1');
  });

  it.each([false, true])("refuse a large form with the filters' headers, when one reads it: %s", async (reads) => {
    const seen = [];
    const doFilter = (request, response, chain) => {
      response.setHeader('Access-Control-Allow-Origin', '*');
      if (reads) seen.push(request.getParameter('token'));
      return chain.doFilter(request, response);
    };
    const application = servlets({ '/*': () => void seen.push('servlet') }, withFilter({ doFilter }));
    const app = await serve(application, { limits: { bodySize: 4 } });
    expect(await app.postForm('/', 'token=1')).toMatchObject({
      status: 413,
      headers: { 'access-control-allow-origin': '*' },
    });
    expect(seen).toEqual([]);
  });
});

describe('a response wrapper', () => {
  class Shouting extends HttpServletResponseWrapper {
    write(chunk) {
      super.write(typeof chunk === 'string' ? chunk.toUpperCase() : chunk);
    }
  }
  const doFilter = async (request, response, chain) => {
    response.setCharacterEncoding('ISO-8859-1');
    await chain.doFilter(request, new Shouting(response));
    response.write('!');
  };
  const wrapped = (service) =>
    serve(
      servlets({ '/': service, '/target': (_request, response) => response.write('target') }, withFilter({ doFilter })),
    );

  it('keeps a charset that was set before it', async () => {
    const app = await wrapped((_request, response) => response.setContentType('text/plain'));
    expect((await app.get('/')).headers['content-type']).toBe('text/plain;charset=ISO-8859-1');
  });

  it('drops what is written after a forward, but not what its filter adds', async () => {
    const app = await wrapped(async (request, response) => {
      await request.getRequestDispatcher('/target').forward(request, response);
      response.write('late');
    });
    expect((await app.get('/')).text).toBe('TARGET!');
  });

  it('has a new stream after resetBuffer', async () => {
    const app = await wrapped((_request, response) => {
      response.getOutputStream().destroy();
      response.resetBuffer();
      response.getOutputStream().write('again');
    });
    expect((await app.get('/')).text).toBe('again!');
  });
});
