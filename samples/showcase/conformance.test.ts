import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../src/test-support/serve';
import { ShowcaseInitializer } from './showcase-initializer';

const FOLDER = join(__dirname, 'cases');
const families = readdirSync(FOLDER).map((file) => ({
  family: file.replace('.jsonl', ''),
  cases: readFileSync(join(FOLDER, file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
}));

/** Headers that must also be absent where the recording has none. */
const EXACT = /^(location|content-range|x-filters|x-note|access-control-.*)$/;
const UNORDERED = /^(allow|accept|vary|cache-control|access-control-(allow-methods|allow-headers|expose-headers))$/;

function comparable(name, sent, { status, headers: recorded = {} }) {
  const value = [sent].flat().join(', ');
  if (name === 'content-type') return value.split(';')[0].toLowerCase();
  if (!UNORDERED.test(name)) return value;
  const items = [...new Set(value.toLowerCase().split(/\s*,\s*/))].sort();
  // A fuller Vary is harmless, and a 405's Allow lists HEAD and OPTIONS on purpose.
  const isExtra = (item) =>
    (name === 'vary' && !recorded.vary.split(', ').includes(item)) ||
    (name === 'allow' && status === 405 && ['head', 'options'].includes(item));
  return items.filter((item) => !isExtra(item)).join(', ');
}

/** A reply in the form of a recording. Java writes null where JavaScript leaves a key out. */
function asRecorded(reply, expected) {
  const names = Object.keys(reply.headers).filter((name) => EXACT.test(name) || name in (expected.headers ?? {}));
  const dropNulls = function (key, value) {
    return value === null && key !== '' && !Array.isArray(this) ? undefined : value;
  };
  return {
    status: reply.status,
    headers: Object.fromEntries(names.map((name) => [name, comparable(name, reply.headers[name], expected)])),
    ...('text' in expected && { text: reply.text }),
    ...('json' in expected && { json: JSON.parse(reply.text, dropNulls) }),
  };
}

let app;
beforeAll(async () => {
  app = await serve(new ShowcaseInitializer(), { contextPath: '/ctx', webRoot: join(__dirname, 'webapp') });
});

it('has all the recordings', () => {
  expect(families.flatMap(({ cases }) => cases)).toHaveLength(678);
});

describe.each(families)('$family, as Spring answered', ({ cases }) => {
  it.each(cases.map(({ id, steps }) => [id, steps[0].method, steps[0].path, steps]))(
    '%s %s %s',
    async (_id, _method, _path, steps) => {
      const cookies = new Map();
      let previous;
      for (const step of steps) {
        const filled = Object.entries(step.headers ?? {}).map(([name, value]) => [
          name,
          value.replace(/^\{([a-z-]+)\}$/, (_, from) => previous.headers[from]),
        ]);
        const headers = {
          ...Object.fromEntries(filled),
          ...(cookies.size > 0 && { cookie: [...cookies.values()].join('; ') }),
        };
        const body = step.bodyBase64 ? Buffer.from(step.bodyBase64, 'base64') : step.body;
        previous = await app.request(step.method, step.path, { headers, body });
        for (const cookie of [previous.headers['set-cookie'] ?? []].flat()) {
          const [pair] = cookie.split(';');
          if (/max-age=0/i.test(cookie)) cookies.delete(pair.split('=')[0]);
          else cookies.set(pair.split('=')[0], pair);
        }
        expect(asRecorded(previous, step.expect)).toEqual({ headers: {}, ...step.expect });
      }
    },
  );
});
