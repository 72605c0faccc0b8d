import { until } from '../../test-support/serve';
import { WebRequest } from '../web-request';
import { browser, gate, site, STORES } from './fixtures/site';

const common = {
  '/login': (request) => {
    request.getSession().setAttribute('user', request.getParameter('user') ?? 'ann');
    return request.getSession().isNew();
  },
  '/me': (request) => request.getSession(false)?.getAttribute('user') ?? null,
  '/names': (request) => request.getSession().getAttributeNames().sort(),
  '/logout': (request) => request.getSession().invalidate(),
  '/rotate': (request) => request.changeSessionId(),
  '/nothing': () => 'nothing',
};

afterEach(() => jest.restoreAllMocks());

describe.each(STORES)('a session %s', (_where, newStore) => {
  async function start(routes = {}, configure = (_context) => {}, options = {}) {
    const setUp = (context) => {
      context.setSessionStore(newStore());
      configure(context);
    };
    const app = await site({ ...common, ...routes }, setUp, options);
    return { app, ann: browser(app) };
  }

  it('does not exist, and has no cookie, until it is used', async () => {
    const { app } = await start();
    expect((await app.get('/nothing')).headers['set-cookie']).toBeUndefined();
    expect((await app.get('/me')).headers['set-cookie']).toBeUndefined();
  });

  it('keeps attributes for its own client only, and is new just once', async () => {
    const { app, ann } = await start();
    const bo = browser(app);
    expect(await ann.json('/login')).toBe(true);
    await bo.get('/login?user=bo');
    const again = await ann.get('/login?user=anne');
    expect([again.json(), again.headers['set-cookie']]).toEqual([false, undefined]);
    expect([await ann.json('/me'), await bo.json('/me')]).toEqual(['anne', 'bo']);
  });

  it('saves changes inside an object, and removals', async () => {
    const { ann } = await start({
      '/start': (request) => request.getSession().setAttribute('cart', { items: [] }),
      '/add': (request) => request.getSession().getAttribute('cart').items.push('tea'),
      '/drop': (request) => request.getSession().setAttribute('cart', null),
    });
    await ann.get('/start');
    expect([await ann.json('/add'), await ann.json('/add')]).toEqual([1, 2]);
    await ann.get('/drop');
    expect(await ann.json('/names')).toEqual([]);
  });

  it('never takes an id from the client', async () => {
    const { app } = await start({ '/asked': (r) => [r.getRequestedSessionId(), r.isRequestedSessionIdValid()] });
    for (const id of ['made-up', 'A'.repeat(32)]) {
      const cookie = `JSESSIONID=${id}`;
      expect((await app.get('/asked', { cookie })).json()).toEqual([id, false]);
      expect((await app.get('/login', { cookie })).headers['set-cookie']).not.toContain(id);
    }
  });

  it('is found among other cookies, and behind a stale one of the same name', async () => {
    const { app, ann } = await start();
    await ann.get('/login');
    const cookie = `XJSESSIONID=1; JSESSIONID=${'A'.repeat(32)}; ${ann.cookie}; theme=dark`;
    expect((await app.get('/me', { cookie })).json()).toBe('ann');
  });

  it('moves to a new id, and the old one is worthless', async () => {
    const { app, ann } = await start();
    await ann.get('/login');
    const old = ann.cookie;
    expect(`JSESSIONID=${await ann.json('/rotate')}`).toBe(ann.cookie);
    expect(await ann.json('/me')).toBe('ann');
    expect((await app.get('/me', { cookie: old })).json()).toBeNull();
  });

  it('ends with invalidate(), which takes the cookie away', async () => {
    const { app, ann } = await start();
    await ann.get('/login');
    const old = ann.cookie;
    await ann.get('/logout');
    expect(ann.cookie).toBeUndefined();
    expect((await app.get('/me', { cookie: old })).json()).toBeNull();
  });

  it('refuses use after invalidate(), and is followed by a new one', async () => {
    const { ann } = await start({
      '/restart': (request) => {
        const old = request.getSession();
        old.invalidate();
        expect(() => old.getAttribute('user')).toThrow('WEBMVC_SESSION_INVALIDATED');
        expect(request.getSession(false)).toBeUndefined();
        request.getSession().setAttribute('fresh', true);
      },
    });
    await ann.get('/login');
    expect((await ann.get('/restart')).status).toBe(200);
    expect(await ann.json('/names')).toEqual(['fresh']);
  });

  it.each(['/logout', '/rotate'])('is not brought back by a request that %s overtook', async (path) => {
    const slow = gate();
    const { app, ann } = await start({
      '/slow': async (request) => {
        await slow.pass();
        const secret = request.getSession().getAttribute('secret') ?? null;
        request.getSession().setAttribute('late', true);
        request.changeSessionId();
        return secret;
      },
      '/secret': (request) => request.getSession().setAttribute('secret', 42),
    });
    await ann.get('/login');
    const cookie = ann.cookie;
    const overtaken = app.get('/slow', { cookie });
    await slow.reached;
    await ann.get(path);
    await ann.get('/secret');
    slow.open();
    const reply = await overtaken;
    expect([reply.json(), reply.headers['set-cookie']]).toEqual([null, undefined]);
    expect((await app.get('/me', { cookie })).json()).toBeNull();
    expect(await ann.json('/names')).not.toContain('late');
  });

  it('keeps concurrent writes to different attributes', async () => {
    const { ann } = await start({
      '/set': (request) => request.getSession().setAttribute(request.getParameter('n'), 1),
    });
    await ann.get('/login');
    await Promise.all(Array.from({ length: 30 }, (_, n) => ann.get(`/set?n=${n}`)));
    expect(await ann.json('/names')).toHaveLength(31);
  });

  it('expires after the time without a request that it was given', async () => {
    const { ann } = await start(
      { '/longer': (request) => request.getSession().setMaxInactiveInterval(3600) },
      (context) => context.setSessionTimeout(2),
    );
    const now = Date.now();
    const meAfter = (minutes) => (jest.spyOn(Date, 'now').mockReturnValue(now + minutes * 60_000), ann.json('/me'));
    await ann.get('/login');
    expect([await meAfter(1.5), await meAfter(3), await meAfter(5)]).toEqual(['ann', 'ann', null]);
    await ann.get('/login');
    await ann.get('/longer');
    expect([await meAfter(60), await meAfter(121)]).toEqual(['ann', null]);
  });

  it('saves what is set after an early flush before the body ends, and what is set after the response', async () => {
    let kept;
    const { ann } = await start({
      '/stream': async (request, response) => {
        kept = request.getSession();
        await response.flushBuffer();
        kept.setAttribute('user', 'streamed');
      },
    });
    await ann.get('/stream');
    expect(await ann.json('/me')).toBe('streamed');
    kept.setAttribute('user', 'afterwards');
    await until(async () => (await ann.json('/me')) === 'afterwards');
  });

  it('cannot be created once the headers have left', async () => {
    const { ann } = await start({
      '/late': async (request, response) => {
        await response.flushBuffer();
        expect(() => request.getSession()).toThrow('WEBMVC_RESPONSE_COMMITTED');
        return 'refused';
      },
    });
    expect(await ann.json('/late')).toBe('refused');
  });

  it.each([
    ['reset()', (response) => response.reset()],
    ['a redirect', (response) => response.sendRedirect('/me')],
    ['sendError()', (response) => response.sendError(403)],
    ['an exception', () => Promise.reject(new Error('broken'))],
  ])('keeps its cookie through %s', async (_what, end) => {
    const { ann } = await start({ '/end': (request, response) => (common['/login'](request), end(response)) });
    await ann.get('/end');
    expect(await ann.json('/me')).toBe('ann');
  });

  it('is there for the error page of a request that reached no servlet', async () => {
    const { ann } = await start({}, (context) => context.addErrorPage('/me'));
    await ann.get('/login');
    const reply = await ann.get('/%zz');
    expect([reply.status, reply.json()]).toEqual([400, 'ann']);
  });

  it('tells listeners of its life, and outlives one that fails', async () => {
    const heard = [];
    const { app, ann } = await start({}, (context) => {
      context.addListener({ sessionCreated: () => Promise.reject(new Error('broken')) });
      context.addListener({
        sessionCreated: () => void heard.push('created'),
        sessionIdChanged: (event, oldId) => void heard.push(`moved ${event.getSession().getId() !== oldId}`),
        sessionDestroyed: (event) => void heard.push(`destroyed ${event.getSession().getAttribute('user')}`),
        attributeAdded: (event) => void heard.push(`added ${event.getValue()}`),
        attributeReplaced: (event) => void heard.push(`replaced ${event.getValue()}`),
        attributeRemoved: (event) => void heard.push(`removed ${event.getName()}`),
      });
    });
    for (const path of ['/login', '/login?user=bo', '/rotate', '/logout']) await ann.get(path);
    expect(heard).toEqual(['created', 'added ann', 'replaced ann', 'moved true', 'destroyed bo', 'removed user']);
    expect(app.logs.map((entry) => entry.message)).toEqual(['A session listener failed']);
  });
});

