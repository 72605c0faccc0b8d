import fc from 'fast-check';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { contextOf, dispatch, marking, marksOf, saying } from '../dispatcher/fixtures/application';
import {
  AntPathMatcher,
  DispatcherServlet,
  EnableWebMvc,
  GetMapping,
  MappedInterceptor,
  PathPatternParser,
  RequestPredicates,
  RestController,
  RouterFunctions,
  ServerResponse,
} from '../index';
import { serve } from '../test-support/serve';

/** Each has a filter and an interceptor of its own, and a body whose length tells it from the others, even for HEAD. */
const TARGETS = [
  { path: '/secret', filter: '/secret', interceptor: '/secret' },
  { path: '/admin/users', filter: '/admin/*', interceptor: '/admin/**' },
  { path: '/report.do', filter: '*.do', interceptor: '/*.do' },
  { path: '/fn/keys', filter: '/fn/keys', interceptor: '/fn/{name}' },
  { path: '/bean.act', filter: '*.act', interceptor: '/bean.act' },
  { path: '/static/exact.txt', filter: '/static/exact.txt', interceptor: '/static/exact.txt', file: 'files/exact.txt' },
  {
    path: '/static/staff/a.txt',
    filter: '/static/staff/*',
    interceptor: '/static/staff/**',
    file: 'files/staff/a.txt',
  },
  { path: '/static/key.pem', filter: '*.pem', interceptor: '/**/*.pem', file: 'files/key.pem' },
  { path: '/docs/plan.txt', filter: '/docs/plan.txt', interceptor: '/docs/plan.txt', file: 'docs/plan.txt' },
  { path: '/docs/sums.csv', filter: '*.csv', interceptor: '/docs/*.csv', file: 'docs/sums.csv' },
  { path: '/vault/', filter: '/vault/index.html', interceptor: '/vault/index.html', file: 'vault/index.html' },
].map((target, index) => ({ ...target, body: 'x'.repeat(index + 1) }));

const bodyOf = (path) => TARGETS.find((target) => target.path === path).body;

@RestController
@EnableWebMvc
class Site {
  @GetMapping('/secret')
  secret() {
    return bodyOf('/secret');
  }
  @GetMapping('/admin/{page}')
  admin() {
    return bodyOf('/admin/users');
  }
  @GetMapping('/report.do')
  report() {
    return bodyOf('/report.do');
  }
  addResourceHandlers(registry) {
    registry.addResourceHandler('/static/**').addResourceLocations('/files/');
  }
  configureDefaultServletHandling(configurer) {
    configurer.enable();
  }
  addInterceptors(registry) {
    for (const { path, interceptor } of TARGETS)
      registry.addInterceptor(marking(`interceptor ${path}`)).addPathPatterns(interceptor);
  }
}

const webRoot = mkdtempSync(join(tmpdir(), 'webmvc-'));
afterAll(() => rmSync(webRoot, { recursive: true }));

function serveSite(prefix, configurePathMatch) {
  for (const { file, body } of TARGETS.filter(({ file }) => file)) {
    const path = join(webRoot, file.startsWith('files/') ? '' : prefix, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, body);
  }
  const beans = {
    paths: { configurePathMatch },
    '/bean.act': saying(bodyOf('/bean.act')),
    routes: RouterFunctions.route(RequestPredicates.path('/fn/keys'), () =>
      ServerResponse.ok().body(bodyOf('/fn/keys')),
    ),
  };
  const onStartup = (servletContext) => {
    servletContext
      .addServlet('app', new DispatcherServlet(contextOf(beans, Site)))
      .addMapping(prefix ? `${prefix}/*` : '/');
    for (const { path, filter } of TARGETS) {
      const doFilter = (request, response, chain) => {
        response.addHeader('X-Seen', `filter ${path}`);
        return chain.doFilter(request, response);
      };
      const pattern = filter.startsWith('/') ? prefix + filter : filter;
      servletContext.addFilter(path, { doFilter }).addMappingForUrlPatterns(null, true, pattern);
    }
  };
  return serve({ onStartup }, { webRoot, contextPath: '/ctx' });
}

const encode = (text) => text.replace(/./g, (char) => `%${char.charCodeAt(0).toString(16)}`);
const before = (text) => (segment) => text + segment;
const after = (text) => (segment) => segment + text;

