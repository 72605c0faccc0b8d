import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { ENTRIES, preparePeers } from './server-process';
import { SUITES } from './suites';
import { WORKLOADS } from './workloads';

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    options: { suites: text, servers: text, workloads: text, rounds: text, seconds: text, chart: text },
  });
  const options = {
    servers: choose('--servers', values.servers, ENTRIES),
    workloads: choose('--workloads', values.workloads, WORKLOADS),
    rounds: count('--rounds', values.rounds ?? '15'),
    seconds: count('--seconds', values.seconds ?? '2'),
    chart: values.chart,
  };
  const suites = choose('--suites', values.suites, SUITES);
  if (options.chart && !options.servers.includes('bare')) throw new Error('--chart needs bare among the servers.');
  for (const tool of ['wrk', 'taskset'])
    if (spawnSync(tool, ['--version']).error) throw new Error(`Install ${tool}: it is not on PATH.`);
  if (availableParallelism() < 2) throw new Error('The benchmark needs two cores: one for the server, one for wrk.');
  if (options.servers.some((name) => ENTRIES[name]!.startsWith('bench/'))) preparePeers();

  console.log(
    `Node ${process.version}, ${cpus()[0]?.model}; medians of ${options.rounds} rounds of ${options.seconds} s`,
  );
  for (const suite of suites) await SUITES[suite]!(options);
}

/** A name can be given twice, to race a server against a copy of itself. */
function choose(flag: string, list: string | undefined, known: object): string[] {
  const names = list?.split(',') ?? Object.keys(known);
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined)
    throw new Error(`${flag} has "${unknown}". Choose from: ${Object.keys(known).join(', ')}.`);
  return names;
}

function count(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${flag} must be a whole number above 0, not "${text}".`);
  return Number(text);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
