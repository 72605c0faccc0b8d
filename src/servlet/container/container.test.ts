import { Readable } from 'node:stream';
import { Client } from 'undici';
import {
  Cookie,
  DispatcherType,
  HttpServlet,
  HttpServletRequestWrapper,
  RequestDispatcher,
  ResponseStatusException,
  startServer,
} from '../../index';
import { serve, until } from '../../test-support/serve';

const tick = () => new Promise((resolve) => setImmediate(resolve));

/** One servlet for each pattern. `more` adds filters and the like. */
const application = (servlets, more = (_context) => {}) => ({
  onStartup(context) {
    for (const [pattern, service] of Object.entries(servlets))
      context.addServlet(pattern, { service }).addMapping(pattern);
    more(context);
  },
});

const echo = (name) => (request, response) =>
  response.write(JSON.stringify([name, request.getServletPath(), request.getPathInfo()]));

describe('servlet mappings', () => {
  let app;
  beforeAll(async () => {
    const patterns = ['/', '*.do', '/a/*', '/a/b/*', '/a/exact'];
    app = await serve(application(Object.fromEntries(patterns.map((each) => [each, echo(each)]))), {
      contextPath: '/ctx',
    });
  });

  it.each([
    ['/ctx/a/exact', ['/a/exact', '/a/exact', null]],
    ['/ctx/a/b/c.do', ['/a/b/*', '/a/b', '/c.do']],
    ['/ctx/a', ['/a/*', '/a', null]],
    ['/ctx/ab.do', ['*.do', '/ab.do', null]],
    ['/ctx/ab', ['/', '/ab', null]],
    ['/ctx//x/../%61;p=1/./c%20d', ['/a/*', '/a', '/c d']],
  ])('give %s to the exact, the longest prefix, the extension, then the default', async (path, expected) => {
    expect((await app.get(path)).json()).toEqual(expected);
  });

  it.each([
    '/WEB-INF/x',
    '/web-inf',
    '/META-INF/x',
    '/%57EB-INF/x',
    '/a/../WEB-INF/x.do',
    '//WEB-INF;x/y',
    '/WEB-INF./x',
  ])('never let a client reach %s', async (path) => expect((await app.get(`/ctx${path}`)).status).toBe(404));

  it('redirect the bare context path, and serve nothing outside it', async () => {
    expect((await app.get('/ctx?a=1')).headers.location).toBe('/ctx/?a=1');
    expect((await app.get('/ctxa/a')).status).toBe(404);
  });
});

describe('the life of an application', () => {
  const part = (log, name, more) => ({
    async init() {
      await tick();
      log.push(`+${name}`);
    },
    destroy: () => void log.push(`-${name}`),
    ...more,
  });
  const recording = (log, last = (_context) => {}) => ({
    onStartup(context) {
      context.addServlet('lazy', part(log, 'lazy', { service() {} }));
      context.addServlet('second', part(log, 'second', { service() {} })).setLoadOnStartup(2);
      context.addServlet('first', part(log, 'first', { service() {} })).setLoadOnStartup(1);
      context.addFilter('filter', part(log, 'filter', { doFilter() {} }));
      context.addListener({
        contextInitialized: () => log.push('+listener'),
        contextDestroyed: () => log.push('-listener'),
      });
      last(context);
    },
  });
  const STARTS = ['+listener', '+filter', '+first', '+second', '+lazy'];
  const STOPS = ['-lazy', '-second', '-first', '-filter', '-listener'];

  it('starts everything in order before the port opens, and stops it in reverse', async () => {
    const log = [];
    const app = await serve(recording(log));
    expect(log).toEqual(STARTS);
    await app.close();
    expect(log).toEqual([...STARTS, ...STOPS]);
  });

  it('stops what it had started when the port is taken', async () => {
    const { port } = (await serve(application({}))).server;
    const log = [];
    await expect(startServer(recording(log), { port })).rejects.toThrow(
      `WEBMVC_PORT_TAKEN: The port at 127.0.0.1:${port}`,
    );
    expect(log).toEqual([...STARTS, ...STOPS]);
  });

  it.each([
    ['WEBMVC_BAD_URL_PATTERN', (context) => context.addServlet('x', { service() {} }).addMapping('/a/**')],
    ['WEBMVC_DUPLICATE_SERVLET_MAPPING', (context) => context.addServlet('x', { service() {} }).addMapping('/a/*')],
    ['WEBMVC_DUPLICATE_REGISTRATION', (context) => context.addServlet('/a/*', { service() {} })],
    ['WEBMVC_WRONG_COMPONENT', (context) => context.addFilter('x', { dofilter() {} })],
    [
      'WEBMVC_UNKNOWN_SERVLET',
      (context) => context.addFilter('x', { doFilter() {} }).addMappingForServletNames(null, true, 'nope'),
    ],
  ])('refuses to start with %s', async (code, mistake) => {
    await expect(serve(application({ '/a/*': echo('a') }, mistake))).rejects.toMatchObject({ code });
  });

  it.each([
    { port: 70_000 },
    { contextPath: 'shop' },
    { webRoot: '/no/such/folder' },
    { limits: { bodysize: 1 } },
    { limits: { bodySize: 0 } },
  ])('refuses the option %j', async (options) =>
    expect(serve(application({}), options)).rejects.toMatchObject({ code: 'WEBMVC_BAD_OPTION' }),
  );
});

