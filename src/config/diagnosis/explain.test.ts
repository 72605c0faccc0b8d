import fc from 'fast-check';
import { AbstractHandlerMapping, Bean, Configuration, EnableWebMvc, GetMapping, RestController } from '../../index';
import { serve } from '../../test-support/serve';
import { calls, shop, webRoot } from './fixtures/shop';
import { explain, formatExplanation } from './index';

let app;
beforeAll(async () => void (app = await serve(shop, { contextPath: '/shop', webRoot })));

const ask = (method, url, headers = {}, { server } = app) => explain(server.servletContext, { method, url, headers });

it('names the servlet, the filters, what each mapping said, and the winner with its interceptors', async () => {
  expect(formatExplanation(await ask('GET', '/shop/app/orders/7?x=1'))).toBe(`GET /shop/app/orders/7?x=1
The request goes to Orders.show.

Servlet       "app" (DispatcherServlet) on /app/*
Filters       encoding, audit
Lookup path   /orders/7
Handler       Orders.show
Pattern       /orders/{id} with id=7
Interceptors  Timing, Guard

Mappings, in order
  requestMappingHandlerMapping  match: Orders.show
  viewControllerHandlerMapping  not asked
  beanNameHandlerMapping        not asked
  routerFunctionMapping         not asked
  resourceHandlerMapping        not asked
  defaultServletHandlerMapping  not asked
`);
});

it('leaves out an interceptor that excludes the path', async () => {
  expect((await ask('GET', '/shop/app/orders/0')).winner.interceptors).toEqual(['Timing']);
});

it('runs no filter, interceptor, servlet or handler', async () => {
  calls.length = 0;
  for (const path of ['/orders/7', '/stock/pen', '/health', '/static/site.css']) await ask('GET', `/shop/app${path}`);
  expect(calls).toEqual([]);
});

it.each([
  ['GET /shop/orders/7', {}, 404, 'Orders.show', 'the /app prefix is missing', '/shop/app/orders/7'],
  ['GET /app/orders/7', {}, 404, 'Orders.show', 'the context path /shop is missing', '/shop/app/orders/7'],
  ['GET /orders/a%20b/', {}, 404, 'Orders.show', /context path.*prefix.*trailing slash/, '/shop/app/orders/a%20b'],
  ['GET /shop/app/users', {}, 404, 'Users.list', 'the prefix is /admin, not /app', '/shop/admin/users'],
  ['GET /shop/APP/orders', {}, 404, 'Orders.list', 'the prefix is /app, not /APP', '/shop/app/orders'],
  ['GET /shop/app/doubled', {}, 404, 'Pages.doubled', 'repeats the /app prefix', '/shop/app/app/doubled'],
  ['GET /shop/app/orders/', {}, 404, 'Orders.list', 'the URL has a trailing slash', '/shop/app/orders'],
  ['GET /shop/app/help', {}, 404, 'Pages.help', 'the pattern has a trailing slash', '/shop/app/help/'],
  ['GET /shop/app/Orders/A', {}, 404, 'Orders.show', 'wrong case: it has "orders"', '/shop/app/orders/A'],
  ['GET /shop/app/order/7', {}, 404, 'Orders.show', 'other spelling: it has "orders"', '/shop/app/orders/7'],
  ['DELETE /shop/app/orders/7', {}, 405, 'Orders.show', 'wrong method: it takes GET, not DELETE'],
  [
    'POST /shop/app/orders',
    { 'content-type': 'text/plain' },
    415,
    'Orders.create',
    'consumes application/json, and Content-Type is text/plain',
  ],
  [
    'GET /shop/app/orders/7/invoice',
    { accept: 'text/html' },
    406,
    'Orders.invoice',
    'produces application/pdf, and Accept is text/html',
  ],
  ['POST /shop/app/orders/7/cancel', {}, 400, 'Orders.cancel', 'unmet params: it needs confirm=yes'],
  ['GET /shop/app/orders/7/audit', {}, 404, 'Orders.audit', 'unmet headers: it needs X-Role=admin'],
  ['POST /shop/app/stock/pen', {}, 404, 'stock', 'wrong method: it takes GET, not POST'],
  ['GET /shop/app/stock/pen', { accept: 'text/html' }, 404, 'stock', 'unmet predicate: Accept: application/json'],
  ['GET /shop/app/about', {}, undefined, 'view "about"', 'shadowed: requestMappingHandlerMapping is asked first'],
  ['GET /shop/app/orders/latest', {}, undefined, 'Orders.show', 'shadowed: the chosen handler comes first'],
  ['GET /shop/app/health', {}, undefined, 'Pages.health', 'the servlet "health" on /app/health takes the URL'],
  ['GET /shop/app/twin/x/x', {}, 500, 'Pages.right', 'another route fits as well'],
])('tells the near miss of %s %j', async (line, headers, status, handler, reason, suggestion = undefined) => {
  const explanation = await ask(...line.split(' '), headers);
  const miss = explanation.nearMisses.find((each) => each.handler === handler);
  expect([explanation.status, miss?.suggestion]).toEqual([status, suggestion]);
  expect(miss.reasons.join('; ')).toMatch(reason);
});

