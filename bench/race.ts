import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Load } from './workloads';

export interface Runner {
  readonly name: string;
  readonly origin: string;
  readonly load: Load;
}

export interface Schedule {
  readonly rounds: number;
  readonly seconds: number;
}

export interface Sample {
  /** Requests a second. */
  readonly rate: number;
  /** In milliseconds. */
  readonly p99: number;
}

const WARM_UP_SECONDS = 3;

/** Short rounds in turn, so that a machine's drift hits all runners alike. Gives each runner's samples, by round. */
export async function race(
  title: string,
  runners: readonly Runner[],
  { rounds, seconds }: Schedule,
): Promise<Sample[][]> {
  const samples = runners.map((): Sample[] => []);
  for (const runner of runners) await measure(runner, WARM_UP_SECONDS);
  for (let round = 0; round < rounds; round++) {
    const order = [...runners.keys()];
    for (const index of round % 2 === 0 ? order : order.reverse())
      samples[index]!.push(await measure(runners[index]!, seconds));
    const rates = runners.map(({ name }, index) => `${name} ${Math.round(samples[index]![round]!.rate)}`);
    console.error(`${title} ${round + 1}/${rounds}: ${rates.join(', ')}`);
  }
  return samples;
}

/** The median of the ratios of each round. */
export function ratio(samples: readonly Sample[], baseline: readonly Sample[]): number {
  return median(samples.map(({ rate }, round) => rate / baseline[round]!.rate));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)]! + sorted[Math.floor(sorted.length / 2)]!) / 2;
}

async function measure({ name, origin, load }: Runner, seconds: number): Promise<Sample> {
  const headers = Object.entries(load.headers ?? {}).flatMap(([header, value]) => ['-H', `${header}: ${value}`]);
  const wrk = [
    'wrk',
    '-t1',
    '-c64',
    `-d${seconds}s`,
    '--timeout',
    '10s',
    '-s',
    'bench/request.lua',
    ...headers,
    origin + load.path,
  ];
  const { stdout } = await promisify(execFile)('taskset', ['-c', '1', ...wrk, ...(load.body ? ['--', load.body] : [])]);
  const totals = JSON.parse(stdout.trim().split('\n').at(-1)!) as Record<
    'requests' | 'micros' | 'p99' | 'refused' | 'failed',
    number
  >;
  const wrong = totals.failed + ((load.status ?? 200) >= 400 ? totals.requests - totals.refused : totals.refused);
  if (wrong > 0) throw new Error(`${name} got ${wrong} of ${totals.requests} requests to ${load.path} wrong.`);
  return { rate: totals.requests / (totals.micros / 1e6), p99: totals.p99 / 1000 };
}
