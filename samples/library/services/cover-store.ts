import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type MultipartFile, Service } from 'webmvc';
import { DataFolder } from './data-folder';

/** How each kind of file starts, in hex. SVG is left out on purpose: it can carry scripts. */
const SIGNATURES = { png: /^89504e470d0a1a0a/, jpg: /^ffd8ff/, webp: /^52494646.{8}57454250/ };

/** The extension that an image deserves by its content. Its name and declared type are only the client's word. */
export async function imageExtensionOf(file: MultipartFile): Promise<string | undefined> {
  const start = (await buffer(file.getInputStream({ start: 0, end: 11 }))).toString('hex');
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

/** Keeps cover images as files, under names of its own making. */
@Service
export class CoverStore {
  constructor(private readonly data: DataFolder) {}

  /** Gives the file's name. */
  async save(image: MultipartFile): Promise<string> {
    const extension = await imageExtensionOf(image);
    if (!extension) throw new Error('A cover must be a PNG, JPEG or WebP image.');
    const name = `${randomUUID()}.${extension}`;
    await image.transferTo(join(this.data.covers, name));
    return name;
  }

  remove(name: string): Promise<void> {
    return rm(join(this.data.covers, name), { force: true });
  }
}