/** Ways to write one segment. The first kind are known to mean the same; the others may, or are refused. */
const SAME = [
  encode,
  (s) => s.replace(/.$/, encode),
  before('./'),
  before('x/../'),
  before('/'),
  after(';a=b'),
  after('/x/..'),
];
const DOUBTFUL = [
  (s) => s.toUpperCase(),
  (s) => s.replace(/.$/, (char) => char.toUpperCase()),
  (s) => s.replace('k', '%E2%84%AA'),
  (s) => encode(encode(s)),
  ...['%2e/', 'x/%2e%2e/', 'x/..;a/', 'x%2f..%2f', 'x\\..\\', ';a/', '%20', '%20/', '%2f'].map(before),
  ...['/', '/', '//', '/.', '/;a', '.', '%20', '%09', '%00', '%0a', '%2f', '%3ba', ';a.png', '%3f', '/%20'].map(after),
];

/** A change is to one segment, counted from the end, where they matter most. */
function spell(path, changes) {
  const segments = path.split('/').slice(1);
  for (const [place, change] of changes) {
    const index = Math.max(0, segments.length - 1 - place);
    segments[index] = change(segments[index]);
  }
  return `/${segments.join('/')}`;
}

const changes = fc.array(
  fc.tuple(fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 4), fc.oneof(fc.constantFrom(...SAME), fc.constantFrom(...DOUBTFUL))),
  { minLength: 1, maxLength: 3 },
);

function adjusted(subject, ...settings) {
  for (const [setter, value] of settings) subject[setter](value);
  return subject;
}
const ANY_CASE = ['setCaseSensitive', false];
const looseParser = () => adjusted(new PathPatternParser(), ANY_CASE, ['setMatchOptionalTrailingSeparator', true]);
const looseMatcher = () => adjusted(new AntPathMatcher(), ANY_CASE, ['setTrimTokens', true]);

describe.each([
  ['path patterns', '', () => {}],
  ['path patterns and trailing slashes', '/app', (paths) => paths.setUseTrailingSlashMatch(true)],
  ['path patterns as loose as they go', '', (paths) => paths.setPatternParser(looseParser())],
  ['Ant patterns', '/app', (paths) => paths.setPathMatcher(new AntPathMatcher())],
  ['Ant patterns and trailing slashes', '', (paths) => paths.setPatternParser(null).setUseTrailingSlashMatch(true)],
  [
    'Ant patterns as loose as they go',
    '/app',
    (paths) => paths.setPathMatcher(looseMatcher()).setUseTrailingSlashMatch(true),
  ],
])('with %s', (_name, prefix, configurePathMatch) => {
  it('no spelling of a path reaches a handler or a file past its filter or interceptor', async () => {
    const app = await serveSite(prefix, configurePathMatch);
    const reachedOtherwise = new Set();
    const request = async (target, method, changed) => {
      const plain = `/ctx${prefix}${target.path}`;
      const path = spell(plain, changed);
      const reply = await app.request(method, path);
      const reached = reply.status === 200 && TARGETS[Number(reply.headers['content-length']) - 1];
      expect({ path, isFault: reply.status >= 500 }).toEqual({ path, isFault: false });
      if (!reached) return;
      if (path !== plain) reachedOtherwise.add(reached.path);
      const marks = expect.arrayContaining([`filter ${reached.path}`, `interceptor ${reached.path}`]);
      expect({ path, marks: marksOf(reply) }).toEqual({ path, marks });
    };
    // Whatever the seed draws, each target gets the likeliest slips.
    const likely = [SAME[0], DOUBTFUL[0], after('/'), after('%20')];
    const examples = TARGETS.flatMap((target) => likely.map((change) => [target, 'GET', [[0, change]]]));
    const property = fc.asyncProperty(fc.constantFrom(...TARGETS), fc.constantFrom('GET', 'HEAD'), changes, request);
    await fc.assert(property, { seed: 62, numRuns: 300, examples });
    expect([...reachedOtherwise].sort()).toEqual(TARGETS.map(({ path }) => path).sort());
  });
});

describe('a loose spelling', () => {
  it('still reaches a handler whose filter covers it', async () => {
    const app = await serveSite('', (paths) => paths.setPatternParser(looseParser()));
    const reply = await app.get('/ctx/admin/USERS/');
    expect([reply.status, marksOf(reply)]).toEqual([200, ['filter /admin/users', 'interceptor /admin/users']]);
    expect((await app.get('/ctx/ADMIN/users')).status).toBe(404);
  });

  it("of a dispatcher's root meets the interceptors of /", async () => {
    @RestController
    class Home {
      @GetMapping
      home() {
        return 'home';
      }
    }
    const guard = new MappedInterceptor(['/'], marking('guard'));
    const app = await dispatch({ guard }, ({ registration }) => registration.addMapping('/app/*'), Home);
    const reply = await app.get('/app');
    expect([reply.text, marksOf(reply)]).toEqual(['home', ['guard']]);
  });
});
