import { randomUUID } from 'node:crypto';
import type { Nullable } from '../core/maybe-async';
import type { MediaType } from '../http/media-type';

/** A file, or any other part, of a `multipart()` request. */
export class MockMultipartFile {
  /** @internal */ readonly filename: string;
  /** @internal */ readonly contentType: string | undefined;
  /** @internal */ readonly content: Buffer;

  constructor(name: string, content: string | Uint8Array);
  /** With an empty file name it is a plain part, such as JSON for a `@RequestPart`. */
  constructor(
    name: string,
    originalFilename: Nullable<string>,
    contentType: Nullable<string | MediaType>,
    content: string | Uint8Array,
  );
  constructor(
    /** @internal */ readonly name: string,
    second: Nullable<string | Uint8Array>,
    contentType?: Nullable<string | MediaType>,
    content?: string | Uint8Array,
  ) {
    this.filename = content === undefined ? name : ((second as Nullable<string>) ?? '');
    this.contentType = contentType?.toString();
    this.content = Buffer.from(content ?? second!);
  }
}

/** Writes the parts as a browser does. */
export function encodeMultipart(parts: readonly MockMultipartFile[]): { contentType: string; body: Buffer } {
  const boundary = `webmvc-${randomUUID()}`;
  const pieces = parts.flatMap(({ name, filename, contentType, content }) => {
    const disposition = `form-data; name=${quote(name)}${filename ? `; filename=${quote(filename)}` : ''}`;
    const type = contentType ?? (filename && 'application/octet-stream');
    const head = `--${boundary}\r\nContent-Disposition: ${disposition}\r\n${type && `Content-Type: ${type}\r\n`}\r\n`;
    return [Buffer.from(head), content, Buffer.from('\r\n')];
  });
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    body: Buffer.concat([...pieces, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

function quote(text: string): string {
  return `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
