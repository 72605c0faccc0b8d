import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { WebMvcError } from '../core/errors';
import { formatHttpDate } from '../http/conditional';
import { MediaType, mediaTypeOfFile } from '../http/media-type';
import { ByteArrayResource, type ByteRange, Resource } from '../http/resource';

const LARGEST_IN_MEMORY = 256 * 1024;
const CHUNK_SIZE = 64 * 1024;
/** The file was checked before, but a link or a FIFO may have taken its place since. */
const READ_SAFELY = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** A file, with the values of its headers. A small one is in memory; a large one is open, and must be closed. */
export class StaticFile {
  readonly contentType: string;
  readonly lastModified: number;
  readonly lastModifiedText: string;

  private constructor(
    readonly content: ByteArrayResource | OpenFile,
    readonly mediaType: MediaType,
    readonly etag: string,
    stats: Stats,
  ) {
    this.contentType = mediaType.toString();
    this.lastModified = stats.mtime.getTime();
    this.lastModifiedText = formatHttpDate(this.lastModified);
  }

  /** Headers and content come from one descriptor, so they agree even if the file is replaced meanwhile. */
  static async open(path: string): Promise<StaticFile | undefined> {
    const handle = await open(path, READ_SAFELY);
    let large: StaticFile | undefined;
    try {
      const stats = await handle.stat();
      if (!stats.isFile()) return undefined;
      if (stats.size > LARGEST_IN_MEMORY) {
        const etag = `"${stats.size.toString(36)}-${Math.round(stats.mtimeMs * 1000).toString(36)}"`;
        return (large = new StaticFile(new OpenFile(handle, path, stats.size), typeOf(path, true), etag, stats));
      }
      const bytes = await handle.readFile();
      const etag = `"${createHash('sha256').update(bytes).digest('base64url').slice(0, 22)}"`;
      return new StaticFile(new ByteArrayResource(bytes), typeOf(path, isUtf8(bytes)), etag, stats);
    } finally {
      if (!large) await handle.close();
    }
  }

  get isOpen(): boolean {
    return this.content instanceof OpenFile;
  }

  close(): Promise<void> | undefined {
    return this.content instanceof OpenFile ? this.content.handle.close() : undefined;
  }
}

/** Text in another encoding gets no charset, so that its own byte-order mark or declaration counts. */
function typeOf(path: string, mayBeUtf8: boolean): MediaType {
  const type = mediaTypeOfFile(basename(path)) ?? MediaType.APPLICATION_OCTET_STREAM;
  return type.getType() === 'text' && mayBeUtf8 ? type.withParameter('charset', 'UTF-8') : type;
}

class OpenFile extends Resource {
  constructor(
    readonly handle: FileHandle,
    private readonly path: string,
    private readonly size: number,
  ) {
    super();
  }

  override contentLength(): number {
    return this.size;
  }

  getInputStream(range: ByteRange = { start: 0, end: this.size - 1 }): Readable {
    return Readable.from(this.read(range), { objectMode: false });
  }

  // Node's own stream would close the descriptor after the first range, and end without a word if the file shrank.
  private async *read({ start, end }: ByteRange): AsyncGenerator<Buffer> {
    for (let position = start; position <= end;) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, end + 1 - position));
      const { bytesRead } = await this.handle.read(chunk, 0, chunk.length, position);
      if (bytesRead === 0) {
        throw new WebMvcError(
          'WEBMVC_FILE_SHRANK',
          `${this.path} shrank while it was sent. Replace files by renaming.`,
        );
      }
      position += bytesRead;
      yield chunk.subarray(0, bytesRead);
    }
  }
}
