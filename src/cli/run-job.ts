import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isTypeScript } from '../context/source-files';
import { type Job, JOB_VARIABLE, type Outcome, type Reply } from './job';
import { OWN_ROOT } from './own-package';
import { resolveFrom } from './project';

/** How long an application may take to stop, once it has been looked at. */
const STOP_TIME = 10_000;

/**
 * Runs the entry as `node ENTRY` would, with the inspector loaded first. In a process of its own, whatever the
 * application prints goes to standard error, even straight to the descriptor, and nothing of it outlives the command.
 */
export async function runJob(job: Job, seconds: number): Promise<string> {
  const entry = resolveFrom(job.entry, resolve(job.entry));
  if (entry === undefined) throw new Error(`There is no file ${resolve(job.entry)}. Has the project been built?`);
  const imports = [...loadersFor(entry), inspectorFor(entry)].map((file) => `--import=${pathToFileURL(file).href}`);
  const child = spawn(process.execPath, ['--enable-source-maps', ...imports, entry], {
    stdio: ['ignore', 2, 2, 'ipc'],
    env: { ...process.env, [JOB_VARIABLE]: JSON.stringify({ ...job, entry }) },
  });

  let outcome: Outcome | undefined;
  let deadline = setTimeout(() => {
    outcome = { error: `${job.entry} has not started an application after ${seconds} s. --timeout allows more.` };
    child.kill('SIGKILL');
  }, seconds * 1000);
  child.on('message', (message: Reply | null) => {
    if (outcome || !message?.webmvcInspector) return;
    outcome = message.webmvcInspector;
    clearTimeout(deadline);
    deadline = setTimeout(() => child.kill('SIGKILL'), STOP_TIME);
  });
  const [code, signal] = (await once(child, 'close').finally(() => clearTimeout(deadline))) as [number?, string?];

  outcome ??= { error: `${job.entry} ended with ${signal ?? `exit code ${code}`} before its application had started.` };
  if ('error' in outcome) throw new Error(outcome.error);
  return outcome.output;
}

function loadersFor(entry: string): string[] {
  if (!isTypeScript(entry)) return [];
  const tsx = resolveFrom(entry, 'tsx');
  if (tsx !== undefined) return [tsx];
  throw new Error(
    `${entry} is TypeScript, and its project has no tsx. Build first, and name the compiled file, such as dist/main.js.`,
  );
}

/** That of the project's own webmvc, which alone knows the application's classes. A bundle may have none beside it. */
function inspectorFor(entry: string): string {
  const manifest = resolveFrom(entry, 'webmvc/package.json');
  const root = manifest === undefined ? OWN_ROOT : dirname(manifest);
  const inspector = join(root, 'dist', 'cli', 'inspector', 'index.js');
  if (existsSync(inspector)) return inspector;
  throw new Error(`The project's webmvc, in ${root}, has no command to inspect it with. Build or update it.`);
}
