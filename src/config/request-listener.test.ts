import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import { Client } from 'undici';
import {
  Configuration,
  Controller,
  createRequestListener,
  EnableWebMvc,
  GetMapping,
  HttpServletRequest,
  PostMapping,
  RequestBody,
  ResponseBody,
} from '../index';
import { gate } from '../servlet/session/fixtures/site';
import { recordingLogger } from '../test-support/serve';

let held;

@Controller
class Pages {
  @GetMapping('/') home() {
    return 'home';
  }
  @GetMapping('/sign-in') signIn(request: HttpServletRequest) {
    request.getSession();
    return 'redirect:/account';
  }
  @GetMapping('/where') @ResponseBody where(request: HttpServletRequest) {
    return [request.getContextPath(), request.getRequestURI()];
  }
  @PostMapping('/echo') @ResponseBody echo(@RequestBody() body: object) {
    return body;
  }
  @GetMapping('/slow') @ResponseBody async slow() {
    await held.pass();
    return 'finished';
  }
}

@Configuration
@EnableWebMvc
class Config {
  configureViewResolvers(registry) {
    registry.handlebars('/', '.hbs');
  }
}

const webRoot = mkdtempSync(join(tmpdir(), 'webmvc-listener-'));
writeFileSync(join(webRoot, 'home.hbs'), '{{url "/account"}}');
afterAll(() => rmSync(webRoot, { recursive: true }));

let stop;
afterEach(() => stop());

/** Serves whatever `host` makes of the listener. */
async function hosted(host, options = {}) {
  const logger = recordingLogger();
  const listener = await createRequestListener([Config, Pages], { webRoot, logger, ...options });
  const server = createServer(host(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  stop = () => Promise.all([listener.close(), once(server.close(), 'close')]);
  async function send(path, request = {}) {
    const client = new Client(`http://127.0.0.1:${server.address().port}`);
    const { statusCode, headers, body } = await client.request({ method: 'GET', path, ...request });
    return { status: statusCode, headers, text: await body.text().finally(() => client.destroy()) };
  }
  return { listener, send, logs: logger.entries };
}

const JSON_POST = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"a":1}' };

describe("in a user's own server", () => {
  const besideHealthCheck = (listener) => (req, res) => (req.url === '/health' ? res.end('up') : listener(req, res));

  it('answers what it is handed', async () => {
    const { send } = await hosted(besideHealthCheck, { contextPath: '/shop' });
    expect((await send('/shop/echo', JSON_POST)).text).toBe('{"a":1}');
    expect((await send('/shop/')).text).toBe('/shop/account');
    expect((await send('/elsewhere')).status).toBe(404);
  });

  it('on close turns new requests away, finishes running ones, and leaves the server up', async () => {
    held = gate();
    const { listener, send } = await hosted(besideHealthCheck);
    const running = send('/slow');
    await held.reached;
    const closed = listener.close();
    expect((await send('/')).status).toBe(503);
    held.open();
    await closed;
    expect([(await running).text, (await send('/health')).text]).toEqual(['finished', 'up']);
  });
});

describe('mounted in Express', () => {
  const under = (path) => (listener) => express().use(path, listener);

  it('puts the mount path in links, redirects and cookie paths', async () => {
    const { send } = await hosted(under('/shop'));
    expect((await send('/shop/')).text).toBe('/shop/account');
    expect((await send('/shop/sign-in')).headers).toMatchObject({
      location: '/shop/account',
      'set-cookie': expect.stringContaining('Path=/shop;'),
    });
    expect((await send('/shop/echo', JSON_POST)).text).toBe('{"a":1}');
  });

  it('adds the slash to the bare mount path', async () => {
    const { send } = await hosted(under('/shop'));
    expect((await send('/shop?a=1')).headers.location).toBe('/shop/?a=1');
  });

  it('puts its own context path after it', async () => {
    const { send } = await hosted(under('/shop'), { contextPath: '/v1' });
    expect((await send('/shop/v1/where')).text).toBe('["/shop/v1","/shop/v1/where"]');
    expect((await send('/shop/%761/where')).text).toBe('["/shop/v1","/shop/v1/where"]');
    expect(JSON.parse((await send('/shop/v2/where')).text).instance).toBe('/shop/v2/where');
  });

  it("keeps a client's text in the mount path from leading to another host", async () => {
    const { send } = await hosted(under('/:tenant'));
    expect((await send('/\\other.host/')).text).toBe('/%5Cother.host/account');
  });

  it("keeps the host's headers and cookies", async () => {
    const before = (_req, res, next) => (res.cookie('host', '1').set('X-Host', 'yes'), next());
    const { send } = await hosted((listener) => express().use(before, listener));
    expect((await send('/sign-in')).headers).toMatchObject({
      'x-host': 'yes',
      'set-cookie': ['host=1; Path=/', expect.stringContaining('JSESSIONID')],
    });
  });

  it('says so if a body parser has taken the body', async () => {
    const { send, logs } = await hosted((listener) => express().use(express.json(), listener));
    expect((await send('/echo', JSON_POST)).status).toBe(500);
    expect(logs[0].err.message).toContain('before any body parser');
  });
});
