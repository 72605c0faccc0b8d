import { request } from 'undici';
import { serve } from '../../src/test-support/serve';
import { STOREFRONT } from './api-config';
import { sign } from './payments/signature';
import { ShopInitializer } from './shop-initializer';

const JSON_TYPE = { 'content-type': 'application/json' };
const ORDER = { email: 'ada@example.org', lines: [{ sku: 'ETH-250', quantity: 2 }, { sku: 'GR-1' }] };

let app;
beforeEach(async () => void (app = await serve(new ShopInitializer())));

const stockOf = async (sku) => (await app.get(`/products/${sku}`)).json().stock;

describe('products', () => {
  const details = { name: 'Burr grinder', category: 'equipment', priceInCents: 7900, stock: 5 };
  const put = (headers, body = details) =>
    app.request('PUT', '/products/GR-1', { headers: { ...JSON_TYPE, ...headers }, body: JSON.stringify(body) });

  test('are filtered by a list of categories', async () => {
    const found = (await app.get('/products?category=tea,coffee')).json();
    expect(found.map(({ sku }) => sku)).toEqual(['ETH-250', 'LJ-100']);
  });

  test.each([
    ['category=cocoa', /category.*coffee.*cocoa/],
    ['limit=12abc', /limit.*whole number.*12abc/],
    ['limit=101', /limit.*100/],
  ])('%s is a 400 that says why', async (query, detail) => {
    const reply = await app.get(`/products?${query}`);
    expect(reply.headers['content-type']).toBe('application/problem+json');
    expect(reply.json()).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
  });

  test('are not sent again to a client that has them', async () => {
    const { etag } = (await app.get('/products/GR-1')).headers;
    expect(await app.get('/products/GR-1', { 'if-none-match': etag })).toMatchObject({ status: 304, text: '' });
  });

  test('are replaced only by a client that has seen the latest version', async () => {
    const { etag } = (await app.get('/products/GR-1')).headers;
    expect((await put({})).status).toBe(428);
    expect(await put({ 'if-match': etag })).toMatchObject({ status: 200, headers: { etag: '"2"' } });
    expect((await put({ 'if-match': etag }, { ...details, stock: 0 })).status).toBe(412);
    expect(await stockOf('GR-1')).toBe(5);
  });
});

describe('orders', () => {
  test('are priced by the shop, and found at their Location', async () => {
    const reply = await app.postJson('/orders', { ...ORDER, deliverOn: '2999-01-31', totalInCents: 1, status: 'paid' });
    expect(reply).toMatchObject({ status: 201, headers: { location: `${app.origin}/orders/1` } });
    expect((await app.get('/orders/1')).json()).toMatchObject({
      status: 'placed',
      totalInCents: 9200,
      deliverOn: '2999-01-31T00:00:00.000Z',
    });
  });

  test('are refused with every failing field', async () => {
    const lines = [{ sku: 'GR-1', quantity: 0 }];
    const { errors } = (await app.postJson('/orders', { email: 'ada', lines, deliverOn: '2001-01-01' })).json();
    expect(errors.map(({ field }) => field).sort()).toEqual(['deliverOn', 'email', 'lines[0].quantity']);
  });

  test('take nothing from the stock if one line cannot be met', async () => {
    const reply = await app.postJson('/orders', { ...ORDER, lines: [...ORDER.lines, { sku: 'GR-1', quantity: 3 }] });
    expect(reply.json()).toMatchObject({ status: 409, title: 'Out of stock', sku: 'GR-1', available: 3 });
    expect(await stockOf('ETH-250')).toBe(40);
  });

  test('give their stock back when cancelled, once', async () => {
    await app.postJson('/orders', ORDER);
    await app.request('DELETE', '/orders/1');
    expect((await app.request('DELETE', '/orders/1')).status).toBe(204);
    expect(await stockOf('GR-1')).toBe(3);
  });

  test('are filtered by status and date', async () => {
    await app.postJson('/orders', ORDER);
    expect((await app.get('/orders?status=placed&since=2020-02-29')).json()).toHaveLength(1);
    expect((await app.get('/orders?status=paid')).json()).toEqual([]);
    expect((await app.get('/orders?since=2999-01-01')).json()).toEqual([]);
    expect((await app.get('/orders?since=2020-02-30')).status).toBe(400);
  });

  test('are exported as a file with a German name, in which no cell is a formula', async () => {
    await app.postJson('/orders', { ...ORDER, email: '=1+1@example.org' });
    const { headers, text } = await app.get('/orders/export');
    expect(headers['content-type']).toBe('text/csv;charset=UTF-8');
    expect(headers['content-disposition']).toBe(
      `attachment; filename="Auftrage.csv"; filename*=UTF-8''Auftr%C3%A4ge.csv`,
    );
    expect(text).toContain(`\r\n1,"'=1+1@example.org",placed,92.00,`);
  });

  test('are announced as events', async () => {
    const { body } = await request(`${app.origin}/orders/events`);
    await app.postJson('/orders', ORDER);
    const { value } = await body[Symbol.asyncIterator]().next();
    body.destroy();
    expect(String(value)).toMatch(/^event:placed\ndata:\{"id":1,.*\}\n\n$/);
  });
});

describe('the payment webhook', () => {
  const PAID = '{ "orderId": 1,  "amountInCents": 9200, "outcome": "succeeded" }';
  const deliver = (body, signature = sign(body)) =>
    app.request('POST', '/webhooks/payments', { headers: { ...JSON_TYPE, 'x-signature': signature }, body });

  beforeEach(() => app.postJson('/orders', ORDER));

  test('marks the order as paid, after which it cannot be cancelled', async () => {
    expect((await deliver(PAID)).status).toBe(204);
    expect((await app.request('DELETE', '/orders/1')).json()).toMatchObject({ status: 409, title: 'Order closed' });
  });

  test('refuses the signature of the same JSON in other bytes', async () => {
    expect((await deliver(PAID, sign(JSON.stringify(JSON.parse(PAID))))).status).toBe(403);
    expect((await app.get('/orders/1')).json().status).toBe('placed');
  });

  test('is checked against its schema', async () => {
    const { errors } = (await deliver('{"orderId":1,"outcome":"maybe"}')).json();
    expect(errors.map(({ field }) => field)).toEqual(['amountInCents', 'outcome']);
  });
});

test('only the storefront may call from another origin', async () => {
  const preflight = (origin) =>
    app.request('OPTIONS', '/products/GR-1', { headers: { origin, 'access-control-request-method': 'PUT' } });
  expect((await preflight(STOREFRONT)).headers['access-control-allow-origin']).toBe(STOREFRONT);
  expect((await preflight('https://other.example')).status).toBe(403);
  expect((await app.postJson('/orders', ORDER, { origin: STOREFRONT })).status).toBe(201);
  expect((await app.postJson('/orders', ORDER, { origin: 'https://other.example' })).status).toBe(403);
});

test('a router function reports health', async () => {
  expect((await app.get('/health')).json()).toEqual({ status: 'up', orders: 0 });
});