it.each([
  ['POST /shop/app/orders/7/lines', 415, 'No message converter reads the @RequestBody of Orders.addLine'],
  ['POST /shop/app/ping', 405, 'status 204 takes GET, HEAD, not POST'],
  ['GET /shop/app/static/none.css', 404, 'No location of the resource handler has a file'],
  ['PUT /shop/app/health', 405, 'The servlet "health" has no doPut'],
  ['GET /shop/none.txt', 404, 'the web root has none'],
  ['GET /shop/WEB-INF/x', 404, 'closed to clients'],
  ['GET /shop/page.hbs', 404, 'A template is rendered only'],
  ['GET /shop', 302, 'redirects to /shop/'],
  ['GET /shop/a%2Fb', 400, 'encoded slash'],
  ['TRACE /shop/app/orders', 405, 'TRACE is turned off'],
])('tells why %s is a %i', async (line, status, summary) => {
  const explanation = await ask(...line.split(' '), { 'content-type': 'text/csv' });
  expect(explanation).toMatchObject({ status, summary: expect.stringContaining(summary) });
});

it('finds nothing near a path that resembles no route', async () => {
  expect((await ask('GET', '/shop/app/zebra/crossing')).nearMisses).toEqual([]);
});

it('says that a prefix is too much where the dispatcher is on /', async () => {
  @RestController
  class Books {
    @GetMapping('/books') list() {}
  }
  const [miss] = (await ask('GET', '/app/books', {}, await serve(Books))).nearMisses;
  expect(miss).toMatchObject({ suggestion: '/books', reasons: [expect.stringContaining('must not start with /app')] });
});

it("asks an application's own kind of mapping", async () => {
  class Legacy {
    handleRequest() {}
  }
  class ByHeader extends AbstractHandlerMapping {
    getHandlerInternal(request) {
      return request.getHeaders('x-legacy').length > 0 ? new Legacy() : undefined;
    }
  }
  @Configuration
  @EnableWebMvc
  class Config {
    @Bean({ type: ByHeader }) byHeader() {
      return new ByHeader();
    }
  }
  const { mappings } = await ask('GET', '/x', { 'x-legacy': '1' }, await serve(Config));
  expect(mappings).toContainEqual({ name: 'byHeader', answer: 'match', detail: 'Legacy' });
});

it('lets no control character of a path reach a terminal', async () => {
  const text = formatExplanation(await ask('GET', '/shop/app/orders/%1B%5B2J%0Ax'));
  expect(text).toContain('id=%1B[2J%0Ax');
});

it('foretells the status that the server then sends', async () => {
  const paths = [
    '',
    '/',
    '/orders',
    '/orders/7',
    '/orders/7/lines',
    '/orders/7/invoice',
    '/orders/7/cancel',
    '/orders/7/audit',
    '/help',
    '/health',
    '/ping',
    '/stock/pen',
    '/static/site.css',
    '/static/x',
    '/users',
    '/robots.txt',
    '/docs',
  ];
  const requests = fc.record({
    method: fc.constantFrom('GET', 'POST', 'PUT', 'PATCH', 'OPTIONS'),
    url: fc
      .tuple(
        fc.constantFrom('/shop/app', '/shop/app', '/shop/admin', '/shop', '/app'),
        fc.constantFrom(...paths),
        fc.constantFrom('', '', '/', '?confirm=yes'),
      )
      .map((parts) => parts.join('')),
    type: fc.constantFrom('application/json', 'text/csv'),
  });
  await fc.assert(
    fc.asyncProperty(requests, async ({ method, url, type }) => {
      const headers = { 'content-type': type };
      const { status } = await app.request(method, url, { headers, body: method === 'POST' ? '{}' : undefined });
      const foretold = (await ask(method, url, headers)).status;
      expect(foretold).toBe(status >= 400 || foretold ? status : undefined);
    }),
    { seed: 1, numRuns: 400 },
  );
});
