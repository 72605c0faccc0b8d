import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Configuration, Controller, EnableWebMvc, GetMapping, ResponseStatusException } from '../index';
import { folderWith } from '../resource/fixtures/web-root';
import { serve } from '../test-support/serve';
import { calls, shop, webRoot } from './diagnosis/fixtures/shop';

const HTML = { accept: 'text/html' };

@Controller
class Pages {
  @GetMapping('/broken') broken() {
    throw new Error('<b>outer</b>', { cause: new RangeError('inner') });
  }

  @GetMapping('/gone') gone() {
    throw new ResponseStatusException(404, 'No such thing.');
  }

  @GetMapping('/page') page() {
    return 'page';
  }
}

afterEach(() => jest.restoreAllMocks());

describe('the switch', () => {
  it.each([
    [{}, {}, false],
    [{}, { NODE_ENV: 'development' }, false],
    [{}, { WEBMVC_DEVELOPMENT: '0' }, false],
    [{}, { WEBMVC_DEVELOPMENT: '1' }, true],
    [{ development: true }, {}, true],
    [{ development: false }, { WEBMVC_DEVELOPMENT: '1' }, false],
  ])('with %j and %j is %s', async (options, env, isOn) => {
    jest.replaceProperty(process, 'env', env);
    const app = await serve(Pages, options);
    expect(app.logs.some(({ message }) => message.includes('Development mode is on'))).toBe(isOn);
    expect((await app.get('/broken')).text.includes('outer')).toBe(isOn);
    expect((await app.get('/broken/')).text.includes('Pages.broken')).toBe(isOn);
  });

  it('does not guess at another value', async () => {
    jest.replaceProperty(process, 'env', { WEBMVC_DEVELOPMENT: 'nope' });
    await expect(serve(Pages)).rejects.toThrow(/WEBMVC_BAD_OPTION.*'nope'/);
  });
});

describe('error pages', () => {
  const start = (application) => serve(application, { development: true, webRoot });

  it('explain a 404, as a page and as a problem document', async () => {
    const app = await start(shop);
    const page = await app.get('/orders/7', HTML);
    expect(page.status).toBe(404);
    expect(page.text).toMatch(/<pre>[^<]*Orders\.show\s+the \/app prefix is missing/);
    expect((await app.get('/orders/7')).json()).toMatchObject({
      status: 404,
      explanation: { servlet: { name: 'default' }, nearMisses: [{ suggestion: '/app/orders/7' }] },
    });
  });

  it('explain a 405, 406 and 415, and keep their headers', async () => {
    const app = await start(shop);
    const wrongMethod = await app.request('DELETE', '/app/orders/7', { headers: HTML });
    expect([wrongMethod.status, wrongMethod.headers.allow]).toEqual([405, 'GET, HEAD, OPTIONS']);
    expect(wrongMethod.text).toContain('wrong method');
    expect((await app.get('/app/orders/7/invoice', HTML)).text).toContain('unmet produces');
    expect((await app.postForm('/app/orders', 'a=1', HTML)).text).toContain('unmet consumes');
  });

  it('count the fields of a posted form as parameters', async () => {
    const app = await start(shop);
    const { explanation } = (await app.postForm('/app/orders/7/cancel/', 'confirm=yes')).json();
    expect(explanation.nearMisses[0].reasons).toEqual([expect.stringContaining('trailing slash')]);
  });

  it('run no filter a second time', async () => {
    const app = await start(shop);
    calls.length = 0;
    await app.get('/orders/7');
    expect(calls).toEqual(['filter']);
  });

  it('say so if the handler was found, and itself answered 404', async () => {
    const { text } = await (await start(Pages)).get('/gone', HTML);
    expect(text).toMatch(/No such thing[^]*goes to Pages\.gone[^]*the 404 came later/);
  });

  it('show the stack of a 500 and of its causes', async () => {
    const app = await start(Pages);
    expect((await app.get('/broken', HTML)).text).toMatch(/at Pages\.broken [^]*Caused by: RangeError: inner/);
    expect((await app.get('/broken')).json().stack).toContain('Error: <b>outer</b>');
  });

  it("keep errors' and clients' text as text", async () => {
    expect((await (await start(Pages)).get('/broken', HTML)).text).toContain('&lt;b&gt;outer');
    const { text } = await (await start(shop)).get('/app/orders/%3Cb%3E/invoice?<b>', { accept: 'text/html;a="<b>"' });
    expect(text).toContain('/orders/&lt;b&gt;/invoice');
    expect(text).not.toContain('<b>');
  });

  it("give way to the application's own", async () => {
    const app = await start([shop, { onStartup: (context) => context.addErrorPage(404, '/robots.txt') }]);
    expect(await app.get('/orders/7', HTML)).toMatchObject({ status: 404, text: 'robots' });
  });
});

describe('a changed template', () => {
  it.each([
    ['shows in development mode', true, undefined, 'new'],
    ['does not show outside it', false, undefined, 'old'],
    ['does not show if the application asked for caching', true, true, 'old'],
  ])('%s', async (_, development, cache, expected) => {
    @Configuration
    @EnableWebMvc
    class Config {
      configureViewResolvers(registry) {
        const handlebars = registry.handlebars();
        if (cache !== undefined) handlebars.cache(cache);
      }
    }
    const root = folderWith({ 'WEB-INF/views/page.hbs': 'old' });
    const app = await serve([Config, Pages], { development, webRoot: root });
    await app.get('/page');
    writeFileSync(join(root, 'WEB-INF/views/page.hbs'), 'new');
    expect((await app.get('/page')).text).toBe(expected);
  });

  it('shows where a forward leads to it', async () => {
    const root = folderWith({ 'WEB-INF/404.hbs': 'old' });
    const onStartup = (context) => context.addErrorPage(404, '/WEB-INF/404.hbs');
    const app = await serve({ onStartup }, { development: true, webRoot: root });
    await app.get('/none');
    writeFileSync(join(root, 'WEB-INF/404.hbs'), 'new');
    expect((await app.get('/none')).text).toBe('new');
  });
});
