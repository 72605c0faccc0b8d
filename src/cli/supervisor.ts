import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';

/** How long an application may take to stop. Someone is waiting for the new one. */
const STOP_TIME = 3000;

/** Keeps one process of an application in development mode, and never two, as they would want the same port. */
export class Supervisor {
  private running: ChildProcess | undefined;
  private turn: Promise<void> = Promise.resolve();
  private isWanted = true;

  constructor(private readonly entry: string) {}

  restart(): void {
    this.turn = this.turn.then(() => this.end()).then(() => this.start());
  }

  stop(): Promise<void> {
    this.isWanted = false;
    return (this.turn = this.turn.then(() => this.end()));
  }

  private start(): void {
    if (!this.isWanted) return;
    const env = { WEBMVC_DEVELOPMENT: '1', ...process.env };
    const child = spawn(process.execPath, ['--enable-source-maps', this.entry], { stdio: 'inherit', env });
    this.running = child;
    child.once('exit', (code, signal) => {
      if (this.running !== child) return;
      this.running = undefined;
      console.error(`${this.entry} ended with ${signal ?? `exit code ${code}`}. A change to the code starts it again.`);
    });
  }

  private async end(): Promise<void> {
    const child = this.running;
    if (!child) return;
    this.running = undefined;
    const deadline = setTimeout(() => child.kill('SIGKILL'), STOP_TIME);
    child.kill();
    await once(child, 'exit');
    clearTimeout(deadline);
  }
}
