import { execFileSync } from 'node:child_process';
import { renameSync, symlinkSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { serve, until } from '../test-support/serve';
import { serveStatic } from './fixtures/static-app';
import { folderWith } from './fixtures/web-root';

const ODD_NAMES = ['a b.txt', '100%.txt', 'a+b.txt', '%2e%2e.txt', 'Grüße 白菜.txt', 'a;b#c?.txt', 'a..b.txt'];
const outside = folderWith({ 'secret.txt': 'secret' });
const webRoot = folderWith({
  ...Object.fromEntries(ODD_NAMES.map((name) => [`static/${name}`, name])),
  'static/page.txt': 'secret',
  'static/.env': 'secret',
  'static/.git/config': 'secret',
  'static/.well-known/security.txt': 'contact',
  'static/.well-known/.hidden': 'secret',
  'static/WEB-INF/a.txt': 'secret',
  'static/deep/meta-inf/a.txt': 'secret',
});
symlinkSync(join(outside, 'secret.txt'), join(webRoot, 'static/file-link.txt'));
symlinkSync(outside, join(webRoot, 'static/folder-link'));
symlinkSync('page.txt', join(webRoot, 'static/alias.txt'));
symlinkSync('loop', join(webRoot, 'static/loop'));
execFileSync('mkfifo', [join(webRoot, 'static/fifo')]);

afterEach(() => jest.restoreAllMocks());

describe.each([
  ['a resource handler', () => serveStatic(webRoot)],
  ['the default servlet', () => serve({ onStartup() {} }, { webRoot })],
])('%s', (_, start) => {
  let app;
  beforeAll(async () => (app = await start()));

  it.each(ODD_NAMES)('serves a file named %s', async (name) => {
    expect((await app.get(`/static/${encodeURIComponent(name)}`)).text).toBe(name);
  });

  it('takes a plus for a plus, and serves .well-known', async () => {
    expect((await app.get('/static/a+b.txt')).text).toBe('a+b.txt');
    expect((await app.get('/static/.well-known/security.txt')).text).toBe('contact');
  });

  it.each([
    ['dotfiles', ['.env', '%2eenv', '.git/config', '.well-known/.hidden', '.well-known/../.env']],
    [
      'private folders',
      ['WEB-INF/a.txt', '%57EB-INF/a.txt', 'WEB-INF;x/a.txt', 'WEB-INF./a.txt', 'deep/meta-inf/a.txt'],
    ],
    ['links', ['file-link.txt', 'folder-link/secret.txt', 'alias.txt', 'loop']],
    [
      'other spellings',
      ['page.txt/', 'page.txt/./', 'page.txt//', 'page.txt/;x', 'PAGE.txt', 'page.txt%20', 'page.txt.'],
    ],
    ['what is encoded twice', ['%252e%252e/static/page.txt', 'deep%252f..%252fpage.txt', 'p%2561ge.txt']],
    ['what is no file', ['fifo', 'deep/', 'page.txt/x', 'x'.repeat(300), 'x/'.repeat(3000)]],
  ])('finds nothing under %s', async (_, paths) => {
    for (const path of paths) expect([path, (await app.get(`/static/${path}`)).status]).toEqual([path, 404]);
    expect(app.logs).toEqual([]);
  });

  it.each(['..%2fstatic/page.txt', '..%5cstatic/page.txt', 'page.txt%00', '../../x'])('refuses %s', async (path) => {
    expect((await app.get(`/static/${path}`)).status).toBe(400);
  });

  it.each([
    ['EACCES', 404],
    ['EMFILE', 500],
  ])('answers %s with %d', async (code, status) => {
    const fresh = await start();
    jest.spyOn(fs, 'open').mockRejectedValue(Object.assign(new Error(code), { code }));
    expect((await fresh.get('/static/page.txt')).status).toBe(status);
  });

  it('keeps to the exact case on a disk that ignores it', async () => {
    const fresh = await start();
    const fold = (path) => webRoot + path.slice(webRoot.length).toLowerCase();
    for (const name of ['lstat', 'stat', 'open', 'readdir']) {
      const real = fs[name];
      jest.spyOn(fs, name).mockImplementation((path, ...rest) => real(fold(path), ...rest));
    }
    jest.spyOn(fs, 'realpath').mockImplementation(async (path) => path);
    expect((await fresh.get('/static/page.txt')).status).toBe(200);
    expect((await fresh.get('/static/Page.txt')).status).toBe(404);
  });
});

it('follows a location that is itself a link, also when it moves', async () => {
  const root = folderWith({ 'v1/a.txt': 'one', 'v2/a.txt': 'two' });
  symlinkSync('v1', join(root, 'static'));
  const app = await serveStatic(root);
  expect((await app.get('/static/a.txt')).text).toBe('one');
  symlinkSync('v2', join(root, 'next'));
  renameSync(join(root, 'next'), join(root, 'static'));
  await until(async () => (await app.get('/static/a.txt')).text === 'two');
});
