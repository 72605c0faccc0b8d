import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';

/** The parts of our package.json that the command reads. */
export interface Manifest {
  readonly version: string;
  readonly engines: object;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** The copy of webmvc that is running: a checkout, an installed package or npx's cache. */
export const OWN_ROOT = join(__dirname, '..', '..');

/** The package.json of the copy that is running. */
export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(join(OWN_ROOT, 'package.json'), 'utf8')) as Manifest;
}

/** The files at or below a path of this package, by their paths from its root. */
export function ownFiles(path: string): Map<string, Buffer> {
  const location = join(OWN_ROOT, path);
  const stats = statSync(location, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return new Map(stats && [[path, readFileSync(location)]]);
  const names = readdirSync(location).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  return new Map(names.sort().flatMap((name) => [...ownFiles(posix.join(path, name))]));
}