describe('an HttpServlet', () => {
  class Greeter extends HttpServlet {
    override init() {
      this.greeting = this.getInitParameter('greeting');
    }
    override doGet(_request, response) {
      response.getWriter().print(`${this.greeting} from ${this.getServletName()}`);
    }
  }

  it('answers the methods that it has, HEAD and OPTIONS', async () => {
    const app = await serve({
      onStartup: (context) => context.addServlet('g', Greeter).setInitParameter('greeting', 'hi').addMapping('/'),
    });
    expect((await app.get('/')).text).toBe('hi from g');
    expect(await app.request('HEAD', '/')).toMatchObject({ text: '', headers: { 'content-length': '9' } });
    expect(await app.request('OPTIONS', '/')).toMatchObject({ status: 200, headers: { allow: 'GET, HEAD, OPTIONS' } });
    expect((await app.request('PATCH', '/')).status).toBe(501);
    expect(await app.request('PUT', '/')).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD, OPTIONS' } });
  });
});

describe('filters', () => {
  const marker = (name) => ({
    doFilter(request, response, chain) {
      response.write(`${name} `);
      return chain.doFilter(request, response);
    },
  });

  it('run by URL first, then by servlet name, for their dispatcher types', async () => {
    const servlets = {
      '/outer': (request, response) => request.getRequestDispatcher('inner').include(request, response),
      '/inner': () => {},
    };
    const app = await serve(
      application(servlets, (context) => {
        context.addFilter('named', marker('named')).addMappingForServletNames(null, false, '/outer');
        context.addFilter('after', marker('after')).addMappingForUrlPatterns(null, true, '/*');
        context.addFilter('before', marker('before')).addMappingForUrlPatterns(null, false, '/*', '/outer');
        context
          .addFilter('included', marker('included'))
          .addMappingForUrlPatterns([DispatcherType.INCLUDE], true, '/*');
      }),
    );
    expect((await app.get('/outer')).text).toBe('before after named included ');
  });

  it('can wrap the request, and the wrapper lasts through a forward', async () => {
    class Renaming extends HttpServletRequestWrapper {
      override getHeader(name) {
        return name === 'x-user' ? 'ada' : super.getHeader(name);
      }
    }
    const servlets = {
      '/a': (request, response) => request.getRequestDispatcher('/b').forward(request, response),
      '/b': (request, response) => response.write(request.getHeader('x-user')),
    };
    const wrap = { doFilter: (request, response, chain) => chain.doFilter(new Renaming(request), response) };
    const app = await serve(
      application(servlets, (context) => context.addFilter('w', wrap).addMappingForUrlPatterns(null, true, '/*')),
    );
    expect((await app.get('/a')).text).toBe('ada');
  });

  describe('around a slow servlet', () => {
    const slow = async (request, response) => {
      await tick();
      if (request.getParameter('fail')) throw new Error('late');
      response.write('done');
    };
    const guardedBy = (doFilter) =>
      serve(
        application({ '/': slow }, (context) =>
          context.addFilter('f', { doFilter }).addMappingForUrlPatterns(null, true, '/*'),
        ),
      );

    it('may forget to await the chain', async () => {
      const app = await guardedBy((request, response, chain) => void chain.doFilter(request, response));
      expect((await app.get('/')).text).toBe('done');
      expect((await app.get('/?fail=1')).status).toBe(500);
    });

    it('may catch what the chain throws', async () => {
      const app = await guardedBy(async (request, response, chain) => {
        try {
          await chain.doFilter(request, response);
        } catch (error) {
          response.write(`caught ${error.message}`);
        }
      });
      expect(await app.get('/?fail=1')).toMatchObject({ status: 200, text: 'caught late' });
    });
  });
});