describe('the session cookie', () => {
  const cookieOf = async (app, path) => (await app.get(path)).headers['set-cookie'].replace(/=[\w-]{32};/, '=ID;');

  it('is HttpOnly and SameSite=Lax, on the context path', async () => {
    expect(await cookieOf(await site(common), '/login')).toBe('JSESSIONID=ID; Path=/; HttpOnly; SameSite=Lax');
    const shop = await site(common, undefined, { contextPath: '/shop' });
    expect(await cookieOf(shop, '/shop/login')).toContain('Path=/shop;');
  });

  it('follows the prefix and the scheme that the client sees', async () => {
    const behindProxy = (request) => {
      request.exchange.contextPath = '/outer';
      request.exchange.origin = { ...request.exchange.origin, scheme: 'https' };
      request.getSession();
    };
    const app = await site({ '/': behindProxy });
    expect(await cookieOf(app, '/')).toBe('JSESSIONID=ID; Path=/outer; HttpOnly; Secure; SameSite=Lax');
  });

  it('can be configured', async () => {
    const app = await site(common, (context) => {
      const config = context.getSessionCookieConfig();
      config.setName('sid');
      config.setMaxAge(60);
      config.setSameSite('None');
    });
    expect(await cookieOf(app, '/login')).toBe('sid=ID; Max-Age=60; Path=/; HttpOnly; Secure; SameSite=None');
    const ann = browser(app);
    await ann.get('/login');
    expect(await ann.json('/me')).toBe('ann');
  });

  it('stops the start with a name that no cookie can have', async () => {
    const started = site(common, (context) => context.getSessionCookieConfig().setName('my id'));
    await expect(started).rejects.toThrow('WEBMVC_BAD_COOKIE');
  });
});

describe('WebRequest', () => {
  it('reaches both scopes, and makes a session only to write to it', async () => {
    const app = await site({
      '/': (request, response) => {
        const web = new WebRequest(request, response);
        web.setAttribute('a', 1, WebRequest.SCOPE_REQUEST);
        web.removeAttribute('a', WebRequest.SCOPE_SESSION);
        expect(request.getSession(false)).toBeUndefined();
        web.setAttribute('a', 2, WebRequest.SCOPE_SESSION);
        return [web.getAttribute('a', WebRequest.SCOPE_REQUEST), web.getAttribute('a', WebRequest.SCOPE_SESSION)];
      },
    });
    expect((await app.get('/')).json()).toEqual([1, 2]);
  });
});
