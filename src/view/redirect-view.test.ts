import { ModelAndView, RedirectView, RequestContextUtils } from '../index';
import { site } from './fixtures/site';

async function redirect(view, model = {}, { path = '/go/7', contextPath = '/ctx' } = {}) {
  const app = await site({ contextPath, routes: { '/go/{id}': () => new ModelAndView(view, model) } });
  const { status, headers } = await app.get(contextPath + path);
  return status === 500 ? app.logs[0].err.message : `${status} ${headers.location}`;
}

describe('a redirect', () => {
  test.each([
    ['/there', '/ctx/there'],
    ['sibling?x=1#top', 'sibling?x=1#top'],
    ['https://example.org/a', 'https://example.org/a'],
    ['/items/{id}', '/ctx/items/7'],
    ['/bücher', '/ctx/b%C3%BCcher'],
  ])('to %s leads to %s', async (target, location) => {
    expect(await redirect(`redirect:${target}`)).toBe(`302 ${location}`);
  });

  test('takes a variable from the model before the path, and leaves it out of the query', async () => {
    expect(await redirect('redirect:/items/{id}#end', { id: 'a/b?c', q: 'é &=' })).toBe(
      '302 /ctx/items/a%2Fb%3Fc?q=%C3%A9+%26%3D#end',
    );
  });

  test('lets no variable add a parameter or change the host', async () => {
    expect(await redirect('redirect:/s?q={q}', { q: 'a&b=c' })).toBe('302 /ctx/s?q=a%26b%3Dc');
    expect(await redirect('redirect:https://{shop}.example/{shop}', { shop: 'a@b' })).toBe(
      '302 https://a%40b.example/a@b',
    );
  });

  test('sends only simple values, and lists of them, as parameters', async () => {
    const model = { n: 1, tags: ['a', 'b'], user: { secret: 1 }, rows: [{}], none: null };
    expect(await redirect('redirect:/a?x=1', model)).toBe('302 /ctx/a?x=1&n=1&tags=a&tags=b');
  });

  test.each([
    ['//other.example', {}, '/other.example'],
    ['/\\other.example', {}, '/other.example'],
    ['/{a}/other.example', { a: '' }, '/other.example'],
    ['/{a}', { a: '/other.example' }, '/%2Fother.example'],
    ['{a}', { a: 'https://other.example' }, 'https%3A%2F%2Fother.example'],
    ['{a}://other.example', { a: 'https' }, './https://other.example'],
    ['/\t/other.example', {}, '/%09/other.example'],
  ])('to %j with %j stays on this server', async (target, model, location) => {
    expect(await redirect(`redirect:${target}`, model, { contextPath: '' })).toBe(`302 ${location}`);
  });

  test('names a variable that has no value', async () => {
    expect(await redirect('redirect:/a/{constructor}')).toMatch(/WEBMVC_MISSING_URI_VARIABLE.*\{constructor\}/);
  });

  test('can keep the query, and have a status of its own', async () => {
    const view = new RedirectView('/done#x');
    view.setPropagateQueryParams(true);
    view.setStatusCode(308);
    expect(await redirect(view, { b: 2 }, { path: '/go/7?a=%C3%A9' })).toBe('308 /done?a=%C3%A9&b=2#x');
    expect(await redirect(new RedirectView('/done', true, false, false), { b: 2 })).toBe('303 /ctx/done');
  });

  test('saves the flash map for its target', async () => {
    const saved = [];
    const flashMapManager = { retrieveAndUpdate() {}, saveOutputFlashMap: async (map) => void saved.push(map) };
    const save = (request) => {
      RequestContextUtils.getOutputFlashMap(request).put('notice', 'saved');
      return new ModelAndView('redirect:/list', { page: 2 });
    };
    const app = await site({ beans: { flashMapManager }, routes: { '/save': save } });
    expect((await app.get('/save')).status).toBe(302);
    expect(saved[0].getTargetRequestPath()).toBe('/list');
    expect(saved[0].getTargetRequestParams().getFirst('page')).toBe('2');
  });
});
