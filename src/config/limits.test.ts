import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Bean,
  Configuration,
  EnableWebMvc,
  Field,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  ModelAttribute,
  StandardServletMultipartResolver,
  PostMapping,
  RequestBody,
  RequestMapping,
  RestController,
} from '../index';
import { serve, until } from '../test-support/serve';
import { head, wire } from '../test-support/wire';

const KIB = 1024;
const MIB = 1024 * KIB;

class Tree {
  @Field() name: string;
  @Field(() => Tree) next: object;
  @Field([() => Tree]) items: object[];
}

@RestController
class Endpoints {
  @GetMapping('/ok') ok() {
    return { ok: true };
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return text.length;
  }
  @PostMapping('/json') json(@RequestBody() value: object) {
    return Object.keys(value).length;
  }
  @RequestMapping('/parameters') parameters(request: HttpServletRequest) {
    return request.getParameterNames().length;
  }
  @PostMapping('/tree') tree(@ModelAttribute() tree: Tree) {
    return Object.keys(tree).length;
  }
  @GetMapping('/forward') forward(request: HttpServletRequest, response: HttpServletResponse) {
    const left = Number(request.getParameter('left'));
    return request.getRequestDispatcher(left > 1 ? `/forward?left=${left - 1}` : '/ok').forward(request, response);
  }
}

@Configuration
@EnableWebMvc
class Config {
  @Bean multipartResolver() {
    return new StandardServletMultipartResolver();
  }
  configureDefaultServletHandling(configurer) {
    configurer.enable();
  }
}

const webRoot = mkdtempSync(join(tmpdir(), 'webmvc-limits-'));
writeFileSync(join(webRoot, 'file.txt'), 'x'.repeat(1000));
afterAll(() => rmSync(webRoot, { recursive: true }));

const application = [Config, Endpoints];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const post = (app, path, type, body) => app.request('POST', path, { headers: { 'content-type': type }, body });
const chunked = (text) => [Buffer.from(text)].values();
const jsonOf = (size) => `["${'x'.repeat(size - 4)}"]`;
const FORM = 'application/x-www-form-urlencoded';

function upload(app, sizes) {
  const parts = sizes.flatMap((size, index) => [
    Buffer.from(`--b\r\nContent-Disposition: form-data; name="f"; filename="${index}"\r\n\r\n`),
    Buffer.alloc(size, 'x'),
    Buffer.from('\r\n'),
  ]);
  return post(app, '/parameters', 'multipart/form-data; boundary=b', [...parts, Buffer.from('--b--\r\n')].values());
}

/** Each list grows to the index that is named, with an object in every place. */
const growing = (objects) => times(objects / 500, (list) => `items[${list}].items[497].name=x`).join('&');

