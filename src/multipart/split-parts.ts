import type { Readable } from 'node:stream';
import { lazy } from '../core/lazy';
import { MultipartException } from './exceptions';
import type { Limit } from './upload-limits';

// Busboy's own front drops a part's charset, and skips a broken part without a word. Dicer is the parser behind it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const busboy = lazy(() => require('@fastify/busboy') as typeof import('@fastify/busboy'));

/** By lower-case name. Each character of a value stands for one byte. */
export type PartHeaders = Readonly<Record<string, readonly string[] | undefined>>;

/** Takes the content of one part. */
export interface PartSink {
  write(chunk: Buffer): Promise<void> | void;
  end(): Promise<void> | void;
}

interface Part {
  readonly content: Readable;
  headers?: PartHeaders;
  sink?: PartSink;
}

/** Hands the parts of a body to their sinks, one after the other. No more is read until a sink has taken its chunk. */
export async function splitParts(
  body: AsyncIterable<Buffer>,
  boundary: string,
  headerSize: Limit,
  openSink: (headers: PartHeaders) => PartSink,
): Promise<void> {
  // The parser never pauses, as its parts are emptied after each write. It cuts long headers only well past our limit.
  const options = { boundary, partHwm: Number.MAX_SAFE_INTEGER, maxHeaderSize: 2 * headerSize.value };
  const parser = new (busboy().Dicer)(options);
  const isComplete = new Promise<boolean>((resolve) => {
    parser.on('finish', () => resolve(true)).on('error', () => resolve(false));
  });
  const parts: Part[] = [];
  parser.on('part', (content) => {
    const part: Part = { content };
    content.on('header', (headers) => (part.headers = headers as PartHeaders)).on('error', () => {});
    parts.push(part);
  });

  const passOn = async (part: Part): Promise<void> => {
    if (!part.headers) return;
    part.sink ??= openSink(checked(part.headers, headerSize));
    const chunk = part.content.read() as Buffer | null;
    if (chunk) await part.sink.write(chunk);
  };

  for await (const chunk of body) {
    parser.write(chunk);
    for (const part of parts.splice(0, parts.length - 1)) await passOn(part).then(() => finish(part));
    if (parts[0]) await passOn(parts[0]);
  }
  parser.end();
  if (!(await isComplete)) throw new MultipartException('The multipart body ends before its closing boundary.');
  if (parts[0]) await finish(parts[0]);
}

function finish({ sink }: Part): Promise<void> | void {
  if (!sink) throw malformedPart();
  return sink.end();
}

function checked(headers: PartHeaders, limit: Limit): PartHeaders {
  const lines = Object.entries(headers).flatMap(([name, values]) => values!.map((value) => `${name}: ${value}\r\n`));
  if (lines.length === 0) throw malformedPart();
  limit.check(lines.join('').length);
  return headers;
}

function malformedPart(): MultipartException {
  return new MultipartException('A part of the multipart body has missing or malformed headers.');
}
