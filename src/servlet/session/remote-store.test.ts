import { browser, remoteStore, site } from './fixtures/site';

const routes = {
  '/start': (request) => {
    request.getSession().setAttribute('user', 'ann');
    request.getSession().setAttribute('cart', { items: [] });
  },
  '/me': (request) => request.getSession(false)?.getAttribute('user') ?? null,
  '/cart': (request) => request.getSession().getAttribute('cart'),
  '/add': (request) => {
    request.getSession().setAttribute('user', 'ann');
    request.getSession().getAttribute('cart').items.push('tea');
  },
  '/redirect': (request, response) => (routes['/add'](request), response.sendRedirect('/cart')),
  '/flush': (request, response) => (routes['/add'](request), response.flushBuffer()),
  '/logout': (request) => request.getSession().invalidate(),
  '/bad': (request) => {
    request.getSession().setAttribute('user', 'bo');
    request.getSession().setAttribute('job', { steps: [{ run() {} }] });
  },
  '/public': () => 'open',
  '/error': () => 'our error page',
};

describe('with a remote store', () => {
  let store, app, ann;
  beforeEach(async () => {
    store = remoteStore();
    app = await site(routes, (context) => {
      context.setSessionStore(store);
      context.addErrorPage(503, '/error');
    });
    ann = browser(app);
    await ann.get('/start');
    store.calls.length = 0;
  });

  it('only attributes that have changed are written', async () => {
    await ann.get('/cart');
    await ann.get('/add');
    expect(store.calls.map((call) => call.method)).toEqual(['loadSession', 'loadSession', 'updateSession']);
    expect([...store.calls[2].args[1].attributes.keys()]).toEqual(['cart']);
  });

  it('a malformed id is never sent to the store', async () => {
    for (const id of ['', '*', '../x', 'A'.repeat(33)]) await app.get('/me', { cookie: `JSESSIONID=${id}` });
    expect(store.calls).toEqual([]);
  });

  it('a store that is down is a 503 for those requests only that need their session, and signs nobody out', async () => {
    store.failing = ['loadSession', 'createSession'];
    const replies = [await ann.get('/me'), await app.get('/start'), await ann.get('/public')];
    expect(replies.map((reply) => reply.status)).toEqual([503, 503, 200]);
    expect(replies.filter((reply) => reply.headers['set-cookie'])).toEqual([]);
    store.failing = [];
    expect(await ann.json('/me')).toBe('ann');
  });

  it.each(['/add', '/redirect', '/flush', '/logout'])('a save that fails makes %s a 503', async (path) => {
    store.failing = ['updateSession', 'deleteSession'];
    const reply = await ann.get(path);
    expect([reply.status, reply.headers.location, reply.json()]).toEqual([503, undefined, 'our error page']);
    expect(await ann.json('/cart')).toEqual({ items: [] });
  });

  it('a value that cannot be stored fails the request, names the place, and saves nothing', async () => {
    expect((await ann.get('/bad')).status).toBe(500);
    expect(app.logs[0].err.message).toContain('attribute "job" cannot be stored at .steps[0].run: a function');
    expect(await ann.json('/me')).toBe('ann');
  });

  it('an attribute that cannot be read is an error for its readers only, and stays', async () => {
    const [id, text] = [ann.cookie.split('=')[1], '{"format":1,"value":["object","Gone",{}]}'];
    await store.updateSession(id, { attributes: new Map([['cart', text]]) });
    expect([(await ann.get('/cart')).status, await ann.json('/me')]).toEqual([500, 'ann']);
    expect(app.logs[0].err.message).toContain('attribute "cart" cannot be read: this process has no class Gone');
    expect((await store.loadSession(id)).attributes.get('cart')).toBe(text);
  });

  it('the store cannot be replaced while the server runs', () => {
    expect(() => app.server.servletContext.setSessionStore(remoteStore())).toThrow('WEBMVC_ALREADY_STARTED');
  });
});
