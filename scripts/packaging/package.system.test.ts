import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { launch, run } from './fixtures/shell';

// One file, so that the package is packed once. It needs git and the npm registry.
jest.setTimeout(600_000);

const ROOT = join(__dirname, '../..');
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const base = realpathSync(mkdtempSync(join(tmpdir(), 'webmvc-package-')));
/** A copy of the working tree, since packing rebuilds `dist`. */
const checkout = join(base, 'checkout');
/** Has the tarball installed, and nothing else. The projects inside it find it there. */
const consumer = join(base, 'consumer');
const installed = join(consumer, 'node_modules/webmvc');
let tarball;

beforeAll(async () => {
  const files = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(checkout, file));
  const git = (...args) => run(checkout, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Copy']]) await git(...args);
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  await run(checkout, 'npm', 'pack', '--pack-destination', base);
  tarball = join(
    base,
    readdirSync(base).find((name) => name.endsWith('.tgz')),
  );

  mkdirSync(consumer);
  writeFileSync(join(consumer, 'package.json'), '{}');
  await run(consumer, 'npm', 'install', tarball);
});
afterAll(() => rmSync(base, { recursive: true, force: true }));

function project(fixture, type, compilerOptions) {
  const folder = mkdtempSync(join(consumer, `${fixture}-`));
  cpSync(join(__dirname, 'fixtures', fixture), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  const strict = { target: 'es2022', module: 'nodenext', strict: true, experimentalDecorators: true };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: { ...strict, ...compilerOptions } }));
  return folder;
}

function edit(file, before, after) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(before, after));
}

const post = (type, body, headers = {}) => ({ method: 'POST', headers: { 'content-type': type, ...headers }, body });
const FORM = 'application/x-www-form-urlencoded';

describe('the tarball', () => {
  const contents = () => readdirSync(installed, { recursive: true });

  it('holds the build, types and docs, and no tests, fixtures or sources', () => {
    expect(contents()).toEqual(expect.arrayContaining(['dist/index.js', 'dist/index.d.ts', 'docs/cli.md', 'LICENSE']));
    expect(
      contents().filter((name) => /\.test\.|fixtures|test-support|^(src|samples|bench|scripts)/.test(name)),
    ).toEqual([]);
  });

  it('passes publint and attw', async () => {
    expect(await run(base, tool('publint'), 'run', tarball, '--strict')).toContain('All good');
    expect(await run(base, tool('attw'), tarball)).toContain('No problems found');
  });

  it('has no `any` in its types', () => {
    const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
    const parse = (name) =>
      ts.createSourceFile(name, readFileSync(join(installed, name), 'utf8'), ts.ScriptTarget.Latest);
    expect(contents().filter((name) => name.endsWith('.d.ts') && hasAny(parse(name)))).toEqual([]);
  });

  it('has types that hold together in every entry point', async () => {
    const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    const folder = mkdtempSync(join(consumer, 'types-'));
    const entries = Object.keys(exports).filter((path) => exports[path].types);
    writeFileSync(join(folder, 'all.ts'), entries.map((path) => `import 'webmvc${path.slice(1)}';\n`).join(''));
    // `webmvc/redis` names the types of its optional peer.
    symlinkSync(join(ROOT, 'node_modules/ioredis'), join(consumer, 'node_modules/ioredis'));
    const check = run(
      folder,
      tool('tsc'),
      'all.ts',
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
    );
    expect(await check.finally(() => rmSync(join(consumer, 'node_modules/ioredis')))).toBe('');
  });

  it('loads nothing of the command or the diagnosis for a production server', async () => {
    const script = `require('webmvc').startServer(class {}).then(async (server) => {
      await fetch(server.url + '/none');
      await server.close();
      console.log(Object.keys(require.cache).filter((file) => /dist.(cli|testing|openapi|config.diagnosis)/.test(file)));
    })`;
    expect(await run(consumer, 'node', '-e', script)).toBe('[]\n');
  });
});

it.each(['commonjs', 'module'])('runs a one-file application in a project of type %s', async (type) => {
  const folder = project('example', type, { emitDecoratorMetadata: true, skipLibCheck: false, outDir: 'dist' });
  if (type === 'module') edit(join(folder, 'main.ts'), /^startServer/m, 'await startServer');
  await run(folder, tool('tsc'));
  const server = await launch(folder, 'node', 'dist/main.js');
  const hello = await server.fetch('/app/hello/7?name=Ada');
  expect([await hello.text(), hello.headers.has('x-started')]).toEqual([
    '<h1>Hello, Ada! You are number 8.</h1>\n',
    true,
  ]);
  expect(await server.text('/app/')).toContain('Home');
  expect(await server.text('/app/static/site.css')).toContain('teal');
  expect(await run(folder, join(consumer, 'node_modules/.bin/webmvc'), 'routes', 'dist/main.js')).toMatch(
    /GET +\/app\/hello\/\{id\} +HelloController\.show +interceptors: TimingInterceptor/,
  );
});

