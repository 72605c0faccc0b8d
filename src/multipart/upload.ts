import { WebMvcError } from '../core/errors';
import { decodeText, decodeTextExactly, isKnownCharset } from '../http/charset';
import { HttpStatus } from '../http/http-status';
import { ClientAbortException } from '../servlet/client-abort-exception';
import { charsetOf } from '../servlet/container/request-content';
import type { HttpServletRequest } from '../servlet/request';
import { MultipartException } from './exceptions';
import { type MultipartField, MultipartHttpServletRequest } from './multipart-request';
import { type PartHead, readPartHead } from './part-head';
import { type PartHeaders, type PartSink, splitParts } from './split-parts';
import { type Limit, type UploadLimits, uploadLimitsOf } from './upload-limits';
import { Spool, UploadedFile } from './uploaded-file';

type RawField = Omit<MultipartField, 'text'>;

const IGNORED: PartSink = { write() {}, end() {} };

/** The parts of one request, from the first byte until they are discarded. */
export class Upload {
  private readonly limits: UploadLimits;
  private readonly spools: Spool[] = [];
  private readonly files: UploadedFile[] = [];
  private readonly fields: RawField[] = [];
  private parameterCount: number;
  private textSize = 0;
  private memoryUsed = 0;

  constructor(private readonly request: HttpServletRequest) {
    this.limits = uploadLimitsOf(request);
    this.parameterCount = [...request.getParameterMap().values()].flat().length;
  }

  async read(boundary: string): Promise<MultipartHttpServletRequest> {
    const { request, limits, fields } = this;
    limits.requestSize.check(request.getContentLength());
    const body = chunksOf(request, limits.requestSize);
    await splitParts(body, boundary, limits.partHeaderSize, (headers) => this.openSink(headers));
    // A browser fills a hidden field of this name with the charset that it used.
    const announced = fields.find(({ name }) => name === '_charset_')?.bytes.toString();
    const charset = announced || request.getCharacterEncoding();
    const decoded = fields.map((field) => ({ ...field, text: textOf(field, charset) }));
    return new MultipartHttpServletRequest(request, this.files, decoded);
  }

  /** Removes the temporary files. It can be called again. */
  async discard(): Promise<void> {
    await Promise.all(this.files.splice(0).map((file) => file.release()));
    await Promise.all(this.spools.splice(0).map((spool) => spool.discard()));
  }

  private openSink(headers: PartHeaders): PartSink {
    const head = readPartHead(headers, this.request.getCharacterEncoding());
    if (head?.filename !== undefined) return this.fileSink(head);
    this.limits.parameters.check(++this.parameterCount);
    return head ? this.fieldSink(head) : IGNORED;
  }

  private fileSink(head: PartHead): PartSink {
    const { files, partSize, threshold, memory, folder } = this.limits;
    const spool = new Spool();
    files.check(this.spools.push(spool));
    return {
      write: async (chunk) => {
        const size = spool.size + chunk.length;
        partSize.check(size);
        if (!spool.isOnDisk && (size > threshold || this.memoryUsed + size > memory)) await spool.moveToDisk(folder);
        await spool.append(chunk);
      },
      end: async () => {
        if (!spool.isOnDisk) this.memoryUsed += spool.size;
        this.files.push(new UploadedFile(head, spool.size, await spool.finish(), this.request));
      },
    };
  }

  private fieldSink({ name, contentType }: PartHead): PartSink {
    const { partSize, textSize } = this.limits;
    const chunks: Buffer[] = [];
    let size = 0;
    textSize.check((this.textSize += name.length + (contentType?.length ?? 0)));
    return {
      write: (chunk) => {
        partSize.check((size += chunk.length));
        textSize.check((this.textSize += chunk.length));
        chunks.push(chunk);
      },
      end: () => void this.fields.push({ name, contentType, bytes: Buffer.concat(chunks) }),
    };
  }
}

async function* chunksOf(request: HttpServletRequest, limit: Limit): AsyncGenerator<Buffer> {
  const body = request.getInputStream();
  if (body.readableDidRead) {
    const message = 'Other code has read the multipart body as a stream. Use readBytes() there.';
    throw new WebMvcError('WEBMVC_BODY_ALREADY_READ', message);
  }
  // Once the container has answered a stalled upload, Node no longer ends its stream.
  request.exchange.onAbort(() => body.destroy());
  let size = 0;
  try {
    // Destroying the request would take the connection with it, and the client would never hear why.
    for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      limit.check((size += chunk.length));
      yield chunk;
    }
  } catch (error) {
    throw request.getSignal().aborted || request.getNativeRequest().errored ? new ClientAbortException(error) : error;
  } finally {
    body.resume();
  }
}

function textOf({ name, contentType, bytes }: RawField, formCharset: string | undefined): string {
  const charset = charsetOf(contentType) ?? formCharset ?? 'UTF-8';
  if (!isKnownCharset(charset)) {
    const detail = `The charset "${charset.slice(0, 40)}" of the field '${name}' is unknown.`;
    throw new MultipartException(detail, { code: 'WEBMVC_UNKNOWN_CHARSET' }, HttpStatus.UNSUPPORTED_MEDIA_TYPE);
  }
  // A part of another type may be binary, and meant for a message converter.
  if (contentType !== undefined && !/^text\//i.test(contentType)) return decodeText(bytes, charset);
  const text = decodeTextExactly(bytes, charset);
  if (text === undefined) throw new MultipartException(`The field '${name}' is not valid ${charset}.`);
  return text;
}
