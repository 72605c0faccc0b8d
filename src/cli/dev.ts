import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { isTypeScript } from '../context/source-files';
import { type Command, UsageError } from './command';
import { CompiledFiles } from './compiled-files';
import { resolveFrom } from './project';
import { Supervisor } from './supervisor';

/** The line with which `tsc --watch` ends each round. */
const ROUND_END = /Found (\d+) errors?\. Watching/;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** tsc rather than a faster loader, since only it emits the types that injection and binding go by. */
export const dev: Command = {
  name: 'dev',
  summary: 'Compile, run in development mode, and restart on a change.',
  operands: ['ENTRY'],
  options: {
    project: { type: 'string', short: 'p', value: 'FILE', help: 'The tsconfig to compile. By default tsconfig.json.' },
  },
  async run([entry = ''], options) {
    if (isTypeScript(entry)) throw new UsageError('ENTRY is the file that tsc will write, such as dist/main.js.');
    const compiler = spawn(process.execPath, watchArguments(String(options.project ?? 'tsconfig.json')), {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const application = new Supervisor(entry);
    const compiled = new CompiledFiles(dirname(resolve(entry)));
    createInterface(compiler.stdout).on('line', (line) => {
      if (line !== '') console.log(line);
      if (ROUND_END.exec(line)?.[1] !== '0') return;
      compiled.dropOrphans();
      application.restart();
    });

    const interrupted = new Promise<true>((stop) => STOP_SIGNALS.forEach((name) => process.on(name, () => stop(true))));
    // Ctrl-C reaches the compiler too, and may end it first.
    const ended = once(compiler, 'exit').then(([, signal]) => signal === 'SIGINT');
    const isWanted = await Promise.race([interrupted, ended]);
    compiler.kill();
    await application.stop();
    if (!isWanted) throw new Error('The compiler has stopped.');
    return '';
  },
};

function watchArguments(project: string): string[] {
  if (!existsSync(project)) throw new Error(`There is no ${resolve(project)}. Run this in the project's folder.`);
  const typescript = resolveFrom(project, 'typescript/package.json');
  if (typescript === undefined) throw new Error('The project has no typescript. Run "npm install" first.');
  const flags = ['--watch', '--preserveWatchOutput', '--sourceMap', '--pretty', String(process.stdout.isTTY === true)];
  return [join(dirname(typescript), 'bin', 'tsc'), '--project', project, ...flags];
}
