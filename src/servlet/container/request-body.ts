import type { IncomingMessage } from 'node:http';
import { WebMvcError } from '../../core/errors';
import { LimitExceededException } from '../../http/exceptions';
import { HttpStatus } from '../../http/http-status';
import { ClientAbortException } from '../client-abort-exception';

/** The body of every request that has none. */
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Whether the headers announce any content. */
export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0;
}

/** Collects a body, and gives up at the first byte past the limit. */
export function readBody(incoming: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new LimitExceededException('bodySize', limit, HttpStatus.PAYLOAD_TOO_LARGE));
    if (Number(incoming.headers['content-length']) > limit) return refuse();
    if (incoming.readableDidRead) {
      throw new WebMvcError(
        'WEBMVC_BODY_ALREADY_READ',
        'Other code has read the request body as a stream. Use readBytes() there, or mount the application before any body parser.',
      );
    }
    if (incoming.destroyed) throw new ClientAbortException();

    const chunks: Buffer[] = [];
    let size = 0;
    const collect = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      incoming.off('data', collect);
      chunks.length = 0;
      refuse();
    };
    incoming.on('data', collect);
    incoming.on('end', () => resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)));
    incoming.on('error', (cause) => reject(new ClientAbortException(cause)));
  });
}
