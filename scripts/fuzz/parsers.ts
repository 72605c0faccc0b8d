import { createContext, Script } from 'node:vm';
import { mutate, pump } from './mutations';
import type { Random } from './random';
import type { Target } from './targets';

/** Something that should not have happened, and the input that makes it happen. */
export interface Finding {
  readonly where: string;
  readonly what: string;
  readonly input: string;
}

export const INPUTS_PER_ROUND = 200;
const [SHORT, LONG] = [5000, 50_000];
/** Ten times the input takes 10 times as long if the time is linear, and 100 times if it is quadratic. */
const MOST_GROWTH = 45;
/** Below this, in milliseconds, a measurement is mostly noise. */
const NOTICEABLE = 25;
const ROUND_TIMEOUT = 30_000;

// Only a script can be stopped in the middle of a regular expression.
const sandbox = createContext({});
const runRound = new Script('round()');

/** One round for one target: many small inputs, and one that is pumped up to see how the time grows. */
export function fuzzParser(target: Target, random: Random): Finding | undefined {
  let input = '';
  const read = (text: string): number => timeToRead(target, (input = text));
  sandbox.round = (): void => {
    for (let count = 0; count < INPUTS_PER_ROUND; count++) read(mutate(random.pick(target.samples), random));
    if (!target.isTrusted) assertLinear(read, pump(random.pick(target.samples), random));
  };
  try {
    runRound.runInContext(sandbox, { timeout: ROUND_TIMEOUT });
    return undefined;
  } catch (error) {
    return { where: target.name, what: String(error), input };
  }
}

function assertLinear(read: (text: string) => number, textOf: (length: number) => string): void {
  if (read(textOf(LONG)) < NOTICEABLE) return;
  // Each of another length, so that no cache knows it.
  const best = (length: number): number => Math.min(...[1, 2, 3].map((more) => read(textOf(length + 20 * more))));
  const [short, long] = [best(SHORT), best(LONG)];
  if (long < NOTICEABLE || long < short * MOST_GROWTH) return;
  throw new Error(`The time is not linear: ${short.toFixed(1)} ms, and ${long.toFixed(1)} ms for ten times as much`);
}

/** The lesser of processor time, which counts the collector's threads, and wall time, which counts other programs. */
function timeToRead(target: Target, text: string): number {
  const [began, used] = [performance.now(), process.cpuUsage()];
  try {
    target.read(text);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  const { user, system } = process.cpuUsage(used);
  return Math.min((user + system) / 1000, performance.now() - began);
}

function isRefusal(error: unknown): boolean {
  const { code, getStatusCode } = error as { code?: string; getStatusCode?(): number };
  return String(code).startsWith('WEBMVC_') && (getStatusCode?.call(error) ?? 400) < 500;
}
