import { browser, gate, remoteStore, site, STORES } from '../servlet/session/fixtures/site';
import { DispatcherAttribute, RequestContextUtils } from '../spi/request-context-utils';
import { SessionFlashMapManager } from './session-flash-map-manager';

/** Every path shows its flash map, except that one with the parameter `to` leaves one. */
async function start(store, options = {}) {
  const manager = new SessionFlashMapManager();
  const handle = async (request, response) => {
    const input = await manager.retrieveAndUpdate(request, response);
    const location = request.getParameter('to');
    if (location === undefined) return input?.get('notice') ?? null;
    request.setAttribute(DispatcherAttribute.FLASH_MAP_MANAGER, manager);
    RequestContextUtils.getOutputFlashMap(request).put('notice', request.getParameter('notice'));
    await RequestContextUtils.saveOutputFlashMap(location, request, response);
  };
  const app = await site(new Proxy({}, { get: () => handle }), (context) => context.setSessionStore(store), options);
  const ann = browser(app);
  const flash = (to, notice = 'saved', from = '/form') => ann.get(`${from}?${new URLSearchParams({ to, notice })}`);
  return { app, ann, flash };
}

afterEach(() => jest.restoreAllMocks());

describe.each(STORES)('a flash map %s', (_where, newStore) => {
  it('is shown once, to its target and its client only', async () => {
    const { app, ann, flash } = await start(newStore());
    await flash('/done');
    const stranger = await app.get('/done');
    expect([stranger.json(), stranger.headers['set-cookie']]).toEqual([null, undefined]);
    expect([await ann.json('/other'), await ann.json('/done'), await ann.json('/done')]).toEqual([null, 'saved', null]);
  });

  it.each([
    ['/shop/done', '/shop/done/'],
    ['done', '/shop/books/done'],
    ['../done#top', '/shop/done'],
    ['http://example.com/shop/done', '/shop/done'],
    ['/shop/caf%C3%A9 au lait', '/shop/caf%c3%a9%20au%20lait'],
    ['/shop/张', '/shop/%E5%BC%A0;v=1'],
    ['/shop/100%25', '/shop/100%25'],
    ['/shop/done?q=a+b&q=%26&empty=', '/shop/done?extra=1&q=%26&q=a%20b'],
  ])('for %s reaches %s', async (location, target) => {
    const { ann, flash } = await start(newStore(), { contextPath: '/shop' });
    await flash(location, 'saved', '/shop/books/new');
    expect([await ann.json('/shop/books/new'), await ann.json(target)]).toEqual([null, 'saved']);
  });

  it('goes to the tab with its parameters, the most specific map first, then the oldest', async () => {
    const { ann, flash } = await start(newStore());
    for (const [to, notice] of [
      ['/done', 'a'],
      ['/done?id=1', 'b'],
      ['/done?id=2', 'c'],
      ['/done', 'd'],
    ])
      await flash(to, notice);
    const shown = [];
    for (const query of ['?id=2', '?id=3', '', '', '?id=1']) shown.push(await ann.json(`/done${query}`));
    expect(shown).toEqual(['c', 'a', 'd', null, 'b']);
  });

  it('expires after three minutes', async () => {
    const { ann, flash } = await start(newStore());
    await flash('/done');
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 181_000);
    expect(await ann.json('/done')).toBeNull();
  });

  it('makes way once 50 newer ones are waiting', async () => {
    const { ann, flash } = await start(newStore());
    for (let id = 0; id <= 50; id++) await flash(`/done?id=${id}`);
    expect([await ann.json('/done?id=0'), await ann.json('/done?id=1')]).toEqual([null, 'saved']);
  });
});

describe('flash maps in a remote store', () => {
  /** Has two requests both load the session before either writes to it. */
  async function together(store, method, send) {
    const both = gate();
    let waiting = 0;
    store.before = (called) => called === method && (++waiting === 2 ? both.open() : waiting < 2 && both.pass());
    return Promise.all(['a', 'b'].map(send));
  }

  it('are neither lost nor shown twice when two tabs redirect to one URL at once', async () => {
    const store = remoteStore();
    const { ann, flash } = await start(store);
    await flash('/elsewhere');
    await together(store, 'updateSession', (notice) => flash('/done', notice));
    expect((await together(store, 'claimAttribute', () => ann.json('/done'))).sort()).toEqual(['a', 'b']);
  });

  it('do not fail a request that only passes by while the store is down, and wait for the next', async () => {
    const store = remoteStore();
    const { ann, flash } = await start(store);
    await flash('/done');
    for (const method of ['loadSession', 'claimAttribute']) {
      store.failing = [method];
      expect(await ann.json('/done')).toBeNull();
    }
    store.failing = ['loadSession'];
    expect((await flash('/done')).status).toBe(503);
    store.failing = [];
    expect(await ann.json('/done')).toBe('saved');
  });
});
