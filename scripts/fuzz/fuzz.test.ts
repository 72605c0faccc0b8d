import { ShowcaseInitializer } from '../../samples/showcase/showcase-initializer';
import { serve } from '../../src/test-support/serve';
import { servlets } from '../../src/test-support/wire';
import { fuzzParser } from './parsers';
import { Random } from './random';
import { fuzzRequest, loadSamples } from './requests';
import { TARGETS } from './targets';

function findingsOf(target, rounds) {
  const random = new Random(1);
  for (let round = 0; round < rounds; round++) {
    const finding = fuzzParser(target, random);
    if (finding) return [finding];
  }
  return [];
}

describe('a short, seeded run', () => {
  it.each(TARGETS)('finds nothing in: $name', (target) => {
    // Without the check of how time grows, which depends on the machine.
    expect(findingsOf({ ...target, isTrusted: true }, 3)).toEqual([]);
  });

  it('finds nothing in the showcase', async () => {
    const app = await serve(new ShowcaseInitializer(), { contextPath: '/ctx', webRoot: 'samples/showcase/webapp' });
    const random = new Random(1);
    for (const sample of loadSamples()) expect(await fuzzRequest(app.server.port, sample, random)).toBeUndefined();
  });
});

describe('the fuzzer', () => {
  it('finds a parser that crashes', () => {
    const target = { name: 'naive', samples: ['a%20b'], read: decodeURIComponent, isTrusted: true };
    expect(findingsOf(target, 1)).toMatchObject([{ what: expect.stringContaining('URIError') }]);
  });

  it('finds a server that fails', async () => {
    const app = await serve(servlets({ '/*': () => JSON.parse('') }));
    const sample = { method: 'GET', path: '/a/b', headers: {}, body: '', status: 200 };
    const random = new Random(1);
    const found = await Promise.all(Array.from({ length: 10 }, () => fuzzRequest(app.server.port, sample, random)));
    expect(found.map((finding) => finding?.what)).toContain('HTTP/1.1 500 Internal Server Error');
  });
});
