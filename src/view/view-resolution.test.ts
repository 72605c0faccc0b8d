import {
  AbstractUrlBasedView,
  ContentNegotiatingViewResolver,
  BeanPropertyBindingResult,
  InternalResourceViewResolver,
  MappingJackson2JsonView,
  ModelAndView,
  UrlBasedViewResolver,
} from '../index';
import { addEchoServlet, site } from './fixtures/site';

const named = { '/show': (request) => new ModelAndView(request.getParameter('view'), { name: 'Ada' }) };
const show = (app, view, headers = {}) => app.get(`/show?view=${encodeURIComponent(view)}`, headers);
const echoViews = (registry) => registry.viewResolver(new InternalResourceViewResolver('/WEB-INF/v/', '.echo'));
const echoSite = (settings) => site({ routes: named, views: echoViews, onStartup: addEchoServlet, ...settings });

describe('InternalResourceViewResolver', () => {
  test('forwards, with the model as request attributes', async () => {
    const app = await echoSite();
    expect((await show(app, 'a/b')).text).toBe('FORWARD /WEB-INF/v/a/b.echo Ada');
    expect((await show(app, 'forward:/x.echo')).text).toBe('FORWARD /x.echo Ada');
  });

  test('includes when the response has begun, or inside an include', async () => {
    const routes = {
      ...named,
      '/begun': async (_, response) => {
        response.write('[');
        await response.flushBuffer();
        return new ModelAndView('late');
      },
      '/outer': async (request, response) => {
        response.write('[');
        await request.getRequestDispatcher('/show?view=inner').include(request, response);
        response.write(']');
      },
    };
    const app = await echoSite({ routes });
    expect((await app.get('/begun')).text).toBe('[INCLUDE /WEB-INF/v/late.echo undefined');
    expect((await app.get('/outer')).text).toBe('[INCLUDE /WEB-INF/v/inner.echo Ada]');
  });

  test.each(['../x', 'a/../../x', '%2e%2e/x', '..\\x', 'x.txt?', 'x.txt;', 'x.txt#', 'x\0'])(
    'does not resolve %j, which could leave its folder',
    async (name) => {
      const app = await echoSite();
      expect((await show(app, name)).status).toBe(500);
      expect(app.logs[0].err.message).toMatch(/WEBMVC_VIEW_NOT_FOUND.*could leave/s);
    },
  );

  test('is the fallback of an application without resolvers, and explains a view that leads to itself', async () => {
    const app = await echoSite({ views() {} });
    expect((await show(app, '/x.echo?a=1')).text).toBe('FORWARD /x.echo Ada');
    expect((await show(app, 'show')).status).toBe(500);
    expect(app.logs[0].err.message).toMatch(/WEBMVC_CIRCULAR_VIEW.*@ResponseBody/);
  });

  test('is no fallback beside a resolver bean', async () => {
    const app = await echoSite({ views() {}, beans: { own: { resolveViewName: () => null } } });
    await show(app, '/x.echo');
    expect(app.logs[0].err.code).toBe('WEBMVC_VIEW_NOT_FOUND');
  });
});

describe('a view name from the URL', () => {
  const unnamed = { routes: { '/**': () => new ModelAndView() } };

  test('is the path without its outer slashes and extension', async () => {
    const app = await echoSite(unnamed);
    expect((await app.get('/v1.0/team.html')).text).toBe('FORWARD /WEB-INF/v/v1.0/team.echo undefined');
    expect((await app.get('/v1.0/caf%C3%A9/')).text).toBe('FORWARD /WEB-INF/v/v1.0/café.echo undefined');
  });

  test.each(['/redirect:other', '/forward:/WEB-INF/a.echo.x', '/%72edirect%3Ax', '/%252e%252e/x', '/a%3Fb'])(
    'is never made from %s',
    async (path) => {
      expect((await (await echoSite(unnamed)).get(path)).status).toBe(404);
    },
  );
});

describe('UrlBasedViewResolver', () => {
  let made = 0;
  class UrlView extends AbstractUrlBasedView {
    async checkResource() {
      made++;
      return !this.getUrl().includes('absent');
    }
    renderMergedOutputModel(model, request, response) {
      this.setResponseContentType(request, response);
      response.write(`${this.getUrl()} ${JSON.stringify(model)}`);
    }
  }
  const resolverWith = (configure) => {
    const resolver = new UrlBasedViewResolver();
    resolver.setViewClass(UrlView);
    resolver.setPrefix('/v/');
    configure(resolver);
    const views = (registry) => [registry.viewResolver(resolver), echoViews(registry)];
    return echoSite({ views });
  };

  test("makes an application's own views, with static attributes under the model", async () => {
    const app = await resolverWith((resolver) => {
      resolver.setAttributesMap({ name: 'nobody', site: 'shop' });
      resolver.setContentType('text/csv');
    });
    const reply = await show(app, 'a');
    expect([reply.headers['content-type'], reply.text]).toEqual(['text/csv', '/v/a {"name":"Ada","site":"shop"}']);
  });

  test('leaves other names, and views that do not exist, to the next resolver', async () => {
    const app = await resolverWith((resolver) => resolver.setViewNames('my*Report*', 'absent'));
    expect((await show(app, 'myBigReport')).text).toMatch('/v/myBigReport {');
    expect((await show(app, 'myList')).text).toMatch('FORWARD');
    expect((await show(app, 'absent')).text).toMatch('FORWARD');
  });

  test('remembers as many views as its limit allows', async () => {
    const app = await resolverWith((resolver) => resolver.setCacheLimit(2));
    made = 0;
    for (const name of ['a', 'a', 'b', 'a', 'c', 'a']) await show(app, name);
    expect(made).toBe(4);
  });

  test('stops the start without a view class', async () => {
    const views = (registry) => registry.viewResolver(new UrlBasedViewResolver());
    await expect(site({ views })).rejects.toThrow('WEBMVC_NO_VIEW_CLASS');
  });
});

