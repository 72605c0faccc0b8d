import { createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type ByteRange, Resource } from '../http/resource';

/** An uploaded file. Its content lasts as long as the request: to keep it, call `transferTo`. */
export abstract class MultipartFile {
  /** The name of the form field. */
  abstract getName(): string;

  /** What the client calls the file, or empty if none was chosen. It is any text at all: never use it as a path. */
  abstract getOriginalFilename(): string;

  /** As the client declared it. */
  abstract getContentType(): string | undefined;

  abstract getSize(): number;

  /** A new stream on each call. */
  abstract getInputStream(range?: ByteRange): Readable;

  /** Whether no file was chosen, or the chosen one has no content. */
  isEmpty(): boolean {
    return this.getSize() === 0;
  }

  /** The whole content, in memory. */
  async getBytes(): Promise<Buffer> {
    return Buffer.concat((await this.getInputStream().toArray()) as Buffer[]);
  }

  getResource(): Resource {
    return new MultipartFileResource(this);
  }

  /** Copies the content to a file, which is replaced if it exists. Its folder must exist. */
  async transferTo(destination: string | URL): Promise<void> {
    await pipeline(this.getInputStream(), createWriteStream(destination));
  }
}

class MultipartFileResource extends Resource {
  constructor(private readonly file: MultipartFile) {
    super();
  }

  override getFilename(): string {
    return this.file.getOriginalFilename();
  }

  override contentLength(): number {
    return this.file.getSize();
  }

  getInputStream(range?: ByteRange): Readable {
    return this.file.getInputStream(range);
  }
}
