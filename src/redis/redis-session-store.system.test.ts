import { Redis } from 'ioredis';
import { browser, site } from '../servlet/session/fixtures/site';
import { describeStoreContract } from '../servlet/session/fixtures/store-contract';
import { startRedis } from '../test-support/redis-server';
import { until } from '../test-support/serve';
import { RedisSessionStore } from './index';

let redis;
beforeAll(async () => (redis = await startRedis()));
afterAll(() => redis?.close());

describeStoreContract(() => new RedisSessionStore({ url: redis.url, timeout: 10_000 }));

const routes = {
  '/login': (request) => request.getSession().setAttribute('user', { name: 'ann', since: new Date(0) }),
  '/me': (request) => request.getSession(false)?.getAttribute('user').since.getTime() ?? null,
  '/set': (request) => request.getSession().setAttribute(request.getParameter('name'), true),
  '/count': (request) => request.getSession().getAttributeNames().length,
  '/public': () => 'open',
};
const start = (options = {}) =>
  site(routes, (context) => context.setSessionStore(new RedisSessionStore({ url: redis.url, ...options })));

async function call(...command) {
  const client = new Redis(redis.url);
  return client.call(...command).finally(() => client.disconnect());
}

async function signedIn(options = {}) {
  const app = await start(options);
  const ann = browser(app);
  await ann.get('/login');
  return { app, ann, key: `webmvc:session:${ann.cookie.split('=')[1]}` };
}

describe('version 1 of the keys, which every release must read', () => {
  const user = '{"format":1,"value":{"name":"ann","since":["date","1970-01-01T00:00:00.000Z"]}}';
  const id = 'v'.repeat(32);
  const fields = (version, time) =>
    Object.entries({
      version,
      creationTime: time,
      lastAccessedTime: time,
      maxInactiveInterval: '1800',
      'attribute:user': user,
    });

  it('is what is written, and expires in Redis', async () => {
    const { key } = await signedIn();
    const written = await call('EVAL', "return redis.call('HGETALL', KEYS[1])", 1, key);
    expect(written.sort()).toEqual(
      fields('1', await call('HGET', key, 'creationTime'))
        .flat()
        .sort(),
    );
    expect(await call('TTL', key)).toBeGreaterThan(1700);
  });

  it('is read, and each request restarts its expiry', async () => {
    await call('HSET', `shop:${id}`, ...fields('1', '1700000000000').flat());
    await call('EXPIRE', `shop:${id}`, 100);
    const app = await start({ keyPrefix: 'shop:' });
    expect((await app.get('/me', { cookie: `JSESSIONID=${id}` })).json()).toBe(0);
    expect(await call('TTL', `shop:${id}`)).toBeGreaterThan(1700);
  });

  it('leaves a session of a later version alone, and does not sign its client out', async () => {
    await call('HSET', `later:${id}`, ...fields('2', '5').flat());
    const app = await start({ keyPrefix: 'later:' });
    expect((await app.get('/login', { cookie: `JSESSIONID=${id}` })).status).toBe(503);
    expect(await call('HGET', `later:${id}`, 'lastAccessedTime')).toBe('5');
  });
});

describe('servers that share a Redis', () => {
  it('share sessions, keep 200 concurrent writes, and outlive one another', async () => {
    const { app, ann } = await signedIn({ timeout: 10_000 });
    const other = await start({ timeout: 10_000 });
    await Promise.all(Array.from({ length: 200 }, (_, n) => ann.get(`/set?name=${n}`, n % 2 ? app : other)));
    await app.close();
    expect([await ann.json('/me', other), await ann.json('/count', other)]).toEqual([0, 201]);
  });

  it.each([
    ['is stopped', 'stop', 'start'],
    ['hangs', 'freeze', 'thaw'],
  ])('answer 503 where a session is needed while Redis %s, and recover by themselves', async (_what, fail, mend) => {
    const { app, ann } = await signedIn({ timeout: 300 });
    await redis[fail]();
    try {
      const replies = [await ann.get('/me'), await ann.get('/public'), await app.get('/login'), await ann.get('/me')];
      expect(replies.map((reply) => reply.status)).toEqual([503, 200, 503, 503]);
      expect(app.logs.at(-1).err.cause.message).toContain('There is no connection to Redis');
    } finally {
      await redis[mend]();
    }
    await until(async () => (await ann.get('/me')).status === 200);
    expect(await ann.json('/me')).toBe(0);
    expect(app.logs.filter(({ message }) => message.startsWith('Redis is'))).toHaveLength(2);
  });

  it('lose no request when Redis closes an idle connection', async () => {
    const { app, ann } = await signedIn();
    await call('CLIENT', 'KILL', 'TYPE', 'normal');
    expect([await ann.json('/me'), app.logs]).toEqual([0, []]);
  });

  it('start while Redis is down', async () => {
    await redis.stop();
    const app = await start();
    const statuses = [(await app.get('/public')).status, (await app.get('/login')).status];
    await redis.start();
    expect(statuses).toEqual([200, 503]);
    await until(async () => (await app.get('/login')).status === 200);
  });

  it('answer 503 to a write that a full Redis refuses, and still read', async () => {
    const { ann } = await signedIn();
    await call('CONFIG', 'SET', 'maxmemory', '1');
    const replies = [await ann.get('/set?name=a'), await ann.get('/me')];
    await call('CONFIG', 'SET', 'maxmemory', '0');
    expect(replies.map((reply) => reply.status)).toEqual([503, 200]);
  });
});
