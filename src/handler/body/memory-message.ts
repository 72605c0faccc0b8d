import { Writable } from 'node:stream';
import { HttpHeaders } from '../../http/http-headers';
import type { HttpOutputMessage } from '../../http/messages';

/** Collects what a converter writes, for a value that is only a part of a response. */
export class MemoryOutputMessage implements HttpOutputMessage {
  private readonly headers = new HttpHeaders();
  private readonly chunks: Uint8Array[] = [];

  getHeaders(): HttpHeaders {
    return this.headers;
  }

  getBody(): Writable {
    return new Writable({ write: (chunk: Buffer, _encoding, done) => done(void this.write(chunk)) });
  }

  write(chunk: string | Uint8Array): void {
    this.chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
  }

  async stream(source: AsyncIterable<string | Uint8Array>): Promise<void> {
    for await (const chunk of source) this.write(chunk);
  }

  toBuffer(): Buffer {
    return Buffer.concat(this.chunks);
  }
}
