import { parseArgs } from 'node:util';
import { ShowcaseProcess } from '../soak/showcase-process';
import { type Finding, fuzzParser, INPUTS_PER_ROUND } from './parsers';
import { Random } from './random';
import { fuzzRequest, loadSamples } from './requests';
import { TARGETS } from './targets';

const USAGE = 'Usage: npm run fuzz -- [--seconds 60] [--seed 1]';

/** The first of each kind. */
const findings = new Set<string>();

/** Returns whether it is of a new kind. */
function report({ where, what, input }: Finding): boolean {
  const kind = `${where}: ${what.replace(/[\d.]+/g, '')}`;
  if (findings.has(kind)) return false;
  findings.add(kind);
  const shown = input.length > 600 ? `${input.slice(0, 400)} [${input.length} in all] ${input.slice(-200)}` : input;
  console.log(`FOUND in ${where}: ${what}\n  ${JSON.stringify(shown)}`);
  return true;
}

function fuzzParsers(random: Random, until: number): void {
  let inputs = 0;
  while (performance.now() < until) {
    for (const target of TARGETS) {
      const finding = fuzzParser(target, random);
      if (finding) report(finding);
      inputs += INPUTS_PER_ROUND;
    }
  }
  console.log(`${inputs} inputs to ${TARGETS.length} parsers and matchers`);
}

async function fuzzShowcase(random: Random, until: number): Promise<void> {
  const samples = loadSamples();
  const server = await ShowcaseProcess.start();
  let requests = 0;
  try {
    for (; performance.now() < until; requests++) {
      const finding = await fuzzRequest(server.port, random.pick(samples), random);
      if (finding && report(finding)) console.log(`  The server's last error: ${(await server.measure()).lastError}`);
    }
  } finally {
    await server.stop();
  }
  console.log(`${requests} requests to the showcase`);
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { seconds: { type: 'string' }, seed: { type: 'string' } } });
  const [seconds, seed] = [Number(values.seconds ?? 60), Number(values.seed ?? Date.now() % 1e6)];
  if (!(seconds > 0 && Number.isInteger(seed))) throw new Error(USAGE);
  console.log(`Fuzzing for ${seconds} s with --seed ${seed}`);
  fuzzParsers(new Random(seed), performance.now() + seconds * 500);
  await fuzzShowcase(new Random(seed), performance.now() + seconds * 500);
  console.log(`${findings.size} findings`);
  if (findings.size > 0) process.exitCode = 1;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
