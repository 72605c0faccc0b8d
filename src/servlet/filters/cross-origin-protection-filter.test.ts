import {
  CrossOriginProtectionFilter,
  ForwardedHeaderFilter,
  HiddenHttpMethodFilter,
  HttpServletRequestWrapper,
} from '../../index';
import { serveFilters } from './fixtures/serve-filters';

const CROSS_SITE = { 'sec-fetch-site': 'cross-site', origin: 'https://other.example' };
const ok = (_request, response) => response.write('done');
const protect = (options) => serveFilters([new CrossOriginProtectionFilter(options)], ok);
const statusOf = async (app, headers, path = '/', method = 'POST') =>
  (await app.request(method, path, { headers })).status;

it.each([
  ['same-origin', 200],
  ['none', 200],
  ['same-site', 403],
  ['cross-site', 403],
  ['something-new', 403],
])('Sec-Fetch-Site: %s gives %i, whatever the Origin', async (site, status) => {
  const app = await protect();
  expect(await statusOf(app, { 'sec-fetch-site': site, origin: app.origin })).toBe(status);
  expect(await statusOf(app, { 'sec-fetch-site': site, origin: 'null' })).toBe(status);
});

it.each([
  ['shop.example', undefined, 200],
  ['shop.example', 'http://shop.example', 200],
  ['SHOP.example', 'https://shop.example', 200],
  ['shop.example:443', 'https://shop.example', 200],
  ['shop.example:8080', 'http://shop.example:8080', 200],
  ['[::1]:8080', 'http://[::1]:8080', 200],
  ['shop.example:8080', 'http://shop.example', 403],
  ['shop.example', 'http://shop.example:8080', 403],
  ['shop.example', 'http://shop.example.other.example', 403],
  ['shop.example', 'null', 403],
])('without Sec-Fetch-Site, Host %s and Origin %s give %i', async (host, origin, status) => {
  expect(await statusOf(await protect(), { host, origin })).toBe(status);
});

it('refuses every method but GET, HEAD and OPTIONS', async () => {
  const app = await protect();
  const methods = ['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE', 'PROPFIND'];
  const statuses = await Promise.all(methods.map((method) => statusOf(app, CROSS_SITE, '/', method)));
  expect(statuses).toEqual([200, 200, 200, 403, 403, 403, 403, 403]);
});

it('names the cause', async () => {
  const app = await protect();
  expect((await app.postForm('/', '', CROSS_SITE)).json().detail).toContain("Sec-Fetch-Site is 'cross-site'");
  const { detail } = (await app.postForm('/', '', { origin: 'https://other.example' })).json();
  expect(detail).toContain(`Origin is 'https://other.example', not '${app.origin}'`);
});

it('goes by the host and scheme that the client used in front of a proxy', async () => {
  const app = await serveFilters(
    [new ForwardedHeaderFilter({ trustedProxies: ['loopback'] }), new CrossOriginProtectionFilter()],
    ok,
  );
  const forwarded = 'host=shop.example;proto=https';
  expect(await statusOf(app, { forwarded, origin: 'https://shop.example' })).toBe(200);
  expect(await statusOf(app, { forwarded, origin: 'http://shop.example' })).toBe(403);
  expect(await statusOf(app, { forwarded, origin: app.origin })).toBe(403);
});

it('is not misled by a filter that changes the method', async () => {
  const override = {
    doFilter: (request, response, chain) =>
      chain.doFilter(
        Object.assign(new HttpServletRequestWrapper(request), { getMethod: () => request.getParameter('as') }),
        response,
      ),
  };
  const app = await serveFilters([override, new CrossOriginProtectionFilter()], ok);
  expect(await statusOf(app, CROSS_SITE, '/?as=GET', 'POST')).toBe(403);
  expect(await statusOf(app, CROSS_SITE, '/?as=DELETE', 'GET')).toBe(403);
  const hidden = await serveFilters([new HiddenHttpMethodFilter(), new CrossOriginProtectionFilter()], ok);
  expect(await statusOf(hidden, CROSS_SITE, '/?_method=DELETE')).toBe(403);
});

it('lets a trusted origin through, and no other', async () => {
  const app = await protect({ trustedOrigins: ['https://Other.example:443/'] });
  expect(await statusOf(app, CROSS_SITE)).toBe(200);
  expect(await statusOf(app, { origin: 'https://other.example' })).toBe(200);
  expect(await statusOf(app, { ...CROSS_SITE, origin: 'http://other.example' })).toBe(403);
});

it.each(['*', 'null', 'other.example', 'https://*.example', 'https://other.example/path', 'https://a:b'])(
  'refuses to trust "%s"',
  (origin) => {
    expect(() => new CrossOriginProtectionFilter({ trustedOrigins: [origin] })).toThrow('WEBMVC_BAD_OPTION');
  },
);

it.each([
  ['/shop/sso/callback', 200],
  ['/shop/%73so/callback', 200],
  ['/shop/sso/../orders', 403],
  ['/shop/orders;/sso/x', 403],
  ['/shop/orders?/sso/x', 403],
  ['/shop/ssox', 403],
])('matches exempt paths on the normalised path: %s gives %i', async (path, status) => {
  const app = await serveFilters([new CrossOriginProtectionFilter({ exemptPaths: ['/sso/**'] })], ok, {
    contextPath: '/shop',
  });
  expect(await statusOf(app, CROSS_SITE, path)).toBe(status);
});
