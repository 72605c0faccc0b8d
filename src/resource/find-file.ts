import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isPrivateFolder } from '../servlet/container/locate';
import { StaticFile } from './static-file';

/** What a path can lead to. */
export type Found = StaticFile | 'folder' | undefined;

/** Errors that say something about the path. Any other, such as running out of descriptors, is the server's fault. */
const MISSES = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EACCES', 'EPERM', 'EINVAL', 'EILSEQ', 'ENXIO']);

/** Whether a path, decoded and with slashes, has a `WEB-INF` or `META-INF` in it. */
export function isPrivatePath(path: string): boolean {
  return path.split('/').some(isPrivateFolder);
}

/**
 * Looks below `root` for a decoded path without a slash at either end. Only a file's own exact name finds it: not a
 * link, nor another case. So nothing outside is reachable, and a guard on a file's path cannot be walked around.
 */
export async function findFile(root: string, path: string): Promise<Found> {
  const names = path === '' ? [] : path.split('/');
  if (!names.every(isServableName)) return undefined;
  try {
    const real = await realpath(join(root, path));
    // The root may be a link, and one that a deployment moves.
    const realRoot = await realpath(root);
    if (real !== join(realRoot, path) || !(await hasExactCase(realRoot, names))) return undefined;
    const stats = await stat(real);
    if (stats.isDirectory()) return 'folder';
    return stats.isFile() ? await StaticFile.open(real) : undefined;
  } catch (error) {
    if (MISSES.has((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}

function isServableName(name: string): boolean {
  return name === '.well-known' || /^[^.\\\0][^\\\0]*$/.test(name);
}

/** Linux's `realpath` does not correct the case on a disk that ignores it. Only there are the folders listed. */
async function hasExactCase(root: string, names: readonly string[]): Promise<boolean> {
  const path = names.join('/');
  const otherCase = path === path.toUpperCase() ? path.toLowerCase() : path.toUpperCase();
  if (otherCase === path || !(await lstat(join(root, otherCase)).catch(() => undefined))) return true;
  for (const [depth, name] of names.entries()) {
    if (!(await readdir(join(root, ...names.slice(0, depth)))).includes(name)) return false;
  }
  return true;
}
