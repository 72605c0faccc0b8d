import { randomUUID } from 'node:crypto';
import parseRange from 'range-parser';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { parseHttpDate } from './conditional';
import { LimitExceededException } from './exceptions';
import { HttpHeaders } from './http-headers';
import { HttpStatus } from './http-status';
import { MediaType, mediaTypeOfFile } from './media-type';
import type { HttpOutputMessage } from './messages';
import { ByteArrayResource, type ByteRange, type Resource } from './resource';
import { sendStream } from './streams';

/** What it takes to answer a request in part. */
export interface RangeRequest {
  /** The request's `Range` header. */
  readonly range: string | undefined;
  /** The request's `If-Range` header. It is held against the `ETag` and `Last-Modified` already on the response. */
  readonly ifRange: string | undefined;
  readonly maxRanges: number;
  /** Whether a 416 carries the whole resource, as it does from Spring's handlers, though not from its static files. */
  readonly refusesWithWhole?: boolean;
  /** Called with 206 or 416, before any byte is written. */
  setStatus(status: number): void;
}

/**
 * Writes a resource, or with `request` the ranges of it that were asked for. A `Content-Type` already on the response
 * wins; then `contentType`, unless it only says "bytes"; then the type of the file's name.
 */
export function writeResource(
  resource: Resource,
  contentType: MediaType | undefined,
  output: HttpOutputMessage,
  request?: RangeRequest,
): MaybePromise<void> {
  return andThen(resource.contentLength(), (length) => {
    const headers = output.getHeaders();
    const type = headers.getFirst(HttpHeaders.CONTENT_TYPE) ?? typeOf(resource, contentType).toString();
    if (length === undefined) {
      headers.set(HttpHeaders.CONTENT_TYPE, type);
      return sendStream(resource.getInputStream(), output);
    }
    if (request) headers.set(HttpHeaders.ACCEPT_RANGES, 'bytes');
    const whole = { start: 0, end: length - 1 };
    if (!request?.range || !isCurrent(request.ifRange, headers)) return writeRange(resource, type, whole, output);

    const ranges = satisfiableRanges(request.range, length, request.maxRanges);
    if (!ranges) {
      refuse(length, headers, request);
      return request.refusesWithWhole ? writeRange(resource, type, whole, output) : undefined;
    }
    request.setStatus(HttpStatus.PARTIAL_CONTENT);
    if (ranges.length > 1) return writeParts(resource, type, ranges, length, output);
    headers.set(HttpHeaders.CONTENT_RANGE, contentRange(ranges[0]!, length));
    return writeRange(resource, type, ranges[0]!, output);
  });
}

function typeOf(resource: Resource, given: MediaType | undefined): MediaType {
  if (given?.isConcrete() && !given.equalsTypeAndSubtype(MediaType.APPLICATION_OCTET_STREAM)) return given;
  return mediaTypeOfFile(resource.getFilename() ?? '') ?? MediaType.APPLICATION_OCTET_STREAM;
}

function isCurrent(ifRange: string | undefined, headers: HttpHeaders): boolean {
  if (ifRange === undefined) return true;
  return ifRange.startsWith('"') ? ifRange === headers.getETag() : parseHttpDate(ifRange) === headers.getLastModified();
}

/** As in Spring, one bad range spoils all, and several must add up to less than the whole. */
function satisfiableRanges(header: string, length: number, maxRanges: number): ByteRange[] | undefined {
  if (!header.startsWith('bytes=')) return undefined;
  const specs = header
    .slice('bytes='.length)
    .split(',')
    .map((spec) => spec.trim())
    .filter((spec) => spec !== '');
  if (specs.length > maxRanges) {
    const error = new LimitExceededException('ranges', maxRanges, HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE);
    error.getHeaders().set(HttpHeaders.CONTENT_RANGE, `bytes */${length}`);
    throw error;
  }
  // A suffix longer than the resource means all of it, but range-parser drops it.
  const clamped = specs.map((spec) => (/^-\d+$/.test(spec) && -Number(spec) > length ? '0-' : spec));
  const ranges = parseRange(length, `bytes=${clamped.join(',')}`);
  if (typeof ranges === 'number' || ranges.length < specs.length) return undefined;
  return ranges.length === 1 || sum(ranges.map(sizeOf)) < length ? ranges : undefined;
}

function refuse(length: number, headers: HttpHeaders, request: RangeRequest): void {
  request.setStatus(HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE);
  headers.set(HttpHeaders.CONTENT_RANGE, `bytes */${length}`);
  headers.remove(HttpHeaders.CONTENT_LENGTH);
}

function writeRange(resource: Resource, type: string, range: ByteRange, output: HttpOutputMessage): MaybePromise<void> {
  const headers = output.getHeaders();
  headers.set(HttpHeaders.CONTENT_TYPE, type);
  headers.setContentLength(sizeOf(range));
  if (resource instanceof ByteArrayResource)
    return output.write(resource.getByteArray().subarray(range.start, range.end + 1));
  if (sizeOf(range) > 0) return sendStream(resource.getInputStream(range), output);
}

function writeParts(
  resource: Resource,
  type: string,
  ranges: ByteRange[],
  length: number,
  output: HttpOutputMessage,
): Promise<void> {
  const boundary = randomUUID();
  const headOf = (range: ByteRange): string =>
    `\r\n--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: ${contentRange(range, length)}\r\n\r\n`;
  const tail = `\r\n--${boundary}--`;
  async function* parts(): AsyncGenerator<string | Uint8Array> {
    for (const range of ranges) {
      yield headOf(range);
      yield* resource.getInputStream(range);
    }
    yield tail;
  }

  const headers = output.getHeaders();
  headers.set(HttpHeaders.CONTENT_TYPE, `multipart/byteranges; boundary=${boundary}`);
  headers.setContentLength(sum(ranges.map((range) => Buffer.byteLength(headOf(range)) + sizeOf(range))) + tail.length);
  return output.stream(parts());
}

function contentRange({ start, end }: ByteRange, length: number): string {
  return `bytes ${start}-${end}/${length}`;
}

function sizeOf({ start, end }: ByteRange): number {
  return end - start + 1;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
