import { AnnotationConfigWebApplicationContext, Configuration, DispatcherServlet, EnableWebMvc } from '../index';
import { serve } from '../test-support/serve';
import { folderWith, openFilesIn } from './fixtures/web-root';

const webRoot = folderWith({
  'index.html': 'home',
  'robots.txt': 'robots',
  'large.txt': 'x'.repeat(300_000),
  'docs/index.htm': 'docs',
  'bare/a.txt': 'a',
  'a b%/index.html': 'odd',
  'example.com/index.html': 'folder',
  'WEB-INF/private.txt': 'private',
  'WEB-INF/404.html': 'sorry',
  'app/a.txt': 'below app',
  'app/WEB-INF/private.txt': 'private',
});

@Configuration
@EnableWebMvc
class PassOn {
  configureDefaultServletHandling(configurer) {
    configurer.enable();
  }
}

function addDispatcher(context, mapping, config = PassOn) {
  context
    .addServlet('app', new DispatcherServlet(new AnnotationConfigWebApplicationContext(config)))
    .addMapping(mapping);
}

describe.each([
  ['the default servlet', () => {}],
  ['a dispatcher on / that passes on to it', (context) => addDispatcher(context, '/')],
])('%s', (_, setUp) => {
  const start = (more = () => {}, options = {}) =>
    serve({ onStartup: (context) => void [setUp(context), more(context)] }, { webRoot, ...options });
  const withServlet = (service) => start((context) => context.addServlet('own', { service }).addMapping('/own'));
  const withFilter = (doFilter, ...patterns) =>
    start((context) => context.addFilter('guard', { doFilter }).addMappingForUrlPatterns(null, true, ...patterns));

  it('serves the web root, with validators and ranges', async () => {
    const app = await start();
    const { text, headers } = await app.get('/robots.txt');
    expect([text, headers['content-type']]).toEqual(['robots', 'text/plain;charset=UTF-8']);
    expect((await app.get('/robots.txt', { 'if-none-match': headers.etag })).status).toBe(304);
    expect((await app.get('/robots.txt', { 'if-match': headers.etag, range: 'bytes=0-2' })).text).toBe('rob');
    expect((await app.get('/robots.txt', { 'if-match': '"other"' })).status).toBe(412);
  });

  it('takes If-None-Match: * for a match, and passes over a range of a HEAD or in another unit', async () => {
    const app = await start();
    expect((await app.get('/robots.txt', { 'if-none-match': '*' })).status).toBe(304);
    expect((await app.request('HEAD', '/robots.txt', { headers: { range: 'bytes=0-2' } })).status).toBe(200);
    expect((await app.get('/robots.txt', { range: 'lines=0-2' })).text).toBe('robots');
    expect((await app.get('/robots.txt', { range: 'junk' })).status).toBe(416);
  });

  it('serves nothing without a web root', async () => {
    const app = await start(undefined, { webRoot: undefined });
    for (const path of ['/', '/package.json', '/src']) expect((await app.get(path)).status).toBe(404);
  });

  it('takes POST for GET, and changes nothing', async () => {
    const app = await start();
    expect((await app.postForm('/robots.txt', 'a=1')).text).toBe('robots');
    expect((await app.request('OPTIONS', '/robots.txt')).headers.allow).toBe('GET, HEAD, POST, OPTIONS');
    for (const method of ['PUT', 'DELETE']) expect((await app.request(method, '/robots.txt')).status).toBe(405);
    expect((await app.request('PATCH', '/robots.txt')).status).toBe(501);
  });

  it('shows the first welcome file of a folder, and never a listing', async () => {
    const app = await start();
    expect((await app.get('/')).text).toBe('home');
    expect((await app.get('/docs/')).text).toBe('docs');
    expect((await app.get('/a%20b%25/')).text).toBe('odd');
    for (const path of ['/bare/', '/none/', '/large.txt/']) expect((await app.get(path)).status).toBe(404);
    expect(openFilesIn(webRoot)).toEqual([]);
  });

  it('takes a servlet for a welcome file', async () => {
    const app = await start((context) => {
      context.setWelcomeFiles('index.do', 'index.html');
      context
        .addServlet('do', { service: (request, response) => response.write(request.getServletPath()) })
        .addMapping('*.do');
    });
    expect((await app.get('/bare/')).text).toBe('/bare/index.do');
    expect((await app.get('/')).text).toBe('home');
  });

  it.each(['/docs/index.htm', '*.htm', '/docs/*'])(
    'does not let a welcome file past a filter on %s',
    async (pattern) => {
      const app = await withFilter((_request, response) => response.sendError(403), pattern);
      expect((await app.get('/docs/')).status).toBe(403);
    },
  );

  it.each([
    ['*.htm', '/docs/index.htm'],
    ['/*', '/docs/'],
  ])('runs a filter on %s once for a welcome file', async (pattern, path) => {
    const seen = [];
    const app = await withFilter((request, response, chain) => {
      seen.push(request.getServletPath());
      return chain.doFilter(request, response);
    }, pattern);
    expect([(await app.get('/docs/')).text, seen]).toEqual(['docs', [path]]);
  });

  it.each([
    ['', '/docs?a=%20', '/docs/?a=%20'],
    ['', '//example.com', '/example.com/'],
    ['', '//other.example/../docs', '/docs/'],
    ['/ctx', '/ctx/a%20b%25', '/ctx/a%20b%25/'],
  ])('under "%s" redirects the folder %s to %s', async (contextPath, path, location) => {
    const { status, headers } = await (await start(undefined, { contextPath })).get(path);
    expect([status, headers.location]).toEqual([302, location]);
  });

  it('keeps clients out of WEB-INF, even after a forward has read from it', async () => {
    const app = await withServlet((request, response) =>
      request.getRequestDispatcher('/app/WEB-INF/private.txt').forward(request, response),
    );
    expect((await app.request('DELETE', '/own')).text).toBe('private');
    for (const path of ['/WEB-INF/private.txt', '/app/WEB-INF/private.txt', '/app/WEB-INF']) {
      expect((await app.get(path)).status).toBe(404);
    }
  });

  it('includes whole files, whatever the conditions and ranges of the request', async () => {
    const app = await withServlet(async (request, response) => {
      response.write('<');
      for (const path of ['/WEB-INF/private.txt', '/large.txt', '/docs/']) {
        await request.getRequestDispatcher(path).include(request, response);
      }
      response.write('>');
    });
    const reply = await app.get('/own', { range: 'bytes=0-0', 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' });
    expect([reply.status, reply.text.replace('x'.repeat(300_000), '…')]).toEqual([200, '<private…docs>']);
  });

  it('tells the log, not the client, where a forward went astray', async () => {
    const app = await withServlet((request, response) =>
      request.getRequestDispatcher('/WEB-INF/none.html').forward(request, response),
    );
    const reply = await app.get('/own');
    expect([reply.status, reply.text.includes('WEB-INF')]).toEqual([404, false]);
    expect(app.logs[0].message).toContain('/WEB-INF/none.html');
  });

  it('serves an error page under the status of the error', async () => {
    const app = await start((context) => context.addErrorPage(404, '/WEB-INF/404.html'));
    const reply = await app.get('/none', { range: 'bytes=0-0', 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' });
    expect([reply.status, reply.text, reply.headers.etag]).toEqual([404, 'sorry', undefined]);
  });
});

it('serves the whole path for a dispatcher on /app/*, and no WEB-INF', async () => {
  const app = await serve({ onStartup: (context) => addDispatcher(context, '/app/*') }, { webRoot });
  expect((await app.get('/app/a.txt')).text).toBe('below app');
  expect((await app.get('/app/WEB-INF/private.txt')).status).toBe(404);
});

it('refuses to start if no servlet has the name that was enabled', async () => {
  @Configuration
  @EnableWebMvc
  class Misnamed {
    configureDefaultServletHandling(configurer) {
      configurer.enable('files');
    }
  }
  await expect(serve(Misnamed)).rejects.toThrow('WEBMVC_NO_DEFAULT_SERVLET');
});
