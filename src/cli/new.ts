import { existsSync, lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Command, UsageError } from './command';
import { ownFiles, ownManifest } from './own-package';
import { packOwnPackage } from './tarball';

type Files = Map<string, Buffer | string>;

/** npm would not pack the first under its real name, and test runners would take the second for one of ours. */
const RENAMED = new Map([
  ['gitignore', '.gitignore'],
  ['src/guestbook-test.ts', 'src/guestbook.test.ts'],
]);

const SCRIPTS = {
  dev: 'npm run clean && webmvc dev dist/main.js',
  build: 'npm run clean && tsc',
  start: 'node --enable-source-maps dist/main.js',
  test: 'npm run build && cd dist && node --enable-source-maps --test',
  routes: 'webmvc routes dist/main.js',
  // The component scan would still find what a deleted source file left behind.
  clean: `node -e "fs.rmSync('dist', { recursive: true, force: true })"`,
};

/** `webmvc new DIR` */
export const create: Command = {
  name: 'new',
  summary: 'Write a small project into DIR. No file is overwritten.',
  operands: ['DIR'],
  options: {
    from: { type: 'string', value: 'SPEC', help: 'Depend on this tarball or git URL, not on this copy of webmvc.' },
  },
  async run([folder = ''], { from }) {
    const files = projectFiles(basename(resolve(folder)), from as string | undefined);
    assertFree(folder, [...files.keys()]);
    writeAll(folder, files);
    const argument = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
    return `Wrote ${files.size} files to ${folder}. Next:\n\n  cd ${argument}\n  npm install\n  npm run dev\n`;
  },
};

function projectFiles(folderName: string, from: string | undefined): Files {
  const { version, engines, devDependencies } = ownManifest();
  const files: Files = new Map();
  for (const [path, bytes] of ownFiles('template')) {
    const name = path.slice('template/'.length);
    files.set(RENAMED.get(name) ?? name, bytes);
  }
  // A copy of its own outlives a checkout that moves, and npx's cache.
  const tarball = `vendor/webmvc-${version}.tgz`;
  if (from === undefined) files.set(tarball, packOwnPackage());
  const manifest = {
    name: packageNameOf(folderName),
    private: true,
    type: 'commonjs',
    engines,
    scripts: SCRIPTS,
    dependencies: { webmvc: from === undefined ? `file:${tarball}` : dependencyOn(from) },
    devDependencies: { '@types/node': devDependencies['@types/node'], typescript: devDependencies.typescript },
  };
  return files.set('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

function packageNameOf(folderName: string): string {
  const words =
    folderName
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const name = words.join('-');
  // Under our own name, the project could not depend on us.
  return name === '' || name === 'webmvc' ? 'webmvc-app' : name;
}

/** A path is meant from where the command runs, and npm would read it from the new project. */
function dependencyOn(spec: string): string {
  if (spec === '') throw new UsageError('--from needs a tarball or a git URL.');
  const path = spec.replace(/^file:(?!\/\/)/, '');
  if (existsSync(path)) return `file:${resolve(path)}`;
  const isUrl = /^[a-z][\w+.-]+:|^\w+@/i.test(path);
  if (!isUrl && /^[./]|\.(tgz|tar|tar\.gz)$/.test(path)) throw new Error(`There is no tarball ${resolve(path)}.`);
  return spec;
}

function assertFree(folder: string, paths: readonly string[]): void {
  const inTheWay = new Set(paths.flatMap((path) => obstacleTo(join(folder, path), false) ?? []));
  if (inTheWay.size === 0) return;
  throw new Error(
    `Nothing was written, since these exist already: ${[...inTheWay].join(', ')}. Choose another folder.`,
  );
}

/** The path itself, or whatever is not a folder on the way to it. */
function obstacleTo(path: string, mayBeFolder: boolean): string | undefined {
  const outer = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (outer !== undefined || !lstatSync(path, { throwIfNoEntry: false })) return outer;
  return mayBeFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}

/** All of them or none, so that the command can be run again after a failure. */
function writeAll(folder: string, files: Files): void {
  const written: string[] = [];
  try {
    for (const [path, content] of files) {
      const file = join(folder, path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content, { flag: 'wx' });
      written.push(file);
    }
  } catch (error) {
    for (const file of written) rmSync(file);
    throw error;
  }
}
