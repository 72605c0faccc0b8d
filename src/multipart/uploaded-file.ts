import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { WebMvcError } from '../core/errors';
import { ByteArrayResource, type ByteRange, FileSystemResource, type Resource } from '../http/resource';
import type { HttpServletRequest } from '../servlet/request';
import { MultipartFile } from './multipart-file';
import type { PartHead } from './part-head';

const OWNER_ONLY = 0o600;

/** The content of a file as it arrives: in memory, until it is moved to a temporary file. */
export class Spool {
  size = 0;
  private chunks: Buffer[] = [];
  private path: string | undefined;
  private handle: FileHandle | undefined;

  get isOnDisk(): boolean {
    return this.path !== undefined;
  }

  async moveToDisk(folder: string): Promise<void> {
    const path = join(folder, `webmvc-upload-${randomUUID()}`);
    this.handle = await open(path, 'wx', OWNER_ONLY).catch((cause: unknown) => {
      const fix = 'Create that folder, or give the MultipartConfigElement a location that the server can write to.';
      throw new WebMvcError('WEBMVC_BAD_UPLOAD_FOLDER', `An upload cannot be stored in ${folder}. ${fix}`, { cause });
    });
    this.path = path;
    await this.handle.writeFile(Buffer.concat(this.chunks.splice(0)));
  }

  async append(chunk: Buffer): Promise<void> {
    this.size += chunk.length;
    if (this.handle) await this.handle.writeFile(chunk);
    else this.chunks.push(chunk);
  }

  async finish(): Promise<Resource> {
    await this.handle?.close();
    return this.path ? new FileSystemResource(this.path) : new ByteArrayResource(Buffer.concat(this.chunks.splice(0)));
  }

  async discard(): Promise<void> {
    await this.handle?.close().finally(() => rm(this.path!, { force: true }));
  }
}

/** A file of a request that is being served. */
export class UploadedFile extends MultipartFile {
  // Truly private, so that a form object with a file in it can be logged or written as JSON.
  readonly #head: PartHead;
  readonly #size: number;
  readonly #request: HttpServletRequest;
  readonly #transfers: Promise<void>[] = [];
  #content: Resource | undefined;

  constructor(head: PartHead, size: number, content: Resource, request: HttpServletRequest) {
    super();
    this.#head = head;
    this.#size = size;
    this.#content = content;
    this.#request = request;
  }

  getName(): string {
    return this.#head.name;
  }

  getOriginalFilename(): string {
    return this.#head.filename ?? '';
  }

  getContentType(): string | undefined {
    return this.#head.contentType;
  }

  getSize(): number {
    return this.#size;
  }

  getInputStream(range?: ByteRange): Readable {
    // A stream that nobody reads may fail to open once the file is gone, and that must not end the process.
    if (this.#content) return this.#content.getInputStream(range).on('error', () => {});
    throw new WebMvcError(
      'WEBMVC_UPLOAD_GONE',
      `The upload "${this.getName()}" was read after its request. Await transferTo() or getBytes() in the handler.`,
    );
  }

  /** Code ported from Java will not await it, so the request does. */
  override transferTo(destination: string | URL): Promise<void> {
    const transfer = super.transferTo(destination);
    this.#transfers.push(transfer);
    return this.#request.track(transfer) as Promise<void>;
  }

  /** Small files go as well, so that late reading is not a fault that shows only with large ones. */
  async release(): Promise<void> {
    this.#content = undefined;
    await Promise.allSettled(this.#transfers);
  }
}
