import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Random } from '../fuzz/random';
import { type Measures, ShowcaseProcess } from './showcase-process';
import { Traffic } from './traffic';

const USAGE = 'Usage: npm run soak -- [--requests 1000000] [--seed 1]';
const MIB = 1024 * 1024;
const WARM_UP = 100_000;
const STAGES = 10;
/** What the bounded caches hold comes and goes. Over a million requests, this is two bytes for each. */
const MEMORY_SLACK = 2 * MIB;

async function measureAtRest(server: ShowcaseProcess, label: string): Promise<Measures> {
  await setTimeout(1500);
  const measures = await server.measure();
  const { heap, code, buffers, openFiles, temporaryFiles } = measures;
  const memory = Object.entries({ heap, code, buffers })
    .map(([name, size]) => `${name} ${(size / MIB).toFixed(1)} MiB`)
    .join(', ');
  console.log(`${label.padStart(9)}: ${memory}, ${openFiles} open files, ${temporaryFiles} temporary files`);
  return measures;
}

async function soak(server: ShowcaseProcess, requests: number, seed: number): Promise<string[]> {
  const traffic = new Traffic(server.port, new Random(seed));
  // Only broken requests bring new headers, and it takes this many to fill the bounded caches.
  await traffic.runTo(WARM_UP / 2, 90);
  await traffic.runTo(WARM_UP);
  const before = await measureAtRest(server, 'warm');
  let after = before;
  for (let stage = 1; stage <= STAGES && traffic.failures.length === 0; stage++) {
    const sent = Math.round((requests * stage) / STAGES);
    await traffic.runTo(WARM_UP + sent);
    after = await measureAtRest(server, String(sent));
  }
  console.log(`Sent, with the warm-up: ${JSON.stringify(traffic.counts)}`);
  const allowed = { heap: MEMORY_SLACK, buffers: MEMORY_SLACK, openFiles: 0, temporaryFiles: 0 };
  const names = Object.keys(allowed) as (keyof typeof allowed)[];
  const grown = names.filter((name) => after[name] - before[name] > allowed[name]);
  return [...traffic.failures, ...grown.map((name) => `${name} grew from ${before[name]} to ${after[name]}`)];
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { requests: { type: 'string' }, seed: { type: 'string' } } });
  const [requests, seed] = [Number(values.requests ?? 1_000_000), Number(values.seed ?? 1)];
  if (!(Number.isInteger(requests) && requests > 0 && Number.isInteger(seed))) throw new Error(USAGE);
  console.log(`Warming up with ${WARM_UP} requests, then sending ${requests}`);
  const server = await ShowcaseProcess.start();
  const failures = await soak(server, requests, seed).finally(() => server.stop());
  if (failures.length > 0) throw new Error(failures.join('\n'));
  console.log('Nothing failed, and nothing was left behind');
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
