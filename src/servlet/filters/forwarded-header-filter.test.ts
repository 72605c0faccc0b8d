import { CookieLocaleResolver, ForwardedHeaderFilter, Locale } from '../../index';
import { RedirectView } from '../../view/redirect-view';
import { serveFilters } from './fixtures/serve-filters';

const PROXIES = { trustedProxies: ['loopback', '10.0.0.0/8'] };

function describeRequest(request, response) {
  const visible = request.getHeaderNames().filter((name) => name.includes('forwarded'));
  const raw = [request.getHeader('Forwarded') ?? [], request.getHeaders('X-Forwarded-For')].flat();
  response.write(
    JSON.stringify({ url: request.getRequestURL(), client: request.getRemoteAddr(), shown: [...visible, ...raw] }),
  );
}

async function send(headers, options = PROXIES) {
  const app = await serveFilters([new ForwardedHeaderFilter(options)], describeRequest, { contextPath: '/ctx' });
  return app.get('/ctx/page', { host: 'inner:8080', ...headers });
}

const x = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [`x-forwarded-${name}`, value]));

it.each([
  [{}, 'http://inner:8080/ctx/page'],
  [x({ host: 'shop.example', proto: 'https' }), 'https://shop.example/ctx/page'],
  [x({ host: 'shop.example:81' }), 'http://shop.example:81/ctx/page'],
  [x({ host: 'shop.example:81', port: '8443', proto: 'HTTPS' }), 'https://shop.example:8443/ctx/page'],
  [{ ...x({ proto: 'https' }), host: 'shop.example' }, 'https://shop.example/ctx/page'],
  [{ ...x({ proto: 'https' }), host: 'shop.example:8443' }, 'https://shop.example:8443/ctx/page'],
  [x({ prefix: '/store/eu/' }), 'http://inner:8080/store/eu/page'],
  [x({ prefix: '/' }), 'http://inner:8080/page'],
  [x({ prefix: '', host: '' }), 'http://inner:8080/ctx/page'],
  [{ forwarded: 'For=192.0.2.1; Proto=https;host="[2001:db8::1]:444";by=_lb' }, 'https://[2001:db8::1]:444/ctx/page'],
  [{ forwarded: 'host=shop.example', ...x({ host: 'shop.example', prefix: '/s' }) }, 'http://shop.example/s/page'],
  [x({ for: '192.0.2.1, 10.0.0.1', proto: 'https, http', prefix: '/a, /b' }), 'https://inner:8080/a/b/page'],
  [{ forwarded: 'for=192.0.2.1;host=shop.example, for=10.0.0.1;host="lb:81"' }, 'http://shop.example/ctx/page'],
])('%j gives the URL %s', async (headers, url) => {
  expect((await send(headers)).json()).toMatchObject({ url, shown: [] });
});

it.each([
  [x({ for: '192.0.2.1' }), '192.0.2.1'],
  [x({ for: '192.0.2.1:5000' }), '192.0.2.1'],
  [x({ for: '2001:db8::1' }), '2001:db8::1'],
  [x({ for: ['198.51.100.9', '192.0.2.1, 10.1.1.1'] }), '192.0.2.1'],
  [x({ for: '10.0.0.2, 10.0.0.1' }), '10.0.0.2'],
  [x({ for: '<junk>, 10.0.0.1, 192.0.2.1' }), '192.0.2.1'],
  [{ forwarded: 'for="[2001:db8::1]:5000"' }, '2001:db8::1'],
  [{ forwarded: 'for=198.51.100.9, for=unknown' }, 'unknown'],
  [{ forwarded: 'for="open, for=192.0.2.1' }, '192.0.2.1'],
])('%j gives the client %s', async (headers, client) => {
  expect((await send(headers)).json().client).toBe(client);
});

