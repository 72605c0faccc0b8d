import { sendRaw, toWire } from '../fuzz/recordings';
import { ShowcaseProcess } from './showcase-process';

// Checks that a request at a limit costs about ten times as much as one of a tenth of its size, and no more.

const MIB = 1024 * 1024;
const FORM = 'application/x-www-form-urlencoded';
const REPEATS = 10;
/** Linear growth is 10, and quadratic is 100. */
const MOST_GROWTH = 30;
/** The collector works in steps of about this much. */
const MEMORY_NOISE = 2 * MIB;

const times = (count: number, make: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => make(index));
const upload = (size: number): string =>
  `--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n${'x'.repeat(size)}\r\n--b--\r\n`;

const KINDS: [name: string, path: string, type: string, size: number, bodyOf: (size: number) => string][] = [
  ['2 MiB of text', 'text', 'text/plain', 2 * MIB, (size) => 'x'.repeat(size)],
  [
    '100,000 objects in JSON',
    'json',
    'application/json',
    100_000,
    (size) => `{"items":[${times(size, () => '{"name":"x"}').join()}]}`,
  ],
  ['10,000 parameters', 'form', FORM, 10_000, (size) => times(size, (index) => `p${index}=%C3%A9`).join('&')],
  [
    'a form with 1,000 objects',
    'form',
    FORM,
    1000,
    (size) => times(size, (index) => `items[${index}].name=x`).join('&'),
  ],
  ['a file of 50 MiB', 'form', 'multipart/form-data; boundary=b', 50 * MIB, upload],
];

/** Memory is what the first request adds to a new process's peak. Time is the mean of those after it. */
async function costOf(path: string, type: string, body: string): Promise<{ time: number; memory: number }> {
  const request = toWire({
    method: 'POST',
    path: `/ctx/long/${path}`,
    headers: { 'content-type': type },
    body,
    status: 200,
  });
  const server = await ShowcaseProcess.start();
  const send = async (): Promise<void> => {
    const reply = await sendRaw(server.port, request);
    if (!reply.startsWith('HTTP/1.1 200')) throw new Error(reply);
  };
  try {
    const idle = await server.measure();
    await send();
    const memory = (await server.measure()).peak - idle.peak;
    for (let count = 0; count < REPEATS; count++) await send();
    return { time: (await server.measure()).worked / REPEATS, memory };
  } finally {
    await server.stop();
  }
}

async function main(): Promise<void> {
  for (const [name, path, type, size, bodyOf] of KINDS) {
    const small = await costOf(path, type, bodyOf(Math.round(size / 10)));
    const large = await costOf(path, type, bodyOf(size));
    const [tenth, whole] = [small, large].map(
      ({ time, memory }) => `${time.toFixed(1)} ms, ${(memory / MIB).toFixed(0)} MiB`,
    );
    console.log(`${name}: ${whole}; a tenth of it: ${tenth}`);
    if (large.time > small.time * MOST_GROWTH || large.memory > (small.memory + MEMORY_NOISE) * MOST_GROWTH)
      throw new Error('That is not in line with the input.');
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