describe('a request dispatcher', () => {
  const describing = async (request, response) => {
    await tick();
    response.setStatus(202);
    const from = request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
    const included = request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH);
    response.write(`${request.getRequestURI()} ${request.getParameterValues('q')} ${from} ${included}`);
  };
  const calling = (how) => (request, response) => {
    response.write('[');
    request.getRequestDispatcher('/WEB-INF/t.x?q=inner')[how](request, response);
  };
  const loop = (request, response) => request.getRequestDispatcher('/loop').forward(request, response);
  const start = () =>
    serve(
      application({ '/forward': calling('forward'), '/include': calling('include'), '*.x': describing, '/loop': loop }),
    );

  it('forwards in place of what was written, awaited or not', async () => {
    expect(await (await start()).get('/forward?q=outer')).toMatchObject({
      status: 202,
      text: '/WEB-INF/t.x inner,outer /forward undefined',
    });
  });

  it('includes without letting the target change the status or the paths', async () => {
    expect(await (await start()).get('/include?q=outer')).toMatchObject({
      status: 200,
      text: '[/include inner,outer undefined /WEB-INF/t.x',
    });
  });

  it('ends a loop with a 500 that shows it in the log', async () => {
    const app = await start();
    expect((await app.get('/loop')).status).toBe(500);
    expect(app.logs[0].err.message).toMatch(/More than 20 nested.*\/loop -> \/loop/);
  });
});

describe('failures', () => {
  class Gone extends Error {}
  const servlets = {
    '/refuse': (_request, response) => response.sendError(403, 'No <b>entry</b>'),
    '/crash': (_request, response) => {
      response.setHeader('Cache-Control', 'max-age=60');
      response.setHeader('X-Frame-Options', 'DENY');
      throw new Error('secret');
    },
    '/gone': () => Promise.reject(new Error('outer', { cause: new Gone() })),
    '/status': () => Promise.reject(new ResponseStatusException(409, 'taken')),
    '/page/*': (request, response) =>
      response.write(
        `${request.getPathInfo()} ${request.getMethod()} ${request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI)}`,
      ),
  };

  it('name the cause of a 4xx, as escaped HTML or as a problem', async () => {
    const app = await serve(application(servlets));
    expect((await app.get('/refuse', { accept: 'text/html' })).text).toContain('<p>No &lt;b&gt;entry&lt;/b&gt;</p>');
    const reply = await app.get('/status');
    expect(reply.headers['content-type']).toBe('application/problem+json');
    expect(reply.json()).toEqual({
      type: 'about:blank',
      title: 'Conflict',
      status: 409,
      detail: 'taken',
      instance: '/status',
    });
  });

  it.each(['text/html', 'application/json'])('keep a 5xx for the log, and out of caches, for %s', async (accept) => {
    const app = await serve(application(servlets));
    const { status, text, headers } = await app.get('/crash', { accept });
    expect([status, headers['cache-control'], headers['x-frame-options']]).toEqual([500, undefined, 'DENY']);
    expect(text).not.toContain('secret');
    expect(app.logs).toMatchObject([
      { level: 'error', message: 'GET /crash failed with 500', err: { message: 'secret' } },
    ]);
  });

  it("go to the application's pages, by class, status or default", async () => {
    const app = await serve(
      application(servlets, (context) => {
        context.addErrorPage(Gone, '/page/gone');
        context.addErrorPage(404, '/page/404');
        context.addErrorPage(409, '/crash');
        context.addErrorPage('/page/other');
      }),
    );
    expect(await app.get('/gone')).toMatchObject({ status: 500, text: '/gone GET /gone' });
    expect(await app.request('POST', '/page-less')).toMatchObject({ status: 404, text: '/404 GET /page-less' });
    expect(await app.get('/refuse')).toMatchObject({ status: 403, text: '/other GET /refuse' });
    expect((await app.get('/status')).json()).toMatchObject({ status: 409, detail: 'taken' });
  });

  it('cut the connection once the response has begun', async () => {
    const half = async (_request, response) => {
      response.write('half');
      await response.flushBuffer();
      throw new Error('late');
    };
    const app = await serve(application({ '/': half }));
    await expect(app.get('/')).rejects.toThrow(/closed|terminated/);
    expect(app.logs[0].err.message).toBe('late');
  });

  it('answer 503 for a servlet that never does', async () => {
    let signal;
    const hanging = (request) => new Promise(() => (signal = request.getSignal()));
    const app = await serve(application({ '/': hanging }), { limits: { requestTimeout: 40 } });
    expect((await app.get('/')).status).toBe(503);
    expect(signal.aborted).toBe(true);
  });
});

