import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:tls';
import { Client } from 'undici';
import { serve } from '../test-support/serve';
import { servlets, wire } from '../test-support/wire';

// A key and a self-signed certificate, made for this run.
const pem = execFileSync(
  'openssl',
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
    ' ',
  ),
  { stdio: 'pipe' },
);
const tls = { key: pem, cert: pem };

const application = servlets({
  '/*': (request, response) => {
    request.getSession();
    response.write(request.getRequestURL());
  },
});

async function get(app, headers = {}) {
  const client = new Client(app.server.url, { connect: { ca: pem } });
  const reply = await client.request({ method: 'GET', path: '/x', headers });
  return { ...reply, text: await reply.body.text().finally(() => client.destroy()) };
}

describe('HTTPS', () => {
  it('shows in URLs, and makes the session cookie Secure', async () => {
    const app = await serve(application, { tls });
    const { text, headers } = await get(app);
    expect(text).toBe(`https://127.0.0.1:${app.server.port}/x`);
    expect(headers['set-cookie']).toContain('Secure');
  });

  it('has the same limits', async () => {
    const app = await serve(application, { tls });
    expect(await get(app, { big: 'x'.repeat(20_000) })).toMatchObject({
      statusCode: 431,
      text: expect.stringContaining('headerSize'),
    });
  });

  it('carries on after a client that speaks plain HTTP, or nothing', async () => {
    const app = await serve(application, { tls, limits: { headersTimeout: 500 } });
    await expect(app.get('/')).rejects.toThrow();
    await (
      await wire(app.server.port)
    ).closed;
    expect((await get(app)).statusCode).toBe(200);
  });

  it('closes without waiting for unused connections, before or after their handshake', async () => {
    const app = await serve(application, { tls, shutdownTimeout: 600_000 });
    const silent = await wire(app.server.port);
    const secured = connect({ host: '127.0.0.1', port: app.server.port, ca: pem }).resume();
    await once(secured, 'secureConnect');
    await Promise.all([app.close(), silent.closed, once(secured, 'close')]);
    expect(secured.destroyed).toBe(true);
  });

  it.each([{ cert: pem }, { key: 'key.pem', cert: 'cert.pem' }])('refuses options that cannot work', async (wrong) => {
    await expect(serve(application, { tls: wrong })).rejects.toThrow(/WEBMVC_BAD_OPTION.*contents of the files/);
  });
});
