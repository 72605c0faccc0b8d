import { spawn } from 'node:child_process';
import { join } from 'node:path';

/** Runs a TypeScript program until it prints its URL. `exited` gives its exit code, or the signal that ended it. */
export async function startProgram(file, env = {}) {
  const child = spawn(process.execPath, ['--import', 'tsx', file], {
    cwd: join(__dirname, '../..'),
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal)));
  const program = { output: '', port: 0, exited, signal: (name) => (child.kill(name), exited) };
  await new Promise<void>((resolve, reject) => {
    const read = (chunk) => {
      program.output += chunk;
      program.port ||= Number(/http:\/\/127\.0\.0\.1:(\d+)/.exec(program.output)?.[1] ?? 0);
      if (program.port) resolve();
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', read);
    void exited.then(() => reject(new Error(`${file} ended at once:\n${program.output}`)));
  });
  return program;
}