test('BeanNameViewResolver finds View beans only, and a missing view names every place', async () => {
  const app = await site({
    routes: named,
    beans: { report: { render: (model, _, response) => response.write(model.name) }, clock: new Date() },
    views: (registry) => [registry.beanName(), registry.handlebars()],
  });
  expect((await show(app, 'report')).text).toBe('Ada');
  await show(app, 'clock');
  expect(app.logs[0].err.message).toMatch('a View bean named "clock", /WEB-INF/views/clock.hbs');
});

describe('content negotiation', () => {
  const files = { page: '<p>{{name}}</p>' };
  const views = (registry) => [registry.enableContentNegotiation(new MappingJackson2JsonView()), registry.handlebars()];

  test.each([
    ['*/*', '<p>Ada</p>'],
    ['text/html,application/json;q=0.9', '<p>Ada</p>'],
    ['text/html;q=0.1,application/json', '{"name":"Ada"}'],
    ['*/*,text/html;q=0', '{"name":"Ada"}'],
  ])('answers Accept: %s with %s', async (accept, text) => {
    const reply = await show(await site({ files, views, routes: named }), 'page', { accept });
    expect([reply.text, reply.headers.vary]).toEqual([text, 'Accept']);
  });

  test('answers 406 if no view fits, but redirects whatever is accepted', async () => {
    const app = await site({ files, views, routes: named });
    expect((await show(app, 'page', { accept: 'image/png' })).status).toBe(406);
    expect((await show(app, 'redirect:/x', { accept: 'application/json' })).status).toBe(302);
  });

  test('as a bean, draws on the other resolver beans', async () => {
    const negotiating = new ContentNegotiatingViewResolver();
    negotiating.setDefaultViews([new MappingJackson2JsonView()]);
    const app = await site({ files, routes: named, beans: { negotiating } });
    expect((await show(app, 'page', { accept: 'application/json' })).text).toBe('{"name":"Ada"}');
    expect((await show(app, 'page', { accept: 'image/png' })).text).toBe('<p>Ada</p>');
  });
});

describe('MappingJackson2JsonView', () => {
  const model = new BeanPropertyBindingResult({ id: 1n }, 'order').getModel();
  const get = async (view) => (await site({ routes: { '/': () => new ModelAndView(view, model) } })).get('/');

  test('renders the model without binding results, and forbids caching', async () => {
    const { text, headers } = await get(new MappingJackson2JsonView());
    expect(text).toBe('{"order":{"id":1}}');
    expect(headers).toMatchObject({ 'content-type': 'application/json', 'cache-control': 'no-store' });
  });

  test('can render one attribute as itself, and allow caching', async () => {
    const view = new MappingJackson2JsonView();
    view.setModelKey('order');
    view.setExtractValueFromSingleKeyModel(true);
    view.setDisableCaching(false);
    const { text, headers } = await get(view);
    expect([text, headers['cache-control']]).toEqual(['{"id":1}', undefined]);
  });
});

describe('view controllers', () => {
  test('render a view, redirect, or answer with a status', async () => {
    const viewControllers = (registry) => {
      registry.addViewController('/about/team');
      registry.addViewController('/tea').setStatusCode(418).setViewName('about/team');
      registry.addStatusController('/retired', 410);
      registry.addRedirectViewController('/old/{id}', '/new/{id}').setStatusCode(301).setKeepQueryParams(true);
    };
    const app = await site({ files: { 'about/team': 'Team' }, viewControllers, contextPath: '/ctx' });
    expect(await app.get('/ctx/about/team')).toMatchObject({ status: 200, text: 'Team' });
    expect(await app.get('/ctx/tea')).toMatchObject({ status: 418, text: 'Team' });
    expect(await app.get('/ctx/retired')).toMatchObject({ status: 410, text: '' });
    expect(await app.get('/ctx/old/a%20b?x=1')).toMatchObject({
      status: 301,
      headers: { location: '/ctx/new/a%20b?x=1' },
    });
  });

  test.each([
    ['/a', '/a'],
    ['/a/{x}', '/a/{y}'],
  ])('for both %s and %s stop the start', async (...paths) => {
    const viewControllers = (registry) => paths.forEach((path) => registry.addViewController(path));
    await expect(site({ viewControllers })).rejects.toThrow('WEBMVC_DUPLICATE_MAPPING');
  });
});
