import {
  CorsConfiguration,
  CorsFilter,
  CrossOrigin,
  GetMapping,
  PutMapping,
  RestController,
  UrlBasedCorsConfigurationSource,
} from '../../index';
import { serveBeans, startFailure } from '../../method/fixtures/application';
import { serve } from '../../test-support/serve';

const SHOP = 'https://shop.example.org';
const OTHER = 'https://other.example';

function notes(onMethod, onClass) {
  @RestController
  class Notes {
    @GetMapping('/notes/{id}') show() {
      return 'note';
    }
    @PutMapping({ path: '/notes/{id}', consumes: 'application/json', headers: 'X-Key' }) save() {
      throw new Error();
    }
  }
  if (onMethod) for (const name of ['show', 'save']) CrossOrigin(onMethod)(Notes.prototype, name, {});
  if (onClass) CrossOrigin(onClass)(Notes);
  return [Notes];
}

const mapping = (set) => ({ addCorsMappings: (registry) => void set(registry.addMapping('/notes/**')) });
const preflight = (app, origin, method = 'PUT', more = {}) =>
  app.request('OPTIONS', '/notes/1', { headers: { origin, 'access-control-request-method': method, ...more } });
const allowed = async (app, origin) => (await app.get('/notes/1', { origin })).headers['access-control-allow-origin'];

describe('a preflight', () => {
  it('is answered from the rules, without the conditions of the real request', async () => {
    const app = await serveBeans(notes({ origins: SHOP, allowCredentials: true }, { maxAge: 60 }));
    expect(await preflight(app, SHOP, 'PUT', { 'access-control-request-headers': 'x-key' })).toMatchObject({
      status: 200,
      headers: {
        'access-control-allow-origin': SHOP,
        'access-control-allow-methods': 'PUT',
        'access-control-allow-headers': 'x-key',
        'access-control-allow-credentials': 'true',
        'access-control-max-age': '60',
      },
    });
  });

  it.each([
    ['there are no rules', {}, /no cross-origin request/],
    ['its origin is not listed', mapping((rules) => rules.allowedOrigins(OTHER)), /origin/],
    ['its method is not listed', mapping(() => {}), /method PUT/],
    ['its headers are not listed', mapping((rules) => rules.allowedMethods('*').allowedHeaders('X-No')), /headers/],
  ])('is refused if %s', async (_, hooks, detail) => {
    const reply = await preflight(await serveBeans(notes(), hooks), SHOP, 'PUT', {
      'access-control-request-headers': 'x-key',
    });
    expect(reply.json()).toMatchObject({ status: 403, detail: expect.stringMatching(detail) });
  });
});

describe('a request', () => {
  it('from an origin that the mapping, the class or the method lists is allowed', async () => {
    const app = await serveBeans(
      notes({ origins: 'https://a' }, { origins: 'https://b' }),
      mapping((rules) => rules.allowedOrigins('https://c')),
    );
    for (const origin of ['https://a', 'https://b', 'https://c']) expect(await allowed(app, origin)).toBe(origin);
    expect((await app.get('/notes/1', { origin: OTHER })).status).toBe(403);
  });

  it('from the same origin or from none passes, and still varies', async () => {
    const app = await serveBeans(notes({ origins: SHOP }));
    for (const headers of [{}, { origin: app.origin }])
      expect(await app.get('/notes/1', headers)).toMatchObject({
        status: 200,
        headers: { vary: expect.arrayContaining(['Origin']) },
      });
  });

  it('keeps its CORS headers when it fails', async () => {
    const app = await serveBeans(notes({ exposedHeaders: 'ETag' }));
    const headers = { origin: SHOP, 'x-key': '1', 'content-type': 'application/json' };
    expect(await app.request('PUT', '/notes/1', { headers })).toMatchObject({
      status: 500,
      headers: { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'ETag' },
    });
  });

  it.each([
    ['https://*.example.org', SHOP, true],
    ['https://*.example.org', `${SHOP}.other.example`, false],
    ['https://*.example.org', 'https://shopexample.org', false],
    ['https://*.example.org', `${SHOP}:8443`, false],
    ['https://*.example.org:[443,8443]', `${SHOP}:8443`, true],
    ['https://*.example.org:[*]', SHOP, true],
  ])('under the pattern %s from %s is allowed: %s', async (originPatterns, origin, isAllowed) => {
    const app = await serveBeans(notes({ originPatterns, allowCredentials: true }));
    expect(await allowed(app, origin)).toBe(isAllowed ? origin : undefined);
  });
});

describe('* with credentials', () => {
  const withCredentials = (rules) => rules.allowedOrigins(SHOP).allowCredentials(true);

  it.each([
    ['in a mapping', notes(), mapping((rules) => rules.allowCredentials(true)), /CORS mapping "\/notes\/\*\*"/],
    ['in @CrossOrigin', notes({ allowCredentials: true }), {}, /Notes.show: @CrossOrigin/],
    [
      'in the two together',
      notes({ origins: '*' }),
      mapping(withCredentials),
      /Notes.show: @CrossOrigin, with the CORS mapping/,
    ],
    [
      'for some paths of a handler',
      notes({ origins: '*' }),
      { addCorsMappings: (registry) => withCredentials(registry.addMapping('/notes/7')) },
      /"\/notes\/7"/,
    ],
  ])('%s stops the start', async (_, beans, hooks, culprit) => {
    const failure = await startFailure(beans, hooks);
    expect(failure).toMatch(/^WEBMVC_BAD_CORS.*List the origins/);
    expect(failure).toMatch(culprit);
  });

  it('does not arise from a bare @CrossOrigin, or from a mapping that an earlier one hides', async () => {
    const bare = await serveBeans(notes({}), mapping(withCredentials));
    expect([await allowed(bare, SHOP), await allowed(bare, OTHER)]).toEqual([SHOP, undefined]);
    const addCorsMappings = (registry) => {
      registry.addMapping('/notes/**');
      withCredentials(registry.addMapping('/**'));
    };
    expect(await allowed(await serveBeans(notes({ origins: '*' }), { addCorsMappings }), OTHER)).toBe('*');
  });
});

it('CorsFilter answers a preflight ahead of any servlet', async () => {
  const source = new UrlBasedCorsConfigurationSource();
  source.registerCorsConfiguration('/**', new CorsConfiguration().applyPermitDefaultValues());
  const service = jest.fn();
  const app = await serve({
    onStartup(context) {
      context.addServlet('any', { service }).addMapping('/');
      context.addFilter('cors', new CorsFilter(source)).addMappingForUrlPatterns(undefined, false, '/*');
    },
  });
  expect((await preflight(app, SHOP, 'POST')).headers['access-control-allow-origin']).toBe('*');
  expect(service).not.toHaveBeenCalled();
  expect(await allowed(app, SHOP)).toBe('*');
});
