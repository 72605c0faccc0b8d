import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What the server holds, after a garbage collection. Sizes are in bytes. */
export interface Measures {
  /** Without compiled code, which goes on growing for as long as the compiler finds rarer paths to optimise. */
  readonly heap: number;
  readonly code: number;
  readonly buffers: number;
  /** The most resident memory so far. */
  readonly peak: number;
  /** Processor time since it was last measured, in milliseconds. */
  readonly worked: number;
  readonly openFiles: number;
  readonly temporaryFiles: number;
  readonly lastError: string;
}

const REPLY_TIMEOUT = 60_000;

/** The showcase on a loopback port, in a process with a heap of 256 MiB and a temporary folder of its own. */
export class ShowcaseProcess {
  port = 0;
  private readonly folder = mkdtempSync(join(tmpdir(), 'webmvc-showcase-'));
  private readonly child: ChildProcess = fork(join(__dirname, 'server.js'), {
    execArgv: ['--max-old-space-size=256', '--expose-gc'],
    env: { ...process.env, TMPDIR: this.folder },
  });
  private readonly exited = once(this.child, 'exit');

  static async start(): Promise<ShowcaseProcess> {
    const server = new ShowcaseProcess();
    server.port = await server.reply<number>().catch(async (error: unknown) => {
      await server.stop();
      throw error;
    });
    return server;
  }

  measure(): Promise<Measures> {
    if (this.child.connected) this.child.send('measure');
    return this.reply();
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.exited;
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async reply<T>(): Promise<T> {
    const [message] = await Promise.race([
      once(this.child, 'message', { signal: AbortSignal.timeout(REPLY_TIMEOUT) }),
      this.exited.then(([code, signal]) => Promise.reject(new Error(`The server ended with ${code ?? signal}.`))),
    ]);
    return message as T;
  }
}
