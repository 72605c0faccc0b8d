import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Runs a real `redis-server` on a free loopback port, and fails if there is none on the PATH. Its data outlasts
 * `stop()` and `start()`. `freeze()` makes it hang with its connections open, until `thaw()`. End it with `close()`.
 */
export async function startRedis() {
  const port = await freePort();
  const dir = mkdtempSync(join(tmpdir(), 'webmvc-redis-'));
  let child;
  const killAtExit = () => child?.kill('SIGKILL');
  process.once('exit', killAtExit);

  function start() {
    const settings = { port, dir, bind: '127.0.0.1', save: '3600 1' };
    const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
    child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    return new Promise<void>((resolve, reject) => {
      child.stdout.on('data', (chunk) => (output += chunk).includes('Ready to accept connections') && resolve());
      child.on('error', (cause) => reject(new Error('redis-server could not be run. Install it.', { cause })));
      child.on('exit', () => reject(new Error(`redis-server ended at once:\n${output}`)));
    });
  }

  async function end(signal) {
    if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'exit');
  }

  async function close() {
    await end('SIGKILL');
    process.off('exit', killAtExit);
    rmSync(dir, { recursive: true, force: true });
  }

  await start().catch(async (error) => {
    await close();
    throw error;
  });
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    start,
    stop: () => end('SIGTERM'),
    freeze: () => void child.kill('SIGSTOP'),
    thaw: () => void child.kill('SIGCONT'),
    close,
  };
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}
