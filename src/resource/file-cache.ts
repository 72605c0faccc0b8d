import { performance } from 'node:perf_hooks';
import type { MaybePromise } from '../core/maybe-async';
import type { Found } from './find-file';
import { StaticFile } from './static-file';

const LIFETIME_MILLIS = 500;
const MAX_ENTRIES = 2048;
const MAX_BYTES = 16 * 1024 * 1024;

class Generation {
  readonly expires = performance.now() + LIFETIME_MILLIS;
  readonly entries = new Map<string, MaybePromise<Found>>();
  bytes = 0;
}

/**
 * Keeps small files for half a second, and then starts afresh. Reading a busy file twice a second costs next to nothing,
 * and notices every kind of change, where a watcher or a time stamp would miss some. A miss is never kept.
 */
export class FileCache {
  private generation = new Generation();

  constructor(private readonly find: (path: string) => Promise<Found>) {}

  get(path: string): MaybePromise<Found> {
    if (performance.now() >= this.generation.expires) this.generation = new Generation();
    const known = this.generation.entries.get(path);
    if (known === undefined) return this.load(path, this.generation);
    if (known instanceof StaticFile || known === 'folder') return known;
    // An open file belongs to the request that opened it.
    return known.then((found) => (found instanceof StaticFile && found.isOpen ? this.find(path) : found));
  }

  private async load(path: string, generation: Generation): Promise<Found> {
    const { entries } = generation;
    const finding = this.find(path);
    if (entries.size >= MAX_ENTRIES) return finding;
    entries.set(path, finding);
    const found = await finding.finally(() => entries.delete(path));
    const size = sizeInMemory(found);
    if (size !== undefined && generation.bytes + size <= MAX_BYTES && entries.size < MAX_ENTRIES) {
      generation.bytes += size;
      entries.set(path, found);
    }
    return found;
  }
}

function sizeInMemory(found: Found): number | undefined {
  if (found === 'folder') return 0;
  return found && !found.isOpen ? found.content.contentLength() : undefined;
}
