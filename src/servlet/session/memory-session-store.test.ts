import { browser, gate, site } from './fixtures/site';
import { describeStoreContract } from './fixtures/store-contract';
import { MemorySessionStore } from './memory-session-store';

describeStoreContract(() => new MemorySessionStore());

describe('MemorySessionStore', () => {
  const routes = {
    '/login': (request) => request.getSession().setAttribute('user', 'ann'),
    '/me': (request) => request.getSession(false)?.getAttribute('user') ?? null,
  };
  afterEach(() => jest.useRealTimers());

  it('when full, drops sessions whose client never came back before those in use, and warns once', async () => {
    const store = new MemorySessionStore({ maxSessions: 5 });
    const app = await site(routes, (context) => context.setSessionStore(store));
    const ann = browser(app);
    await ann.get('/login');
    await ann.get('/me');
    for (let count = 0; count < 12; count++) await app.get('/login');
    expect([store.size(), await ann.json('/me')]).toEqual([5, 'ann']);
    expect(app.logs).toEqual([expect.objectContaining({ message: expect.stringContaining('maxSessions') })]);
  });

  it('when full of sessions in use, drops the longest unused', () => {
    const store = new MemorySessionStore({ maxSessions: 2 });
    const session = { creationTime: 0, lastAccessedTime: 0, maxInactiveInterval: 0, attributes: new Map() };
    for (const id of ['a', 'b']) store.createSession(id, session);
    for (const id of ['a', 'b', 'a']) store.loadSession(id);
    store.createSession('c', session);
    expect(['a', 'b', 'c'].filter((id) => store.loadSession(id))).toEqual(['a', 'c']);
    store.close();
  });

  it('reports a session that expires unvisited, and then keeps no timer', () => {
    jest.useFakeTimers();
    const [store, sessionExpired] = [new MemorySessionStore(), jest.fn()];
    store.open({ getLogger: jest.fn(), sessionExpired });
    const now = Date.now();
    store.createSession('a', {
      creationTime: now,
      lastAccessedTime: now,
      maxInactiveInterval: 40,
      attributes: new Map(),
    });
    jest.advanceTimersByTime(60_000);
    expect([sessionExpired.mock.calls.length, store.size(), jest.getTimerCount()]).toEqual([1, 0, 0]);
  });

  it('shows concurrent requests the very same object at once', async () => {
    const [slow, value] = [gate(), () => 'not serialisable'];
    const ann = browser(
      await site({
        ...routes,
        '/set': (request) => (request.getSession().setAttribute('value', value), slow.pass()),
        '/same': (request) => request.getSession().getAttribute('value') === value,
      }),
    );
    await ann.get('/login');
    const running = ann.get('/set');
    await slow.reached;
    expect(await ann.json('/same')).toBe(true);
    slow.open();
    await running;
  });

  it('ends its sessions when the server stops, and waits for the listeners', async () => {
    const ended = [];
    const sessionDestroyed = async (event) => {
      await new Promise(setImmediate);
      ended.push(event.getSession().getAttribute('user'));
    };
    const app = await site(routes, (context) => context.addListener({ sessionDestroyed }));
    await app.get('/login');
    await app.close();
    expect(ended).toEqual(['ann']);
  });
});
