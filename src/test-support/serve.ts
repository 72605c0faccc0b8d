import { Client } from 'undici';
import { startServer } from '../index';

const running = [];
const shared = [];
let isInTest = false;

beforeEach(() => void (isInTest = true));
afterEach(async () => {
  isInTest = false;
  await Promise.all(running.splice(0).map((app) => app.close()));
});
afterAll(() => Promise.all(shared.splice(0).map((app) => app.close())));

/** A logger that keeps its entries. */
export function recordingLogger() {
  const entries = [];
  const at = (level) => (fields, message) => entries.push({ level, message, ...fields });
  return { entries, debug() {}, info: at('info'), warn: at('warn'), error: at('error') };
}

/**
 * Serves an application on a free loopback port until the end of the test or, from `beforeAll`, of the file.
 * Paths are sent exactly as they are written. `logs` has what the server logged.
 */
export async function serve(application, options = {}) {
  const logger = recordingLogger();
  const server = await startServer(application, {
    port: 0,
    host: '127.0.0.1',
    logger,
    shutdownTimeout: 500,
    handleSignals: false,
    ...options,
  });
  const origin = `http://127.0.0.1:${server.port}`;

  async function request(method, path, { headers = {}, body = undefined } = {}) {
    const client = new Client(origin);
    try {
      const reply = await client.request({ method, path, headers, body });
      const bytes = Buffer.from(await reply.body.arrayBuffer());
      const text = bytes.toString();
      return { status: reply.statusCode, headers: reply.headers, bytes, text, json: () => JSON.parse(text) };
    } finally {
      await client.destroy();
    }
  }

  const post = (type, path, body, headers) =>
    request('POST', path, { headers: { 'content-type': type, ...headers }, body });
  const app = {
    server,
    origin,
    logs: logger.entries,
    request,
    get: (path, headers = {}) => request('GET', path, { headers }),
    postJson: (path, value, headers = {}) => post('application/json', path, JSON.stringify(value), headers),
    postForm: (path, form, headers = {}) => post('application/x-www-form-urlencoded', path, form, headers),
    close: () => server.close(),
  };
  (isInTest ? running : shared).push(app);
  return app;
}

/** Waits until a condition holds, for what happens after the response has left. */
export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 2000) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
