import { AsyncLocalStorage } from 'node:async_hooks';
import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel';
import pino from 'pino';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  Controller,
  DispatcherServlet,
  EnableWebMvc,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  ResponseBody,
  ResponseEntity,
  RouterFunctions,
  ServerResponse,
} from '../../index';
import { serve, until } from '../../test-support/serve';

const spans = new AsyncLocalStorage();

@Controller
class Orders {
  @GetMapping('/orders/{id}') @ResponseBody async show(request: HttpServletRequest) {
    await null;
    return { span: spans.getStore(), observed: request.exchange.observation !== undefined };
  }
  @GetMapping('/old/{id}') old() {
    return 'forward:/api/orders/1';
  }
  @GetMapping('/broken') broken() {
    throw new Error('line one\nline two');
  }
  @GetMapping('/handled') handled() {
    throw new RangeError();
  }
  @GetMapping('/left') async left(request: HttpServletRequest) {
    request.getNativeRequest().socket.destroy();
    await new Promise((resolve) => request.getSignal().addEventListener('abort', resolve));
    return ResponseEntity.ok().build();
  }
  @GetMapping('/error') @ResponseBody error() {
    return 'sorry';
  }
  @ExceptionHandler(RangeError) conflict() {
    return ResponseEntity.status(409).build();
  }
}

@Configuration
@EnableWebMvc
class Config {
  @Bean routes() {
    return RouterFunctions.route()
      .GET('/items/{id}', () => ServerResponse.ok().build())
      .build();
  }
}

const application = {
  onStartup(context) {
    const dispatcher = new DispatcherServlet(new AnnotationConfigWebApplicationContext(Config, Orders));
    context.addServlet('api', dispatcher).addMapping('/api/*');
    context.addErrorPage('/api/error');
  },
};

describe('the diagnostics channels', () => {
  let started, ended;
  const subscribers = Object.entries({
    'webmvc:request:start': (event) => started.push(event),
    'webmvc:request:end': (event) => ended.push(event),
  });
  beforeEach(() => {
    [started, ended] = [[], []];
    for (const [name, subscriber] of subscribers) subscribe(name, subscriber);
  });
  const leave = () => subscribers.forEach(([name, subscriber]) => unsubscribe(name, subscriber));
  afterEach(leave);

  it.each([
    ['/orders/7', { route: '/shop/api/orders/{id}', status: 200, aborted: false, error: undefined }],
    ['/items/7', { route: '/shop/api/items/{id}', status: 200 }],
    ['/old/7', { route: '/shop/api/old/{id}', status: 200 }],
    ['/broken', { route: '/shop/api/broken', status: 500, error: { message: 'line one\nline two' } }],
    ['/handled', { route: '/shop/api/handled', status: 409, error: expect.any(RangeError) }],
    ['/unknown', { route: undefined, status: 404 }],
    ['/%zz', { route: undefined, status: 400 }],
    ['/left', { route: '/shop/api/left', status: undefined, aborted: true }],
  ])('tell of %s once at its start and once at its end', async (path, expected) => {
    const app = await serve(application, { contextPath: '/shop' });
    await app.get(`/shop/api${path}`).catch(() => {});
    await app.close();
    await until(() => ended.length > 0);
    expect([started.length, ended.length, started[0] === ended[0]]).toEqual([1, 1, true]);
    const { request, route, status, aborted, error, duration } = ended[0];
    expect({ route, status, aborted, error, duration }).toMatchObject({ ...expected, duration: expect.any(Number) });
    expect(request.getRequestURI()).toBe(`/shop/api${path}`);
  });

  it('are not prepared for when nobody listens', async () => {
    leave();
    expect((await (await serve(application)).get('/api/orders/7')).json().observed).toBe(false);
  });

  it("carry a tracer's store into the handler", async () => {
    const start = channel('webmvc:request:start');
    start.bindStore(spans, ({ request }) => request.getHeader('traceparent'));
    const reply = await (await serve(application)).get('/api/orders/7', { traceparent: 'abc' });
    start.unbindStore(spans);
    expect(reply.json().span).toBe('abc');
  });
});

describe('the log', () => {
  it('is quiet unless the access log is asked for', async () => {
    const app = await serve(application);
    await app.get('/api/orders/7');
    await app.get('/api/unknown');
    await app.close();
    expect(app.logs).toEqual([]);
  });

  it('can be pino, for errors and for the access log, which leaves out the query', async () => {
    const lines = [];
    const app = await serve(application, { logger: pino({}, { write: (line) => lines.push(line) }), accessLog: true });
    await app.get('/api/broken?token=secret');
    await until(() => lines.length === 2);
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { level: 50, msg: 'GET /api/broken failed with 500', err: { stack: expect.stringContaining('line two') } },
      { level: 30, address: '127.0.0.1', method: 'GET', path: '/api/broken', route: '/api/broken', status: 500 },
    ]);
    expect(lines.join()).not.toContain('secret');
  });

  it('goes to standard error by default, with one entry at the margin each', async () => {
    const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    try {
      await (await serve(application, { logger: undefined, accessLog: true })).get('/api/broken');
      await until(() => stderr.mock.calls.length === 2);
      expect(stderr.mock.calls.join('').match(/^\S.*/gm)).toEqual([
        expect.stringMatching(/ ERROR GET \/api\/broken failed with 500$/),
        expect.stringMatching(/ INFO 127.0.0.1 GET \/api\/broken 500 [\d.]+ ms$/),
      ]);
    } finally {
      stderr.mockRestore();
    }
  });
});
