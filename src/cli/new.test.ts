import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPackage, project, webmvc } from './fixtures/workspace';

let own;
beforeAll(() => void (own = buildPackage()));

const manifestIn = (...path) => JSON.parse(readFileSync(join(...path, 'package.json'), 'utf8'));

it('writes a project, in folders that do not exist yet', async () => {
  const cwd = project();
  const { code, stdout } = await webmvc(own, cwd, 'new', 'work/Café Müller');
  const folder = join(cwd, 'work/Café Müller');
  expect([code, stdout]).toEqual([0, expect.stringContaining('cd "work/Café Müller"')]);
  expect(manifestIn(folder).name).toBe('cafe-muller');
  expect(Object.keys(manifestIn(folder).scripts)).toEqual(expect.arrayContaining(['dev', 'build', 'start', 'test']));
  expect(readdirSync(folder, { recursive: true })).toEqual(
    expect.arrayContaining(['.gitignore', 'tsconfig.json', 'src/main.ts', 'src/guestbook.test.ts']),
  );
});

it('makes the project depend on a tarball of the copy that wrote it', async () => {
  const longName = `dist/${'n'.repeat(95)}.js`;
  writeFileSync(join(own, longName), 'marker');
  const cwd = project();
  await webmvc(own, cwd, 'new', '.');
  execFileSync('tar', ['-xzf', manifestIn(cwd).dependencies.webmvc.replace('file:', '')], { cwd });
  expect(readFileSync(join(cwd, 'package', longName), 'utf8')).toBe('marker');
  expect(Object.keys(manifestIn(cwd, 'package'))).not.toContain('scripts');
  expect(readdirSync(join(cwd, 'package'))).toEqual(['dist', 'package.json', 'template']);
});

it.each([
  ['own.tgz', (cwd) => `file:${join(cwd, 'own.tgz')}`],
  ['file:own.tgz', (cwd) => `file:${join(cwd, 'own.tgz')}`],
  ['git+file:///srv/webmvc#v1', () => 'git+file:///srv/webmvc#v1'],
  ['https://example.com/webmvc.tgz', () => 'https://example.com/webmvc.tgz'],
])('depends on %s instead, if asked', async (spec, expected) => {
  const cwd = project({ 'own.tgz': '' });
  await webmvc(own, cwd, 'new', 'app', '--from', spec);
  expect(manifestIn(cwd, 'app').dependencies).toEqual({ webmvc: expected(cwd) });
  expect(existsSync(join(cwd, 'app/vendor'))).toBe(false);
});

it('writes nothing for a tarball that does not exist', async () => {
  const cwd = project();
  const { code, stderr } = await webmvc(own, cwd, 'new', 'app', '--from', 'none.tgz');
  expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringContaining('There is no tarball'), []]);
});

it.each(['app/package.json', 'app/src/main.ts', 'app/webapp', 'app'])(
  'writes nothing if the file %s exists',
  async (name) => {
    const cwd = project({ [name]: 'mine' });
    const before = readdirSync(cwd, { recursive: true });
    const { code, stderr } = await webmvc(own, cwd, 'new', 'app');
    expect([code, stderr]).toEqual([1, expect.stringContaining(`exist already: ${name}.`)]);
    expect([readdirSync(cwd, { recursive: true }), readFileSync(join(cwd, name), 'utf8')]).toEqual([before, 'mine']);
  },
);

it('does not write through a link that leads nowhere', async () => {
  const cwd = project();
  symlinkSync('elsewhere', join(cwd, 'README.md'));
  expect([(await webmvc(own, cwd, 'new', '.')).code, readdirSync(cwd)]).toEqual([1, ['README.md']]);
});

it('leaves other files of the folder alone', async () => {
  const cwd = project({ 'src/notes.txt': 'mine' });
  expect((await webmvc(own, cwd, 'new', '.')).code).toBe(0);
  expect(readFileSync(join(cwd, 'src/notes.txt'), 'utf8')).toBe('mine');
});
