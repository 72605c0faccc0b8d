import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { DeferredResult, ResponseEntity } from '../../index';
import { faultsOf, serveResult } from '../../method/fixtures/application';
import { until } from '../../test-support/serve';
import { Broken, BrokenAdvice, stalledClient } from './fixtures/client';

const soon = { configureAsyncSupport: (configurer) => configurer.setDefaultTimeout(5) };

async function serveDeferred(result, options = {}) {
  const heard = [];
  for (const event of ['Timeout', 'Error', 'Completion']) result[`on${event}`](() => heard.push(event));
  const handler = jest.fn(() => result);
  const app = await serveResult(handler, { beans: [BrokenAdvice], ...options });
  return { app, heard, called: () => until(() => handler.mock.calls.length > 0) };
}

describe('a DeferredResult', () => {
  it('answers with the first result that it is given', async () => {
    const result = new DeferredResult();
    const { app, heard, called } = await serveDeferred(result);
    const reply = app.get('/');
    await called();
    expect([result.setResult(ResponseEntity.accepted().body('a')), result.setResult('b')]).toEqual([true, false]);
    expect(await reply).toMatchObject({ status: 202, text: 'a' });
    expect(heard).toEqual(['Completion']);
  });

  it.each([
    ['setResult', 'early', 200],
    ['setResult', undefined, 200],
    ['setResult', new Broken(), 409],
    ['setErrorResult', new Broken(), 409],
    ['setErrorResult', ResponseEntity.badRequest().build(), 400],
  ])('takes %s(%p) before the handler returns', async (method, value, status) => {
    const result = new DeferredResult();
    result[method](value);
    expect((await (await serveDeferred(result)).app.get('/')).status).toBe(status);
  });

  it('times out with 503, and refuses a result after that', async () => {
    const result = new DeferredResult();
    const { app, heard } = await serveDeferred(result, { hooks: soon });
    expect((await app.get('/')).status).toBe(503);
    expect([heard, result.isSetOrExpired(), result.setResult('late')]).toEqual([
      ['Timeout', 'Completion'],
      true,
      false,
    ]);
  });

  it.each([
    ['a value', 'none', 200, 'none'],
    ['a function', () => 'none', 200, 'none'],
    ['an error', new Broken(), 409, 'handled'],
  ])('falls back on %s', async (_, fallback, status, text) => {
    const { app } = await serveDeferred(new DeferredResult(5, fallback));
    expect(await app.get('/')).toMatchObject({ status, text });
  });

  it('prefers what its time-out callback sets', async () => {
    const result = new DeferredResult(5, 'fallback');
    result.onTimeout(() => result.setResult('callback'));
    expect((await (await serveDeferred(result)).app.get('/')).text).toBe('callback');
  });

  it('is over when the client leaves', async () => {
    const result = new DeferredResult();
    const { app, heard, called } = await serveDeferred(result);
    const client = stalledClient(app);
    await called();
    client.destroy();
    await until(() => heard.length === 2);
    expect([heard, result.setResult('late'), faultsOf(app)]).toEqual([['Error', 'Completion'], false, []]);
  });

  it('is completed, and its result released, if it comes too late itself', async () => {
    const [result, stream, completed] = [new DeferredResult(), new Readable(), jest.fn()];
    result.setResult(stream);
    result.onCompletion(completed);
    const app = await serveResult(() => setTimeout(30, result), { hooks: soon });
    expect((await app.get('/')).status).toBe(503);
    await until(() => stream.destroyed);
    expect(completed).toHaveBeenCalledTimes(1);
  });

  it('does not let a second request displace the first', async () => {
    const result = new DeferredResult();
    const { app, called } = await serveDeferred(result);
    const first = app.get('/');
    await called();
    expect((await app.get('/')).status).toBe(500);
    result.setResult('mine');
    expect((await first).text).toBe('mine');
  });
});

it('a promise that rejects after its time-out harms nothing', async () => {
  let reject;
  const app = await serveResult(() => new Promise((_, fail) => (reject = fail)), { hooks: soon });
  expect((await app.get('/')).status).toBe(503);
  reject(new Broken());
  expect((await app.get('/')).status).toBe(503);
});
