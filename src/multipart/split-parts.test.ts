import fc from 'fast-check';
import { MultipartException } from './exceptions';
import { splitParts } from './split-parts';
import { Limit } from './upload-limits';

const RUNS = { seed: 7, numRuns: 400 };
const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));
const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });

async function split(body, sizes) {
  async function* chunks() {
    for (let at = 0, turn = 0; at < body.length; turn++) {
      yield Buffer.from(body.slice(at, (at += sizes[turn % sizes.length])));
    }
  }
  const parts = [];
  await splitParts(chunks(), 'XB', new Limit('headerSize', 1000), () => {
    let text = '';
    return { write: (chunk) => void (text += chunk), end: () => void parts.push(text) };
  });
  return parts;
}

const contents = fc.array(textOf('\r', '\n', '\r\n', '-', '--', '\r\n--X', 'a', 'long text'), { maxLength: 4 });
const bodyOf = (parts) => `${parts.map((content) => `--XB\r\nName: x\r\n\r\n${content}\r\n`).join('')}--XB--`;

it('gives the same parts wherever the network cuts the body', () =>
  fc.assert(
    fc.asyncProperty(contents, cuts, fc.constantFrom('', '\r\n', '\r\nepilogue'), async (parts, sizes, tail) => {
      expect(await split(bodyOf(parts) + tail, sizes)).toEqual(parts);
    }),
    RUNS,
  ));

it('refuses a body that is cut short anywhere', () =>
  fc.assert(
    fc.asyncProperty(contents, cuts, fc.nat(), async (parts, sizes, end) => {
      const body = bodyOf(parts);
      await expect(split(body.slice(0, end % body.length), sizes)).rejects.toThrow(MultipartException);
    }),
    RUNS,
  ));

it('ends with parts or a MultipartException, whatever the body', () =>
  fc.assert(
    fc.asyncProperty(
      textOf('--XB', '\r\n--XB', '\r\n--XB--', '\r\n', '\r\nName: x\r\n\r\n', '-', 'a'),
      cuts,
      async (body, sizes) => {
        const outcome = await split(body, sizes).catch((error) => error);
        expect(Array.isArray(outcome) || outcome instanceof MultipartException).toBe(true);
      },
    ),
    { ...RUNS, numRuns: 2000 },
  ));
