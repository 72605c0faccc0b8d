import { setImmediate as nextTurn } from 'node:timers/promises';
import { dispatch, namingViews, saying } from '../dispatcher/fixtures/application';
import {
  AbstractController,
  CacheControl,
  HttpServlet,
  MappedInterceptor,
  ModelAndView,
  ParameterizableViewController,
  UrlFilenameViewController,
  WebContentInterceptor,
} from '../index';

const serving = (handler, path = '/') => dispatch({ [path]: handler, views: namingViews() });

describe('a Controller', () => {
  it('has answered by itself unless it returns a ModelAndView', async () => {
    const app = await serving({
      handleRequest: async (request, response) =>
        request.getQueryString() ? new ModelAndView('page', 201) : (response.write('own'), null),
    });
    expect(await app.get('/?view')).toMatchObject({ status: 201, text: 'view page' });
    expect(await app.get('/')).toMatchObject({ status: 200, text: 'own' });
  });

  it('is spared a request for what has not changed since its getLastModified', async () => {
    const app = await serving({ ...saying('news'), getLastModified: async () => new Date('2020-01-01T00:00:00.5Z') });
    const date = (await app.get('/')).headers['last-modified'];
    expect(date).toBe('Wed, 01 Jan 2020 00:00:00 GMT');
    expect((await app.get('/', { 'if-modified-since': date })).status).toBe(304);
    expect((await app.get('/', { 'if-modified-since': 'Tue, 31 Dec 2019 00:00:00 GMT' })).text).toBe('news');
  });
});

describe('an AbstractController', () => {
  class Page extends AbstractController {
    handleRequestInternal() {
      return new ModelAndView('page');
    }
  }

  it('takes GET, HEAD and POST, and says so', async () => {
    const app = await serving(new Page());
    const allow = 'GET, HEAD, POST, OPTIONS';
    expect((await app.request('POST', '/')).text).toBe('view page');
    expect(await app.request('PUT', '/')).toMatchObject({ status: 405, headers: { allow } });
    expect(await app.request('OPTIONS', '/')).toMatchObject({ status: 200, text: '', headers: { allow } });
  });

  it('can take every method', async () => {
    expect((await (await serving(new Page(false))).request('DELETE', '/')).status).toBe(200);
  });

  it.each([
    [60, 'max-age=60'],
    [0, 'no-store'],
    [-1, undefined],
  ])('turns setCacheSeconds(%i) into the header %s', async (seconds, header) => {
    const page = new Page();
    page.setCacheSeconds(seconds);
    page.setVaryByRequestHeaders('Cookie');
    const { headers } = await (await serving(page)).get('/');
    expect([headers['cache-control'], headers.vary]).toEqual([header, 'Cookie']);
  });
});

describe('a ParameterizableViewController', () => {
  it('renders its view, or that of the path, with its status', async () => {
    const controller = new ParameterizableViewController();
    const app = await serving(controller, '/help/**');
    expect((await app.get('/help/faq.html')).text).toBe('view help/faq');
    controller.setViewName('gone');
    controller.setStatusCode(410);
    expect(await app.get('/help/faq')).toMatchObject({ status: 410, text: 'view gone' });
    expect((await app.request('POST', '/help/faq')).status).toBe(405);
  });
});

describe('a UrlFilenameViewController', () => {
  it('names the view after what the wildcards match', async () => {
    const controller = new UrlFilenameViewController();
    controller.setPrefix('pages/');
    controller.setSuffix('-v2');
    const app = await dispatch({ '/help/**': controller, '/about.htm': controller, views: namingViews() });
    expect((await app.get('/help/v1.2/caf%C3%A9.html')).text).toBe('view pages/v1.2/café-v2');
    expect((await app.get('/about.htm')).text).toBe('view pages/about-v2');
  });

  it.each(['/redirect:x', '/forward:/WEB-INF/a', '/a/...html', '/a%3Fb', '/a%252Fb', '/'])(
    'finds no view for %s',
    async (path) => {
      expect((await (await serving(new UrlFilenameViewController(), '/**')).get(path)).status).toBe(404);
    },
  );
});

describe('a WebContentInterceptor', () => {
  it('checks the method, and caches by the most specific pattern', async () => {
    const interceptor = new WebContentInterceptor();
    interceptor.setSupportedMethods('GET');
    interceptor.setCacheSeconds(0);
    interceptor.addCacheMapping(CacheControl.noCache(), '/news/**');
    interceptor.addCacheMapping(CacheControl.empty(), '/news/live');
    const app = await dispatch({ '/**': saying('ok'), mapped: new MappedInterceptor(null, interceptor) });
    const replies = await Promise.all(['/a', '/news/old', '/news/live'].map((path) => app.get(path)));
    expect(replies.map(({ headers }) => headers['cache-control'])).toEqual(['no-store', 'no-cache', undefined]);
    expect((await app.request('POST', '/a')).status).toBe(405);
    expect((await app.request('OPTIONS', '/a')).text).toBe('ok');
  });
});

describe('a servlet as a handler', () => {
  it('is started once before the first request, and destroyed with its context', async () => {
    const events = [];
    class Legacy extends HttpServlet {
      async init() {
        events.push(await nextTurn(`init ${this.getServletName()}`));
      }
      doGet(_request, response) {
        response.write('legacy');
      }
      destroy() {
        events.push('destroy');
      }
    }
    const servlet = new Legacy();
    const app = await dispatch({ '/a': servlet, '/b': servlet });
    expect(events).toEqual(['init legacy']);
    expect((await app.get('/b')).text).toBe('legacy');
    await app.close();
    expect(events).toEqual(['init legacy', 'destroy']);
  });
});
