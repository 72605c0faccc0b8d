import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Pool } from 'undici';
import { startProgram } from '../../src/test-support/child-server';
import { startRedis } from '../../src/test-support/redis-server';
import { until } from '../../src/test-support/serve';
import { startNginx } from './fixtures/nginx';

let redis, nginx, pool;
const processes = [];
const startProcess = (port = 0) => startProgram(join(__dirname, 'main.ts'), { PORT: port, REDIS_URL: redis.url });

beforeAll(async () => {
  redis = await startRedis();
  processes.push(await startProcess());
  processes.push(await startProcess());
  nginx = await startNginx(processes.map(({ port }) => port));
  pool = new Pool(`http://127.0.0.1:${nginx.port}`);
});

afterAll(() =>
  Promise.all([pool?.destroy(), nginx?.close(), redis?.close(), ...processes.map((each) => each.signal('SIGKILL'))]),
);

/** A client of nginx that keeps its cookie, and notes which process gave each answer. */
function browser() {
  const client = {
    cookie: undefined,
    servedBy: [],
    get: (path) => send('GET', path),
    post: (path, form = '') => send('POST', path, form),
  };
  async function send(method, path, body = undefined) {
    const headers = { cookie: client.cookie, 'content-type': 'application/x-www-form-urlencoded' };
    const reply = await pool.request({ method, path: `/shop${path}`, headers, body });
    client.cookie = reply.headers['set-cookie']?.split(';')[0] ?? client.cookie;
    client.servedBy.push(reply.headers['x-served-by']);
    return { status: reply.statusCode, headers: reply.headers, text: await reply.body.text() };
  }
  return client;
}

async function signedIn() {
  const client = browser();
  expect((await client.post('/sign-in', 'user=ann')).status).toBe(200);
  return client;
}

const tookTurns = ({ servedBy }) => servedBy.every((pid, index) => pid && pid !== servedBy[index - 1]);
const bothSay = async (client, path) => [(await client.get(path)).text, (await client.get(path)).text];

describe('two processes behind nginx, with sessions in Redis', () => {
  it("share a sign-in, whose cookie has the proxy's prefix", async () => {
    const client = browser();
    expect((await client.post('/sign-in', 'user=ann')).headers['set-cookie']).toContain('Path=/shop;');
    expect(await bothSay(client, '/me')).toEqual(['ann', 'ann']);
    expect(tookTurns(client)).toBe(true);
  });

  it('share a form of several steps, and show its flash message once', async () => {
    const client = browser();
    await client.post('/order/start');
    await client.post('/order/step', 'item=tea');
    await client.post('/order/step', 'delivery=2030-05-01');
    expect((await client.post('/order/finish')).headers.location).toBe('/shop/order/done');
    expect(await bothSay(client, '/order/done')).toEqual(['Ordered tea on 2030-05-01', 'no notice']);
    expect(tookTurns(client)).toBe(true);
  });

  it('keep all of 200 concurrent writes to one session', async () => {
    const client = await signedIn();
    const names = Array.from({ length: 200 }, (_, index) => `n${index}`);
    const replies = await Promise.all(names.map((name) => client.post(`/notes/${name}`, 'delay=300')));
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200]));
    expect(new Set(client.servedBy).size).toBe(2);
    expect(JSON.parse((await client.get('/notes')).text).sort()).toEqual(names.map((name) => `note.${name}`).sort());
  });

  it('do not let a slower request undo a sign-out', async () => {
    const client = await signedIn();
    const { cookie } = client;
    const slow = client.post('/notes/late', 'delay=2000');
    await setTimeout(700);
    const signOut = await client.post('/sign-out');
    const late = await slow;
    expect(late.headers['x-served-by']).not.toBe(signOut.headers['x-served-by']);
    // It would have been given a cookie, had it come too late to find the session.
    expect([late.status, late.headers['set-cookie']]).toEqual([200, undefined]);
    client.cookie = cookie;
    expect(await bothSay(client, '/me')).toEqual(['nobody', 'nobody']);
    expect((await client.get('/notes')).text).toBe('[]');
  });

  it('fail no request while one of them is restarted under load', async () => {
    const client = await signedIn();
    const failures = [];
    let isOver = false;
    const load = Array.from({ length: 16 }, async (_, index) => {
      while (!isOver) {
        const isWriter = index % 2 === 0;
        const { status, text } = await (isWriter ? client.post(`/notes/n${index}`, 'delay=20') : client.get('/me'));
        if (status !== 200 || text !== (isWriter ? '' : 'ann')) failures.push({ status, text });
        await setTimeout(10);
      }
    });
    try {
      await until(() => client.servedBy.length > 300);
      expect(await processes[0].signal('SIGTERM')).toBe(0);
      processes[0] = await startProcess(processes[0].port);
      await until(() => new Set(client.servedBy).size >= 3);
      const count = client.servedBy.length;
      await until(() => client.servedBy.length > count + 300);
    } finally {
      isOver = true;
      await Promise.all(load);
    }
    expect(failures).toEqual([]);
  });

  it('answer 503 only where a session is needed while Redis is stopped, and recover', async () => {
    const client = await signedIn();
    const { cookie } = client;
    await redis.stop();
    expect([(await client.get('/me')).status, (await client.get('/me')).status]).toEqual([503, 503]);
    expect(await bothSay(client, '/hello')).toEqual(['hello', 'hello']);
    await redis.start();
    await until(async () => (await bothSay(client, '/me')).join() === 'ann,ann');
    expect(client.cookie).toBe(cookie);
  });

  it('use the nginx configuration that the manual shows', () => {
    const manual = readFileSync(join(__dirname, '../../docs/production.md'), 'utf8');
    expect(manual).toContain(readFileSync(join(__dirname, 'nginx.conf'), 'utf8'));
  });
});
