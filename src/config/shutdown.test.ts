import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  ContextLoaderListener,
  Configuration,
  EnableWebMvc,
  GetMapping,
  MemorySessionStore,
  PreDestroy,
  RestController,
  SseEmitter,
} from '../index';
import { gate } from '../servlet/session/fixtures/site';
import { startProgram } from '../test-support/child-server';
import { serve, until } from '../test-support/serve';
import { head, never, servlets, wire } from '../test-support/wire';

/** Longer than a test may take, so a test passes only if nothing waits for the deadline. */
const PATIENT = { shutdownTimeout: 600_000 };
const hello = (_request, response) => response.write('hello');

describe('close', () => {
  it('stops accepting, and lets a running request finish as the last on its connection', async () => {
    const { reached, open, pass } = gate();
    const service = async (request, response) => {
      await pass();
      response.reset();
      hello(request, response);
    };
    const app = await serve(servlets({ '/*': service }), PATIENT);
    const reply = app.get('/');
    await reached;
    const closed = app.close();
    await expect(wire(app.server.port)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    open();
    expect(await reply).toMatchObject({ text: 'hello', headers: { connection: 'close' } });
    await closed;
  });

  it('closes connections that are idle, or were never used', async () => {
    const app = await serve(servlets({ '/*': hello }), PATIENT);
    const [unused, idle] = [await wire(app.server.port), await wire(app.server.port)];
    idle.send(head('GET', '/'));
    await idle.receive('hello');
    await app.close();
    expect([await unused.closed, await idle.closed]).toEqual(['', expect.stringMatching(/hello$/)]);
  });

  it('serves a request that was already on its way over a kept connection', async () => {
    const app = await serve(servlets({ '/*': hello }), PATIENT);
    const client = await wire(app.server.port);
    client.send(head('GET', '/'));
    await client.receive('hello');
    void app.close();
    client.send(head('POST', '/'));
    expect(await client.closed).toMatch(/helloHTTP\/1.1 200 [^]*Connection: close[^]*hello$/);
  });

  it('lets a slow client take all of a response that has ended', async () => {
    const size = 32 * 1024 * 1024;
    const { reached, pass } = gate();
    const app = await serve(
      servlets({ '/*': (_request, response) => (void pass(), response.write('x'.repeat(size))) }),
      PATIENT,
    );
    const client = await wire(app.server.port);
    client.socket.pause().write(head('GET', '/'));
    await reached;
    void app.close();
    await setTimeout(400);
    client.socket.resume();
    expect((await client.closed).split('\r\n\r\n')[1].length).toBe(size);
  });

  it('at the deadline answers 503 or cuts, releases the requests, and only then destroys', async () => {
    const events = [];
    const listen = (context) =>
      context.addListener({
        requestInitialized: () => void events.push('began'),
        requestDestroyed: () => void events.push('released'),
        contextDestroyed: () => void events.push('destroyed'),
      });
    const flushed = async (_request, response) => (await response.flushBuffer(), never());
    const app = await serve(servlets({ '/hang': never, '/download': flushed }, listen), { shutdownTimeout: 50 });
    const replies = Promise.allSettled([app.get('/hang'), app.get('/download')]);
    await until(() => events.length === 2);
    await app.close();
    expect(await replies).toMatchObject([{ value: { status: 503 } }, { status: 'rejected' }]);
    expect(events.slice(2)).toEqual(['released', 'released', 'destroyed']);
  });

  it('waits for a request whose client has left', async () => {
    const events = [];
    const service = async (request) => {
      request.getNativeRequest().socket.destroy();
      await setTimeout(100);
      events.push('done');
    };
    const app = await serve(servlets({ '/*': service }), PATIENT);
    await expect(app.get('/')).rejects.toThrow();
    await app.close();
    expect(events).toEqual(['done']);
  });

  it('destroys beans after the filters and servlets that use them, in reverse', async () => {
    const events = [];
    class Part {
      constructor(readonly name: string) {}
      @PreDestroy stop() {
        events.push(this.name);
      }
    }
    @Configuration
    class Config {
      @Bean first() {
        return new Part('first bean');
      }
      @Bean second() {
        return new Part('second bean');
      }
    }
    const parts = {
      onStartup(context) {
        context.addListener(new ContextLoaderListener(new AnnotationConfigWebApplicationContext(Config)));
        context.addFilter('filter', { doFilter() {}, destroy: () => void events.push('filter') });
        context.addServlet('servlet', { service() {}, destroy: () => void events.push('servlet') });
      },
    };
    await (await serve(parts)).close();
    expect(events).toEqual(['servlet', 'filter', 'second bean', 'first bean']);
  });
});

describe('an event stream', () => {
  let events;
  let held;
  beforeEach(() => ([events, held] = [[], gate()]));

  @RestController
  class Streams {
    @GetMapping('/emitter') emitter() {
      const emitter = new SseEmitter(0);
      emitter.onCompletion(() => events.push('over'));
      void emitter.send('tick');
      return emitter;
    }
    @GetMapping({ path: '/iterable', produces: 'text/event-stream' }) async *iterable() {
      try {
        for (;;) yield await setTimeout(5, 'tick');
      } finally {
        events.push('over');
      }
    }
    @GetMapping('/late') async late() {
      await held.pass();
      return this.emitter();
    }
  }
  @Configuration
  @EnableWebMvc
  class Config {}

  it.each(['/emitter', '/iterable', '/late'])('from %s is ended properly', async (path) => {
    const app = await serve([Config, Streams], PATIENT);
    const client = await wire(app.server.port);
    client.send(head('GET', path));
    await (path === '/late' ? held.reached : client.receive('tick'));
    const closed = app.close();
    held.open();
    await closed;
    expect(await client.closed).toMatch(/^HTTP\/1.1 200 [^]*\r\n0\r\n\r\n$/);
    await until(() => events.length > 0);
    expect([events, app.logs]).toEqual([['over'], []]);
  });
});

describe('a failed start', () => {
  it("reports a root context's refresh that nobody awaited, rather than end the process", async () => {
    @Configuration
    class Broken {
      @Bean database() {
        throw new Error('no database');
      }
    }
    const onStartup = async (servletContext) => {
      const root = new AnnotationConfigWebApplicationContext(Broken);
      root.setServletContext(servletContext);
      void root.refresh();
      servletContext.addListener(new ContextLoaderListener(root));
      await setTimeout(20);
    };
    await expect(serve({ onStartup })).rejects.toThrow('no database');
  });

  const store = Object.assign(new MemorySessionStore(), { open: () => JSON.parse('') });

  it.each([
    ['a session store that cannot open', (context) => context.setSessionStore(store), {}],
    ['an unusable certificate', () => {}, { tls: { key: 'key.pem', cert: 'cert.pem' } }],
  ])('for %s releases what had started', async (_why, configure, options) => {
    const destroy = jest.fn();
    const listeners = process.listenerCount('SIGTERM');
    const onStartup = (context) => (context.addServlet('servlet', { service() {}, destroy }), configure(context));
    await expect(serve({ onStartup }, { ...options, handleSignals: true })).rejects.toThrow();
    expect([destroy.mock.calls.length, process.listenerCount('SIGTERM')]).toEqual([1, listeners]);
  });
});

describe('a signal', () => {
  let program;
  afterEach(() => program?.signal('SIGKILL'));

  async function whileServing(path, env = {}) {
    program = await startProgram(join(__dirname, 'fixtures/signalled.ts'), env);
    const client = await wire(program.port);
    client.send(head('GET', path));
    await until(() => program.output.includes('serving'));
    return client;
  }

  it.each(['SIGTERM', 'SIGINT'])('%s closes every server, and the process ends by itself', async (signal) => {
    const client = await whileServing('/');
    expect(await program.signal(signal)).toBe(0);
    expect(await client.closed).toMatch(/Connection: close[^]*finished$/);
    expect(program.output).toMatch(/other destroyed\nmain destroyed\nnothing left\n$/);
  });

  it('ends the process in spite of a forgotten timer', async () => {
    await whileServing('/', { CASE: 'timer' });
    expect(await program.signal('SIGTERM')).toBe(0);
  });

  it('that comes again ends the process at once, unless it is an echo', async () => {
    await whileServing('/?hang=1');
    void program.signal('SIGINT');
    await until(() => program.output.includes('other destroyed'));
    void program.signal('SIGINT');
    await setTimeout(1000);
    expect(await program.signal('SIGTERM')).toBe(143);
  });

  it('is left alone if handleSignals is false', async () => {
    await whileServing('/', { CASE: 'off' });
    expect(await program.signal('SIGTERM')).toBe('SIGTERM');
  });

  it('has one listener for any number of servers, and none once they are closed', async () => {
    const count = () => process.listenerCount('SIGTERM') + process.listenerCount('SIGINT');
    const before = count();
    const apps = await Promise.all([1, 2, 3].map(() => serve(servlets({}), { handleSignals: true })));
    expect(count()).toBe(before + 2);
    await Promise.all(apps.map((app) => app.close()));
    expect(count()).toBe(before);
  });
});