describe('an application with explicit types and tokens', () => {
  async function expectToWork(server) {
    const upload = new FormData();
    upload.set('file', new Blob(['12345']), 'a.txt');
    expect(await server.text('/notes', post('application/json', '{"text":"a","stars":2}'))).toBe('1');
    expect((await server.fetch('/notes', post('application/json', '{"text":"a","stars":0}'))).status).toBe(400);
    expect(await server.text('/notes/0')).toBe('{"text":"a","stars":2}');
    expect(await server.text('/notes')).toBe('<p>1 note</p>\n');
    expect((await server.fetch('/static/site.css')).headers.get('content-type')).toContain('text/css');
    expect(await server.text('/upload', { method: 'POST', body: upload })).toBe('5');
    const legacy = post(`${FORM}; charset=windows-1252`, 'text=%80', { 'x-forwarded-proto': 'https' });
    expect(await server.text('/echo', legacy)).toBe('€ https');
    expect(await server.text('/notes/')).toContain('trailing slash');
  }

  it.each(['commonjs', 'module'])('runs under tsx in a project of type %s', async (type) => {
    await expectToWork(await launch(project('explicit', type), tool('tsx'), 'main.ts'));
  });

  const BANNER = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
  it.each([
    ['app.cjs', []],
    ['app.min.cjs', ['--minify', '--keep-names']],
    ['app.mjs', ['--format=esm', `--banner:js=${BANNER}`]],
  ])('runs bundled by esbuild as %s, far from any node_modules', async (name, flags) => {
    const source = project('explicit', 'commonjs');
    const target = mkdtempSync(join(base, 'bundle-'));
    await run(
      source,
      tool('esbuild'),
      'main.ts',
      '--bundle',
      '--platform=node',
      `--outfile=${target}/${name}`,
      ...flags,
    );
    for (const asset of ['webapp', 'messages.properties']) renameSync(join(source, asset), join(target, asset));
    await expectToWork(await launch(target, 'node', name));
  });
});

describe('a new project', () => {
  const fromCheckout = (...args) => run(base, join(checkout, 'dist/cli/bin.js'), 'new', ...args);

  it.each([
    ['a checkout', 'own', (name) => fromCheckout(name)],
    [
      'the tarball, through npx',
      'npx',
      (name) => run(base, 'npx', '--yes', `--cache=${base}/npx-cache`, `--package=${tarball}`, 'webmvc', 'new', name),
    ],
    ['--from a tarball', 'tarball', (name) => fromCheckout(name, '--from', tarball)],
    ['--from a git URL', 'git', (name) => fromCheckout(name, '--from', `git+file://${checkout}`)],
  ])('made by %s builds, passes its test and serves its page', async (_, name, create) => {
    const folder = join(base, name);
    await create(name);
    await run(folder, 'npm', 'install');
    expect(await run(folder, 'npm', 'test')).toMatch(/pass 4\n.*fail 0\n/);
    const server = await launch(folder, 'npm', 'start');
    expect(await server.text('/', post(FORM, 'name=&message=Hi'))).toContain('Please tell us your name.');
    const signed = await server.fetch('/', post(FORM, 'name=%3CAda%3E&message=Hi'));
    const cookie = signed.headers.get('set-cookie').split(';')[0];
    expect(await server.text(signed.headers.get('location'), { headers: { cookie } })).toContain(
      'Thank you, &lt;Ada&gt;!',
    );
    expect(JSON.parse(await server.text('/api/entries'))).toMatchObject([{ name: '<Ada>' }]);
    expect((await server.fetch('/static/site.css')).status).toBe(200);
    expect(await server.text('/api/entries/')).not.toContain('trailing slash');
  });

  it('under `dev` shows template edits at once, and restarts on a change to the code', async () => {
    const folder = join(base, 'dev');
    const file = (path) => join(folder, path);
    await run(base, join(consumer, 'node_modules/.bin/webmvc'), 'new', 'dev');
    await run(folder, 'npm', 'install');
    const server = await launch(folder, 'npm', 'run', 'dev');
    const restartsAfter = (change) => {
      const before = server.starts();
      change();
      return server.until(() => server.starts() > before);
    };
    expect(await server.text('/api/entries/')).toContain('trailing slash');

    await server.text('/');
    edit(file('webapp/WEB-INF/views/guestbook.hbs'), '<h1>Guestbook', '<h1>Visitors');
    expect([await server.text('/'), server.starts()]).toEqual([expect.stringContaining('<h1>Visitors'), 1]);

    edit(file('src/entries-api.ts'), "'/api/entries'", '42');
    await server.until((output) => output.includes('error TS'));
    expect(await server.text('/api/entries')).toBe('[]');

    await restartsAfter(() => edit(file('src/entries-api.ts'), '42', "'/api/v2'"));
    expect(await server.text('/api/v2')).toBe('[]');

    // With the old output left behind, the mapping would be there twice.
    await restartsAfter(() => renameSync(file('src/entries-api.ts'), file('src/api.ts')));
    expect([await server.text('/api/v2'), existsSync(file('dist/entries-api.js'))]).toEqual(['[]', false]);

    await server.interrupt();
    await expect(server.fetch('/')).rejects.toThrow();
  });
});
