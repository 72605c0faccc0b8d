import { createReadStream, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { WebMvcError } from '../core/errors';
import type { MaybePromise } from '../core/maybe-async';
import { asBuffer } from './charset';
import { toReadable } from './streams';

/** Positions in a resource, from 0. Both ends are included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Content that a handler can return as a body. If it knows its length, it must be able to read any range of itself. */
export abstract class Resource {
  abstract getInputStream(range?: ByteRange): Readable;

  /** Its extension decides the media type where the handler declares none. */
  getFilename(): string | undefined {
    return undefined;
  }

  exists(): MaybePromise<boolean> {
    return true;
  }

  contentLength(): MaybePromise<number | undefined> {
    return undefined;
  }

  /** In milliseconds. */
  lastModified(): MaybePromise<number | undefined> {
    return undefined;
  }
}

/** Bytes in memory. */
export class ByteArrayResource extends Resource {
  private readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    super();
    this.bytes = asBuffer(bytes);
  }

  getByteArray(): Buffer {
    return this.bytes;
  }

  override contentLength(): number {
    return this.bytes.length;
  }

  getInputStream(range?: ByteRange): Readable {
    return Readable.from(range ? this.bytes.subarray(range.start, range.end + 1) : this.bytes, { objectMode: false });
  }
}

/** A file. The path is used as it is given: never build one from a request unchecked. */
export class FileSystemResource extends Resource {
  private readonly path: string;

  constructor(path: string | URL) {
    super();
    this.path = typeof path === 'string' ? resolve(path) : fileURLToPath(path);
  }

  getPath(): string {
    return this.path;
  }

  override getFilename(): string {
    return basename(this.path);
  }

  override async exists(): Promise<boolean> {
    return (await this.stats()) !== undefined;
  }

  override async contentLength(): Promise<number | undefined> {
    return (await this.stats())?.size;
  }

  override async lastModified(): Promise<number | undefined> {
    return (await this.stats())?.mtime.getTime();
  }

  getInputStream(range?: ByteRange): Readable {
    return createReadStream(this.path, range);
  }

  // Whatever is wrong with the file, reading it reports.
  private async stats(): Promise<Stats | undefined> {
    const stats = await stat(this.path).catch(() => undefined);
    return stats?.isFile() ? stats : undefined;
  }
}

/** A stream that is open already. It can be read once, and not in ranges. */
export class InputStreamResource extends Resource {
  private taken = false;

  constructor(private readonly source: AsyncIterable<string | Uint8Array>) {
    super();
  }

  getInputStream(): Readable {
    if (this.taken) {
      throw new WebMvcError(
        'WEBMVC_RESOURCE_ALREADY_READ',
        'This InputStreamResource has been read. Create one for each response, or use a ByteArrayResource or FileSystemResource.',
      );
    }
    this.taken = true;
    return toReadable(this.source);
  }
}