describe('the default limits', () => {
  let app;
  beforeAll(async () => void (app = await serve(application, { webRoot })));

  // The name, the status past it, a size within it, a size past it, and the request of a size.
  it.each([
    ['headerSize', 'a header', 431, 15 * KIB, 16 * KIB, (n) => app.get('/ok', { big: 'x'.repeat(n) })],
    ['headerSize', 'a query', 431, 15 * KIB, 16 * KIB, (n) => app.get(`/ok?${'x'.repeat(n)}`)],
    ['bodySize', 'text', 413, 2 * MIB, 2 * MIB + 1, (n) => post(app, '/text', 'text/plain', 'x'.repeat(n))],
    [
      'bodySize',
      'chunked text',
      413,
      2 * MIB,
      2 * MIB + 1,
      (n) => post(app, '/text', 'text/plain', chunked('x'.repeat(n))),
    ],
    ['bodySize', 'JSON', 413, 2 * MIB, 2 * MIB + 1, (n) => post(app, '/json', 'application/json', jsonOf(n))],
    [
      'bodySize',
      'chunked JSON',
      413,
      2 * MIB,
      2 * MIB + 1,
      (n) => post(app, '/json', 'application/json', chunked(jsonOf(n))),
    ],
    ['bodySize', 'a form', 413, 2 * MIB, 2 * MIB + 1, (n) => app.postForm('/parameters', 'x'.repeat(n))],
    [
      'bodySize',
      'a chunked form',
      413,
      2 * MIB,
      2 * MIB + 1,
      (n) => post(app, '/parameters', FORM, chunked('x'.repeat(n))),
    ],
    [
      'parameters',
      'query and form',
      400,
      10_000,
      10_001,
      (n) => app.postForm('/parameters?q=1', times(n - 1, (i) => `p${i}=1`).join('&')),
    ],
    [
      'jsonDepth',
      'arrays',
      400,
      200,
      201,
      (n) => post(app, '/json', 'application/json', '['.repeat(n) + ']'.repeat(n)),
    ],
    ['bindingDepth', 'a field', 400, 32, 33, (n) => app.postForm('/tree', `${'next.'.repeat(n - 1)}name=x`)],
    ['listIndex', 'a field', 400, 1000, 1001, (n) => app.postForm('/tree', `items[${n}].name=x`)],
    ['grownObjects', 'lists', 400, 9500, 10_500, (n) => app.postForm('/tree', growing(n))],
    ['uploadFileSize', 'a file', 413, 50 * MIB, 50 * MIB + 1, (n) => upload(app, [n])],
    ['uploadRequestSize', 'three files', 413, 33 * MIB, 34 * MIB, (n) => upload(app, [n, n, n])],
    ['uploadFiles', 'small files', 413, 200, 201, (n) => upload(app, Array(n).fill(1))],
    ['acceptEntries', 'types', 406, 50, 51, (n) => app.get('/ok', { accept: Array(n).fill('*/*').join() })],
    [
      'ranges',
      'a static file',
      416,
      100,
      101,
      (n) => app.get('/file.txt', { range: `bytes=${times(n, (i) => `${3 * i}-${3 * i}`)}` }),
    ],
  ])('%s, for %s, is a %d that names it', async (name, _what, status, within, past, send) => {
    const refused = await send(past);
    expect([refused.status, refused.text]).toEqual([status, expect.stringContaining(name)]);
    expect((await send(within)).status).toBeLessThan(300);
  });

  it('nestedDispatches is a 500 that shows the loop in the log', async () => {
    expect((await app.get('/forward?left=21')).status).toBe(500);
    expect(app.logs.at(-1).err.message).toMatch(/More than 20 .*\/forward -> \/forward/);
    expect((await app.get('/forward?left=20')).status).toBe(200);
  });

  it('tell a client how long its idle connection is kept', async () => {
    expect((await app.get('/ok')).headers['keep-alive']).toBe('timeout=72');
    expect(app.server.servletContext.getLimits()).toMatchObject({ headersTimeout: 60_000, requestTimeout: 300_000 });
  });

  it('drop no header of many small ones', async () => {
    const client = await wire(app.server.port);
    client.send(head('GET', '/ok', ...Array(2500).fill('a:'), 'Accept: image/png', 'Connection: close'));
    expect(await client.closed).toMatch(/^HTTP\/1.1 406/);
  });

  it('refuse a declared size before any of the body has come', async () => {
    const client = await wire(app.server.port);
    client.send(head('POST', '/text', 'Content-Type: text/plain', `Content-Length: ${2 ** 40}`));
    expect(await client.closed).toMatch(/^HTTP\/1.1 413 [^]*Connection: close[^]*bodySize/);
  });

  it.each([
    ['a declared body', 413, head('POST', '/text', 'Content-Type: text/plain', `Content-Length: ${32 * MIB}`)],
    [
      'a chunked form',
      413,
      `${head('POST', '/tree', `Content-Type: ${FORM}`, 'Transfer-Encoding: chunked')}2000000\r\n`,
    ],
    [
      'an upload',
      413,
      head('POST', '/tree', 'Content-Type: multipart/form-data; boundary=b', `Content-Length: ${2 ** 30}`),
    ],
    ['a header', 431, 'GET /ok HTTP/1.1\r\nBig: '],
  ])('reach a client that reads only once it has sent 32 MiB of %s', async (_what, status, start) => {
    const client = await wire(app.server.port, { allowHalfOpen: true });
    client.socket.pause().write(start);
    expect(await new Promise((sent) => client.socket.write(Buffer.alloc(32 * MIB, 'x'), sent))).toBeFalsy();
    client.socket.resume();
    await client.receive(`HTTP/1.1 ${status}`);
  });

  it('stop listening to a refused client that never stops sending', async () => {
    const client = await wire(app.server.port, { allowHalfOpen: true });
    client.send(head('POST', '/text', 'Content-Type: text/plain', `Content-Length: ${2 ** 40}`));
    const sending = setInterval(() => client.send('more'), 50);
    expect(await client.closed.finally(() => clearInterval(sending))).toMatch(/^HTTP\/1.1 413/);
  });

  it('say what is wrong with a request that is not HTTP', async () => {
    const client = await wire(app.server.port);
    client.send(head('GET', '/ok', 'Content-Length: many'));
    expect(await client.closed).toMatch(/^HTTP\/1.1 400 [^]*not valid HTTP: .*Content-Length/);
  });
});

describe('limits that are set', () => {
  it('let ten times as much through', async () => {
    const app = await serve(application, {
      limits: { bodySize: 20 * MIB, parameters: 100_000, headerSize: 160 * KIB },
    });
    expect((await post(app, '/text', 'text/plain', 'x'.repeat(20 * MIB))).json()).toBe(20 * MIB);
    expect((await app.postForm('/parameters', times(100_000, (i) => `p${i}=1`).join('&'))).json()).toBe(100_000);
    expect((await app.get('/ok', { big: 'x'.repeat(150 * KIB) })).status).toBe(200);
  });

  it.each([
    ['headersTimeout', 'GET /ok HTTP/1.1\r\nHost: localh'],
    ['requestTimeout', `${head('POST', '/text', 'Content-Type: text/plain', 'Content-Length: 9')}slow`],
    ['requestTimeout', head('POST', '/tree', `Content-Type: ${FORM}`, 'Content-Length: 9')],
  ])('%s is a 408 that names it', async (name, start) => {
    const app = await serve(application, { limits: { headersTimeout: 200, requestTimeout: 400 } });
    const client = await wire(app.server.port);
    client.send(start);
    await until(() => client.socket.destroyed);
    expect(client.text).toMatch(new RegExp(`^HTTP/1.1 408 [^]*${name}`));
    expect(app.logs).toEqual([]);
  });

  it('keepAliveTimeout closes an idle connection', async () => {
    const app = await serve(application, { limits: { keepAliveTimeout: 50 } });
    const client = await wire(app.server.port);
    client.send(head('GET', '/ok'));
    expect(await client.closed).toMatch(/^HTTP\/1.1 200 [^]*\{"ok":true\}$/);
  });

  it.each([{ toString: 1 }, { keepAliveTimeout: 2 ** 31 }])('are refused if they are %j', async (limits) => {
    await expect(serve(application, { limits })).rejects.toThrow('WEBMVC_BAD_OPTION');
  });
});
