import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { isPromise } from '../core/maybe-async';
import { FileCache } from './file-cache';
import { folderWith } from './fixtures/web-root';
import { StaticFile } from './static-file';

const root = folderWith({ tiny: 'a', largest: Buffer.alloc(256 * 1024) });
let now = 0;
beforeEach(() => jest.spyOn(performance, 'now').mockImplementation(() => now));
afterEach(() => jest.restoreAllMocks());

async function cacheOf(name) {
  const file = await StaticFile.open(join(root, name));
  const find = jest.fn(async () => file);
  return { cache: new FileCache(find), find, file };
}

it('reads once for requests that come together, and then answers without a promise', async () => {
  const { cache, find, file } = await cacheOf('tiny');
  await Promise.all([cache.get('a'), cache.get('a')]);
  expect(cache.get('a')).toBe(file);
  expect(find).toHaveBeenCalledTimes(1);
});

it('reads again within a second', async () => {
  const { cache, find } = await cacheOf('tiny');
  await cache.get('a');
  now += 999;
  await cache.get('a');
  expect(find).toHaveBeenCalledTimes(2);
});

it.each([
  ['tiny', 2048],
  ['largest', 64],
])('keeps no more %s files than %d', async (name, most) => {
  const { cache } = await cacheOf(name);
  const paths = Array.from({ length: most + 50 }, (_, index) => String(index));
  for (const path of paths) await cache.get(path);
  expect(paths.filter((path) => !isPromise(cache.get(path)))).toHaveLength(most);
});

it('keeps neither a miss nor a failure', async () => {
  const { cache, find, file } = await cacheOf('tiny');
  find.mockResolvedValueOnce(undefined).mockRejectedValueOnce(new Error('disk'));
  expect(await cache.get('a')).toBeUndefined();
  await expect(cache.get('a')).rejects.toThrow('disk');
  expect(await cache.get('a')).toBe(file);
});
