import type { IncomingMessage } from 'node:http';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { LimitExceededException } from '../../http/exceptions';
import { HttpStatus } from '../../http/http-status';
import { ClientAbortException } from '../client-abort-exception';
import { headerOf } from './request-headers';

/** The body of every request that has none. */
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Whether the headers announce any content. */
export function hasBody(incoming: IncomingMessage): boolean {
  return declaredLength(incoming) > 0 || headerOf(incoming, 'transfer-encoding') !== undefined;
}

/** Collects a body, and gives up at the first byte past the limit. */
export function readBody(incoming: IncomingMessage, limit: number): MaybePromise<Buffer> {
  if (Math.max(declaredLength(incoming), incoming.readableLength) > limit) return Promise.reject(tooLarge(limit));
  if (incoming.readableDidRead) return Promise.reject(alreadyRead());
  if (incoming.destroyed) return Promise.reject(new ClientAbortException());
  return incoming.complete ? ((incoming.read() as Buffer | null) ?? NO_BYTES) : collect(incoming, limit);
}

function collect(incoming: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const take = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      incoming.off('data', take);
      chunks.length = 0;
      reject(tooLarge(limit));
    };
    incoming.on('data', take);
    incoming.on('end', () => resolve(Buffer.concat(chunks)));
    incoming.on('error', (cause) => reject(new ClientAbortException(cause)));
  });
}

function declaredLength(incoming: IncomingMessage): number {
  return Number(headerOf(incoming, 'content-length') ?? 0);
}

function tooLarge(limit: number): LimitExceededException {
  return new LimitExceededException('bodySize', limit, HttpStatus.PAYLOAD_TOO_LARGE);
}

function alreadyRead(): WebMvcError {
  return new WebMvcError(
    'WEBMVC_BODY_ALREADY_READ',
    'Other code has read the request body as a stream. Use readBytes() there, or mount the application before any body parser.',
  );
}
