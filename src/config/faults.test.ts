import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  Controller,
  DispatcherServlet,
  EnableWebMvc,
  ExceptionHandler,
  GetMapping,
  HandlerExecutionChain,
  HttpServletRequest,
  MediaType,
  MemorySessionStore,
  PathVariable,
  PostMapping,
  RequestBody,
  ResponseBody,
} from '../index';
import { serve, until } from '../test-support/serve';
import { head, never, wire } from '../test-support/wire';

// One application in which a test can make any stage misbehave.

let trouble;
let events;
beforeEach(() => {
  trouble = {};
  events = [];
});

/** What a stage returns: `value`, after whatever the test has planned for it. */
function at(stage, value = undefined) {
  const planned = trouble[stage];
  if (!planned) return value;
  events.push(`reached ${stage}`);
  return planned().then(() => value);
}

class Argument {}
class Parcel {}
class Refusal extends Error {}

@Controller
class Endpoints {
  @GetMapping('/page') page(_argument: Argument, request: HttpServletRequest) {
    request.getSession().setAttribute('seen', true);
    return at('handler', 'page');
  }
  @PostMapping('/parcel') @ResponseBody parcel(@RequestBody() parcel: Parcel) {
    return parcel;
  }
  @GetMapping('/refuse') refuse() {
    throw new Refusal();
  }
  @GetMapping('/break') break() {
    throw new Error('broken');
  }
  @GetMapping('/to/{where}') to(@PathVariable('where') _where: string) {
    return 'redirect:/{where}';
  }
  @GetMapping('/rest/{*where}') rest() {
    return 'redirect:/{where}';
  }
  @ExceptionHandler(Refusal) refused() {
    return at('exception handler', 'page');
  }
}

@Configuration
@EnableWebMvc
class Config {
  @Bean mapping() {
    const chain = new HandlerExecutionChain({ isCustom: true });
    return { getHandler: (request) => (request.getRequestURI() === '/custom' ? at('mapping', chain) : undefined) };
  }
  @Bean adapter() {
    return { supports: (handler) => handler.isCustom === true, handle: () => at('adapter') };
  }
  addInterceptors(registry) {
    registry.addInterceptor({
      preHandle: () => at('preHandle', true),
      postHandle: () => at('postHandle'),
      afterCompletion: () => at('afterCompletion'),
    });
  }
  addArgumentResolvers(resolvers) {
    resolvers.push({
      supportsParameter: (parameter) => parameter.getParameterType() === Argument,
      resolveArgument: () => at('argument resolver', new Argument()),
    });
  }
  extendMessageConverters(converters) {
    converters.unshift({
      canRead: (type) => type === Parcel,
      canWrite: (type) => type === Parcel,
      getSupportedMediaTypes: () => [MediaType.TEXT_PLAIN],
      read: () => at('reading converter', new Parcel()),
      write: () => at('writing converter'),
    });
  }
  configureViewResolvers(registry) {
    const view = { render: () => at('view') };
    registry.viewResolver({ resolveViewName: (name) => (name === 'page' ? at('view resolver', view) : undefined) });
  }
}

const application = {
  onStartup(context) {
    const dispatcher = new DispatcherServlet(new AnnotationConfigWebApplicationContext(Config, Endpoints));
    context.addServlet('app', dispatcher).addMapping('/');
    context.addServlet('error', { service: () => at('error page') }).addMapping('/error');
    context.addErrorPage(500, '/error');
    context.addListener({ requestDestroyed: () => void events.push('released') });
    context.addListener({
      requestInitialized: () => at('requestInitialized'),
      requestDestroyed: () => at('requestDestroyed'),
    });
    const filter = {
      async doFilter(request, response, chain) {
        await at('filter');
        await chain.doFilter(request, response);
        await at('filter, on the way out');
      },
    };
    context.addFilter('filter', filter).addMappingForUrlPatterns(null, true, '/*');
    const memory = new MemorySessionStore();
    context.setSessionStore({
      loadSession: (id) => at('session load', memory.loadSession(id)),
      createSession: (...args) => at('session save', memory.createSession(...args)),
      updateSession: (...args) => memory.updateSession(...args),
      deleteSession: (...args) => memory.deleteSession(...args),
      claimAttribute: (...args) => memory.claimAttribute(...args),
    });
  },
};

const COOKIE = `JSESSIONID=${'a'.repeat(32)}`;