describe("a client's own entries", () => {
  const direct = { url: 'http://inner:8080/ctx/page', client: '127.0.0.1', shown: [] };

  it.each([[[]], [['10.0.0.0/8']]])('count for nothing if the peer is not among %j', async (trustedProxies) => {
    const headers = { forwarded: '"', ...x({ for: '192.0.2.1', host: 'other.example', prefix: '//x' }) };
    expect((await send(headers, { trustedProxies })).json()).toEqual(direct);
  });

  it.each([
    [{ forwarded: 'for=10.0.0.1;host=other.example;proto=https, for=192.0.2.1;host=shop.example' }],
    [x({ for: '10.0.0.1, 192.0.2.1', host: 'other.example, shop.example', proto: 'https, http', prefix: '/x, /ctx' })],
  ])("count for nothing left of a proxy's: %j", async (headers) => {
    expect((await send(headers)).json()).toMatchObject({ url: 'http://shop.example/ctx/page', client: '192.0.2.1' });
  });

  it('count for nothing in headers that the proxies do not write', async () => {
    const headers = { forwarded: 'for=10.0.0.1', ...x({ for: '192.0.2.1', host: 'other.example' }) };
    const reply = await send(headers, { ...PROXIES, headers: ['X-Forwarded-For'] });
    expect(reply.json()).toEqual({ ...direct, client: '192.0.2.1' });
  });

  it('in one kind of header cannot overrule the other kind', async () => {
    const reply = await send({ forwarded: 'for=198.51.100.9', ...x({ for: '192.0.2.1' }) });
    expect([reply.status, reply.json().detail]).toEqual([400, expect.stringContaining('disagree about the client')]);
  });

  it('in Forwarded cannot make more X-Forwarded entries count', async () => {
    const reply = await send({
      forwarded: 'for=192.0.2.1, for=10.0.0.1',
      ...x({ host: 'other.example, shop.example' }),
    });
    expect(reply.json().url).toBe('http://shop.example/ctx/page');
  });
});

it.each([
  ['Forwarded', 'for'],
  ['Forwarded', 'proto=ftp'],
  ['Forwarded', 'host="a/b"'],
  ['Forwarded', 'for="192.0.2.1'],
  ['X-Forwarded-For', 'somebody'],
  ['X-Forwarded-Host', 'a@other.example'],
  ['X-Forwarded-Host', 'shop.example:99999'],
  ['X-Forwarded-Proto', 'javascript'],
  ['X-Forwarded-Port', '0'],
  ['X-Forwarded-Port', '8e1'],
  ...[
    '//other.example',
    '/\\other.example',
    'http://other.example',
    'a',
    '/a;Domain=x',
    '/a/..',
    '/%2e%2e',
    '/%2Fx',
    '/a"b',
    '/a?b',
    '/{a}',
  ].map((prefix) => ['X-Forwarded-Prefix', prefix]),
])('%s: %s from a proxy is a 400 that names the header', async (name, value) => {
  const reply = await send({ [name]: value });
  expect([reply.status, reply.json().detail]).toEqual([400, expect.stringContaining(`The ${name} header`)]);
});

it('redirects follow the prefix', async () => {
  const redirect = (request, response) => new RedirectView('/next', true).render({}, request, response);
  const app = await serveFilters([new ForwardedHeaderFilter(PROXIES)], redirect, { contextPath: '/ctx' });
  expect((await app.get('/ctx/page', x({ prefix: '/store' }))).headers.location).toBe('/store/next');
});

it('cookie paths and error reports follow the prefix', async () => {
  const service = (request, response) => {
    new CookieLocaleResolver().setLocale(request, response, new Locale('de'));
    request.getSession().setAttribute('user', 'ann');
    response.sendError(404);
  };
  const app = await serveFilters([new ForwardedHeaderFilter(PROXIES)], service, { contextPath: '/ctx' });
  const reply = await app.get('/ctx/page', x({ prefix: '/store', proto: 'https' }));
  expect(reply.json().instance).toBe('/store/page');
  expect(reply.headers['set-cookie']).toEqual([
    expect.stringMatching(/Path=\/store;/),
    expect.stringMatching(/Path=\/store;.*Secure/),
  ]);
});

it.each([[undefined], [{}], [{ trustedProxies: ['10.0.0.0/99'] }], [{ trustedProxies: [], headers: ['X-Real-IP'] }]])(
  'refuses the options %j',
  (options) => expect(() => new ForwardedHeaderFilter(options)).toThrow('WEBMVC_BAD_OPTION'),
);
