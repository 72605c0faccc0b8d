import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

/** One request to repeat. */
export interface Load {
  readonly path: string;
  readonly body?: string;
  readonly headers?: Record<string, string>;
  /** By default 2xx. */
  readonly status?: number;
}

export interface Workload extends Load {
  /** Throws unless the server does the work: gives the right reply and, if it has any, applies the guards and rules. */
  check(origin: string, hasRules: boolean): Promise<void>;
}

const ORDER = readFileSync('bench/data/order.json', 'utf8').trim();
const JSON_BODY = { 'Content-Type': 'application/json' };
const BAD_ORDERS = [
  { customer: '' },
  { customer: 'x'.repeat(101) },
  { email: 'nobody' },
  { priority: 6 },
  { priority: 1.5 },
  { gift: 'perhaps' },
  { address: { street: '', city: 'c', zip: '12345' } },
  { address: { street: 's', city: 'c', zip: '123456' } },
  { lines: [] },
  { lines: [{ sku: '', quantity: 1 }] },
  { lines: [{ sku: 's', quantity: 0 }] },
];

export async function expectReply(origin: string, { path, body, headers }: Load, status: number): Promise<Response> {
  const reply = await fetch(origin + path, { method: body ? 'POST' : 'GET', body, headers });
  assert.equal(reply.status, status, `${path} ${body ?? ''} answered ${reply.status}, not ${status}`);
  return reply;
}

export const WORKLOADS: Record<string, Workload> = {
  json: {
    path: '/json',
    async check(origin) {
      assert.deepEqual(await (await expectReply(origin, this, 200)).json(), { message: 'Hello, World!' });
    },
  },
  route: {
    path: '/api/r750/users/42?limit=10',
    async check(origin, hasRules) {
      const reply = await expectReply(origin, this, 200);
      assert.equal(reply.headers.get('X-Request-Seen'), '1');
      assert.deepEqual(await reply.json(), { route: 750, id: 42, limit: 10 });
      if (!hasRules) return;
      await expectReply(origin, { ...this, headers: { 'X-Blocked': '1' } }, 403);
      await expectReply(origin, { path: '/api/r750/users/x?limit=10' }, 400);
      await expectReply(origin, { path: '/api/r999/users/42?limit=x' }, 400);
    },
  },
  post: {
    path: '/orders',
    body: ORDER,
    headers: JSON_BODY,
    async check(origin, hasRules) {
      assert.deepEqual(await (await expectReply(origin, this, 201)).json(), { customer: 'Sample Customer', lines: 3 });
      for (const change of hasRules ? BAD_ORDERS : []) {
        await expectReply(origin, { ...this, body: JSON.stringify({ ...JSON.parse(ORDER), ...change }) }, 400);
      }
    },
  },
  page: {
    path: '/fortunes',
    async check(origin) {
      const page = await (await expectReply(origin, this, 200)).text();
      assert.match(page, /<title>Fortunes<\/title>.*<td>12<\/td><td>Fortune &lt;12&gt; &amp; more<\/td>/s);
      assert.equal(page.match(/<td>Fortune/g)?.length, 12);
    },
  },
  static: {
    path: '/static/file.css',
    async check(origin) {
      const reply = await expectReply(origin, this, 200);
      assert.ok(reply.headers.has('Last-Modified'));
      assert.equal(await reply.text(), 'a'.repeat(16_384));
    },
  },
};