// The stage, a path that passes it, the status if it fails, and the status if it hangs.
const STAGES = [
  ['session load', '/page', 503, 503],
  ['requestInitialized', '/page', 500, 503],
  ['filter', '/page', 500, 503],
  ['mapping', '/custom', 500, 503],
  ['preHandle', '/page', 500, 503],
  ['adapter', '/custom', 500, 503],
  ['argument resolver', '/page', 500, 503],
  ['reading converter', '/parcel', 500, 503],
  ['handler', '/page', 500, 503],
  ['writing converter', '/parcel', 500, 503],
  ['postHandle', '/page', 500, 503],
  ['view resolver', '/page', 500, 503],
  ['view', '/page', 500, 503],
  ['exception handler', '/refuse', 500, 503],
  ['afterCompletion', '/page', 200, 503],
  ['filter, on the way out', '/page', 500, 503],
  ['error page', '/break', 500, 503],
  ['session save', '/page', 503, 503],
  ['requestDestroyed', '/page', 200, 200],
];

const methodOf = (path) => (path === '/parcel' ? 'POST' : 'GET');
const send = (app, path) =>
  app.request(methodOf(path), path, { headers: { cookie: COOKIE, 'content-type': 'text/plain' }, body: 'x' });

async function expectRecovery(app, stage) {
  await until(() => events.includes(`reached ${stage}`));
  // The listeners come after that stage.
  if (stage !== 'session load') await until(() => events.includes('released'));
  expect(events.filter((event) => event === 'released').length).toBeLessThan(2);
  trouble = {};
  expect((await send(app, '/page')).status).toBe(200);
}

describe.each(STAGES)('the stage "%s"', (stage, path, statusIfFailed, statusIfHung) => {
  const raise = (thrown) => () => {
    throw thrown;
  };

  it.each([
    ['throws', raise(new Error('a secret'))],
    ['rejects', () => Promise.reject(new Error('a secret'))],
    ['rejects with nothing', () => Promise.reject()],
  ])('%s, and only its request fails', async (_how, fault) => {
    const app = await serve(application);
    trouble[stage] = fault;
    const { status, text } = await send(app, path);
    expect([status, text.includes('secret')]).toEqual([statusIfFailed, false]);
    await until(() => app.logs.length > 0);
    await expectRecovery(app, stage);
  });

  it('never settles, and its request is given up and released', async () => {
    const app = await serve(application, { limits: { requestTimeout: 200 } });
    trouble[stage] = never;
    expect((await send(app, path)).status).toBe(statusIfHung);
    await expectRecovery(app, stage);
  });

  it('loses its client, and the request is released', async () => {
    const app = await serve(application);
    const client = await wire(app.server.port);
    trouble[stage] = async () => {
      client.socket.resetAndDestroy();
      await client.closed;
      await new Promise((resolve) => setTimeout(resolve, 10));
    };
    client.send(`${head(methodOf(path), path, `Cookie: ${COOKIE}`, 'Content-Type: text/plain', 'Content-Length: 1')}x`);
    await until(() => events.includes('released'));
    expect(app.logs.filter(({ err }) => err?.message !== 'broken')).toEqual([]);
    await expectRecovery(app, stage);
  });
});

describe('a logger', () => {
  it.each([
    ['throws', () => JSON.parse('')],
    ['rejects', () => Promise.reject(new Error('disk full'))],
  ])('that %s is replaced by standard error for that entry', async (_how, log) => {
    const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    try {
      const app = await serve(application, { logger: { debug: log, info: log, warn: log, error: log } });
      expect((await send(app, '/break')).status).toBe(500);
      expect(stderr.mock.calls.join()).toMatch(/The logger failed[^]*GET \/break failed with 500/);
    } finally {
      stderr.mockRestore();
    }
  });

  it('that lacks a method stops the start', async () => {
    await expect(serve(application, { logger: { error() {} } })).rejects.toThrow('debug, info, warn');
  });
});

describe('a redirect', () => {
  it.each([
    '/to/%2Fother.host',
    '/to/%5Cother.host',
    '/to/%09%2Fother.host',
    '/rest/other.host',
    '/rest//other.host',
    '//other.host/..',
  ])('built from %s stays on this host', async (path) => {
    const { headers } = await (await serve(application)).get(path);
    expect(new URL(headers.location ?? '/', 'http://this.host').host).toBe('this.host');
  });
});
