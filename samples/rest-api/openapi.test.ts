import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { validate } from '../../src/openapi/fixtures/validate';
import { serve } from '../../src/test-support/serve';
import { ShopInitializer } from './shop-initializer';

const MODULES = join(__dirname, '../../node_modules');

let app, document, folder, compilerErrors;

const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: folder });

beforeAll(async () => {
  app = await serve(new ShopInitializer());
  document = (await app.get('/openapi.json')).json();

  folder = mkdtempSync(join(tmpdir(), 'webmvc-client-'));
  cpSync(join(__dirname, 'fixtures'), folder, { recursive: true });
  symlinkSync(MODULES, join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'openapi.json'), JSON.stringify(document));
  const generate = join(MODULES, 'openapi-typescript/bin/cli.js');
  await node(generate, 'openapi.json', '--default-non-nullable=false', '--output', 'api.d.mts');

  const options = '--strict --module node16 --target es2022 --lib es2022 --types node --skipLibCheck'.split(' ');
  const compiled = node(join(MODULES, 'typescript/bin/tsc'), ...options, 'client.mts', 'wrong-calls.mts');
  const { stdout } = await compiled.catch((error) => error);
  compilerErrors = stdout.split('\n').filter((line) => /error TS/.test(line));
}, 180_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('an independent validator accepts the document, and not a broken one', () => {
  expect(validate(document)).toEqual({ valid: true, version: '3.1' });
  expect(validate({ ...document, info: {} }).valid).toBe(false);
});

test('a client that is typed by the document compiles under strict, and calls the API', async () => {
  expect(compilerErrors.filter((line) => !line.startsWith('wrong-calls'))).toEqual([]);
  const { stdout } = await node('client.mjs', app.origin);
  expect(JSON.parse(stdout)).toEqual({ sku: 'ETH-250', total: 1150, status: 'cancelled', invalid: 'email' });
});

test('no wrong call compiles', () => {
  const lines = readFileSync(join(folder, 'wrong-calls.mts'), 'utf8').split('\n');
  const calls = lines.flatMap((line, index) => (line.startsWith('await') ? [index + 1] : []));
  const refused = compilerErrors.map((line) => Number(/^wrong-calls.mts\((\d+)/.exec(line)?.[1]));
  expect([...new Set(refused)]).toEqual(calls);
});
