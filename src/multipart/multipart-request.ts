import { Readable } from 'node:stream';
import type { Limits } from '../core/limits';
import type { MaybePromise } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import { LimitExceededException } from '../http/exceptions';
import { HttpHeaders } from '../http/http-headers';
import { HttpStatus } from '../http/http-status';
import type { HttpInputMessage } from '../http/messages';
import { ByteArrayResource } from '../http/resource';
import type { HttpServletRequest } from '../servlet/request';
import { HttpServletRequestWrapper } from '../servlet/wrappers';
import type { MultipartFile } from './multipart-file';

/** A part without a file name. */
export interface MultipartField {
  readonly name: string;
  readonly contentType: string | undefined;
  readonly bytes: Buffer;
  readonly text: string;
}

/** A request whose parts have been read. Its text fields are parameters, after those of the query. */
export class MultipartHttpServletRequest extends HttpServletRequestWrapper {
  private readonly files = new MultiValueMap<string, MultipartFile>();
  private readonly parameters = new MultiValueMap();

  constructor(
    request: HttpServletRequest,
    files: Iterable<MultipartFile>,
    private readonly fields: readonly MultipartField[] = [],
  ) {
    super(request);
    for (const file of files) this.files.add(file.getName(), file);
    this.parameters.addAll(request.getParameterMap());
    for (const { name, text } of fields) this.parameters.add(name, text);
  }

  /** The request itself, or the one that it wraps at any depth. */
  static find(request: HttpServletRequest): MultipartHttpServletRequest | undefined {
    if (request instanceof MultipartHttpServletRequest) return request;
    return request instanceof HttpServletRequestWrapper ? this.find(request.getRequest()) : undefined;
  }

  getFile(name: string): MultipartFile | undefined {
    return this.files.getFirst(name);
  }

  getFiles(name: string): MultipartFile[] {
    return [...(this.files.get(name) ?? [])];
  }

  /** The names of the form's file fields. */
  getFileNames(): string[] {
    return [...this.files.keys()];
  }

  /** The first file of each field. */
  getFileMap(): Map<string, MultipartFile> {
    return new Map([...this.files].map(([name, files]) => [name, files[0]!]));
  }

  getMultiFileMap(): MultiValueMap<string, MultipartFile> {
    return new MultiValueMap<string, MultipartFile>().addAll(this.files);
  }

  /** @internal A file or field as a message converter reads it. One that declares no type is `application/octet-stream`. */
  getPartMessage(name: string): HttpInputMessage | undefined {
    const limits = this.getServletContext().getLimits();
    const file = this.getFile(name);
    if (file) return partMessage(file.getContentType(), file, limits);
    const field = this.fields.find((each) => each.name === name);
    return field && partMessage(field.contentType, contentOf(field), limits);
  }

  /** Empty, as in Tomcat: the body has become the parts. */
  override readBytes(): Buffer {
    return Buffer.alloc(0);
  }

  override getInputStream(): Readable {
    return Readable.from([], { objectMode: false });
  }

  override getParameter(name: string): string | undefined {
    return this.parameters.getFirst(name);
  }

  override getParameterValues(name: string): readonly string[] | undefined {
    return this.parameters.get(name);
  }

  override getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.parameters;
  }
}

interface PartContent {
  getSize(): number;
  getBytes(): MaybePromise<Buffer>;
  getInputStream(): Readable;
}

function contentOf({ bytes }: MultipartField): PartContent {
  return {
    getSize: () => bytes.length,
    getBytes: () => bytes,
    getInputStream: () => new ByteArrayResource(bytes).getInputStream(),
  };
}

function partMessage(contentType: string | undefined, content: PartContent, limits: Limits): HttpInputMessage {
  const headers = new HttpHeaders();
  headers.set(HttpHeaders.CONTENT_TYPE, contentType ?? 'application/octet-stream');
  headers.setContentLength(content.getSize());
  return {
    getHeaders: () => headers,
    getBody: () => content.getInputStream(),
    getLimits: () => limits,
    readBytes() {
      if (content.getSize() <= limits.bodySize) return content.getBytes();
      throw new LimitExceededException('bodySize', limits.bodySize, HttpStatus.PAYLOAD_TOO_LARGE);
    },
  };
}
