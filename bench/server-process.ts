import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

export const ENTRIES: Record<string, string> = {
  bare: 'build/bench/servers/bare.js',
  webmvc: 'build/bench/servers/webmvc.js',
  fastify: 'bench/build/fastify.mjs',
  'nest-fastify': 'bench/build/nest-fastify.mjs',
  'nest-express': 'bench/build/nest-express.mjs',
};

const START_DEADLINE = 120_000;
const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export function preparePeers(): void {
  if (!existsSync('bench/node_modules')) execFileSync('npm', ['ci'], { cwd: 'bench', stdio: ['ignore', 2, 2] });
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: 'bench', stdio: ['ignore', 2, 2] });
}

/** A server in a process of its own, on the first core. */
export class ServerProcess {
  private constructor(
    private readonly child: ChildProcess,
    readonly origin: string,
    /** From the spawn to the first accepted connection, in milliseconds. */
    readonly startTime: number,
  ) {}

  static async start(name: string, variables: Record<string, string> = {}): Promise<ServerProcess> {
    const port = await freePort();
    const env = { ...process.env, ...variables, NODE_ENV: 'production', HOST: '127.0.0.1', PORT: String(port) };
    const began = performance.now();
    const child = spawn('taskset', ['-c', '0', process.execPath, ENTRIES[name]!], {
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    running.add(child);
    while (!(await accepts(port))) {
      if (child.exitCode !== null || performance.now() - began > START_DEADLINE)
        throw new Error(`${name} did not start.`);
      await setTimeout(5);
    }
    return new ServerProcess(child, `http://127.0.0.1:${port}`, performance.now() - began);
  }

  residentMegabytes(): number {
    return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))![1]) / 1024;
  }

  async stop(): Promise<void> {
    running.delete(this.child);
    if (this.child.kill('SIGKILL')) await once(this.child, 'exit');
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.on('error', () => resolve(false)).on('connect', () => resolve(Boolean(socket.destroy())));
  });
}