describe('requests and responses', () => {
  it('have query and form parameters, and still the raw body', async () => {
    const service = async (request, response) =>
      response.write(`${request.getParameterValues('a')} ${await request.readBytes()}`);
    const app = await serve(application({ '/': service }), { limits: { bodySize: 10 } });
    expect((await app.postForm('/?a=1', 'a=%C3%A9')).text).toBe('1,é a=%C3%A9');
    expect((await app.postForm('/', 'a=123456789')).json()).toMatchObject({
      status: 413,
      detail: expect.stringContaining('bodySize'),
    });
    expect((await app.postForm('/', Readable.from(['a=12345', '6789']))).status).toBe(413);
  });

  it("keep users' text from splitting a header, a cookie or a redirect", async () => {
    const service = (request, response) => {
      const text = request.getParameter('t');
      response.setHeader('X-Text', text);
      response.addCookie(new Cookie('c', text));
      response.sendRedirect(`/${text}`);
    };
    const { headers } = await (
      await serve(application({ '/': service }))
    ).get(`/?t=${encodeURIComponent('\\é\r\nX: 1')}`);
    expect(headers).toMatchObject({
      'x-text': '\\%C3%A9  X: 1',
      'set-cookie': 'c=%5C%C3%A9%0D%0AX%3A%201',
      location: '/%5C%C3%A9%0D%0AX:%201',
    });
  });

  it('write text in the declared charset', async () => {
    const service = (_request, response) => {
      response.setContentType('text/plain;charset=ISO-8859-1');
      response.getWriter().write('é');
    };
    expect([...(await (await serve(application({ '/': service }))).get('/')).bytes]).toEqual([0xe9]);
  });

  it('wait for a pipe that nobody awaits', async () => {
    const chunks = Array.from({ length: 40 }, () => Buffer.alloc(100_000, 'x'));
    const app = await serve(
      application({ '/': (_request, response) => void Readable.from(chunks).pipe(response.getOutputStream()) }),
    );
    expect((await app.get('/')).bytes.length).toBe(4_000_000);
  });

  it('release a piped source when the client leaves', async () => {
    const source = new Readable({ read() {} });
    source.push(Buffer.alloc(40_000));
    const app = await serve(application({ '/': (_request, response) => void source.pipe(response.getOutputStream()) }));
    const client = new Client(app.origin);
    (await client.request({ method: 'GET', path: '/' })).body.on('error', () => {});
    await client.destroy();
    await until(() => source.destroyed);
    expect(app.logs).toEqual([]);
  });
});
