import { setImmediate } from 'node:timers/promises';
import { request } from 'undici';
import { MediaType, ResponseBodyEmitter, ResponseEntity, SseEmitter } from '../../index';
import { faultsOf, serveResult } from '../../method/fixtures/application';
import { until } from '../../test-support/serve';
import { BLOCK, Broken, BrokenAdvice, stalledClient } from './fixtures/client';

function listenTo(emitter) {
  const heard = [];
  for (const event of ['Timeout', 'Error', 'Completion']) emitter[`on${event}`](() => heard.push(event));
  return heard;
}

async function sentAs(...events) {
  const emitter = new SseEmitter();
  for (const event of events) void emitter.send(event);
  emitter.complete();
  return (await serveResult(() => emitter)).get('/');
}

describe('events', () => {
  it('are sent with headers that keep proxies from holding them', async () => {
    expect(await sentAs(SseEmitter.event().id(1).name('tick').reconnectTime(50).data({ n: 1n }), 'ü')).toMatchObject({
      headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-cache', 'x-accel-buffering': 'no' },
      text: 'id:1\nevent:tick\nretry:50\ndata:{"n":1}\n\ndata:ü\n\n',
    });
  });

  it.each(['\n', '\r', '\r\n'])('cannot be forged with %j', async (lineBreak) => {
    const text = `a${lineBreak}${lineBreak}event:b`;
    expect((await sentAs(SseEmitter.event().id(text).name(text).comment(text).data(text))).text).toBe(
      'id:a  event:b\nevent:a  event:b\n:a\n:\n:event:b\ndata:a\ndata:\ndata:event:b\n\n',
    );
  });

  it('keep the space that their data starts with', async () => {
    expect((await sentAs(' word')).text).toBe('data:  word\n\n');
  });

  it('can answer a POST whose body was read', async () => {
    const emitter = new SseEmitter();
    const app = await serveResult(async (request) => {
      await emitter.send(String(await request.readBytes()));
      return ResponseEntity.accepted().body(emitter);
    });
    const { statusCode, body } = await request(app.origin, { method: 'POST', body: 'first' });
    expect(await emitter.send('second')).toBe(true);
    emitter.complete();
    expect([statusCode, await body.text()]).toEqual([202, 'data:first\n\ndata:second\n\n']);
  });

  it('open the stream although none comes, and tell when the client leaves', async () => {
    const emitter = new SseEmitter();
    const heard = listenTo(emitter);
    const app = await serveResult(() => emitter);
    (await request(app.origin)).body.on('error', () => {}).destroy();
    await until(() => heard.length === 2);
    expect([heard, await emitter.send('late'), faultsOf(app)]).toEqual([['Error', 'Completion'], false, []]);
  });

  it.each([
    ['before', () => {}],
    ['after', (reply) => reply],
  ])('end cleanly if the server closes %s the headers have left', async (_, wait) => {
    const emitter = new SseEmitter();
    const heard = listenTo(emitter);
    const handler = jest.fn(() => emitter);
    const app = await serveResult(handler);
    const reply = request(app.origin);
    await until(() => handler.mock.calls.length > 0);
    await wait(reply);
    await app.close();
    const { statusCode, body } = await reply;
    expect([statusCode, await body.text(), heard.at(-1), faultsOf(app)]).toEqual([200, '', 'Completion', []]);
  });

  it('take a prompt failure to the exception handlers', async () => {
    const failing = () => {
      const emitter = new SseEmitter();
      void setImmediate().then(() => emitter.completeWithError(new Broken()));
      return emitter;
    };
    const app = await serveResult(failing, { beans: [BrokenAdvice] });
    expect(await app.get('/')).toMatchObject({ status: 409, text: 'handled' });
  });
});

describe('an emitter', () => {
  it('sends each value as it was when it was given', async () => {
    const emitter = new ResponseBodyEmitter();
    void emitter.send('[');
    const { body } = await request((await serveResult(() => emitter)).origin);
    for (const state = { n: 1 }; state.n < 3; state.n++) void emitter.send(state, MediaType.APPLICATION_JSON);
    emitter.complete();
    expect(await body.text()).toBe('[{"n":1}{"n":2}');
  });

  it('that is never written times out with 503', async () => {
    const emitter = new ResponseBodyEmitter(5);
    const heard = listenTo(emitter);
    expect((await (await serveResult(() => emitter)).get('/')).status).toBe(503);
    expect(heard).toEqual(['Timeout', 'Error', 'Completion']);
  });

  it('may say a last word at its time-out', async () => {
    const emitter = new ResponseBodyEmitter(5);
    emitter.onTimeout(() => void emitter.send('bye'));
    expect(await (await serveResult(() => emitter)).get('/')).toMatchObject({ status: 200, text: 'bye' });
  });

  it.each([0, -1, Number.MAX_SAFE_INTEGER, Infinity])('takes the time-out %d for none', async (timeout) => {
    const emitter = new SseEmitter(timeout);
    const hooks = { configureAsyncSupport: (configurer) => configurer.setDefaultTimeout(1) };
    const { body } = await request((await serveResult(() => emitter, { hooks })).origin);
    expect(await emitter.send('open')).toBe(true);
    emitter.complete();
    await body.dump();
  });

  it('cuts off a client that has stopped reading, at its time-out', async () => {
    const emitter = new ResponseBodyEmitter(300);
    const heard = listenTo(emitter);
    for (let count = 0; count < 1000; count++) void emitter.send(BLOCK);
    const client = stalledClient(await serveResult(() => emitter));
    await until(() => heard.includes('Completion'));
    client.destroy();
    expect(heard).toEqual(['Timeout', 'Error', 'Completion']);
  });

  it('cuts off a client that is 10,000 values behind', async () => {
    const emitter = new ResponseBodyEmitter();
    const first = Buffer.alloc(32 * 1024 * 1024);
    void emitter.send(first);
    const app = await serveResult(() => emitter);
    const { body } = await request(app.origin);
    const results = await Promise.all(Array.from({ length: 10_001 }, () => emitter.send('x')));
    await until(() => faultsOf(app).length > 0);
    expect([results.includes(true), faultsOf(app)[0].err.code]).toEqual([false, 'WEBMVC_EMITTER_BACKLOG']);
    await expect(body.arrayBuffer()).rejects.toThrow();
  });

  it('runs a clean-up that is registered too late, and survives one that fails', async () => {
    const emitter = new ResponseBodyEmitter();
    emitter.onCompletion(() => Promise.reject(new Broken()));
    emitter.complete();
    const app = await serveResult(() => emitter);
    expect((await app.get('/')).status).toBe(200);
    expect(listenTo(emitter)).toEqual(['Completion']);
    expect(faultsOf(app)).toMatchObject([{ err: expect.any(Broken) }]);
  });

  it('serves one request only', async () => {
    const emitter = new SseEmitter();
    void emitter.send('a');
    const app = await serveResult(() => emitter);
    const { body } = await request(app.origin);
    expect((await app.get('/')).status).toBe(500);
    emitter.complete();
    expect(await body.text()).toBe('data:a\n\n');
  });
});
