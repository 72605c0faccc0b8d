import { type MaybePromise, tryCatch } from '../../core/maybe-async';
import { isEventStreamType } from '../../http/header-syntax';
import { HttpServletResponseWrapper } from '../wrappers';

/** The most that is held back of a body whose writer asks for it to be sent. */
const MOST_HELD_BYTES = 1024 * 1024;

/**
 * Notes the body on its way into the response's buffer, and puts off flushes for as long as the body looks as if it
 * will soon be whole. Once it proves to be a stream, this steps aside.
 */
export class RecordingResponse extends HttpServletResponseWrapper {
  private chunks: Uint8Array[] | undefined = [];
  private size = 0;
  private laterFlush: NodeJS.Immediate | undefined;

  override write(chunk: string | Uint8Array): void {
    if (!this.chunks) return super.write(chunk);
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    this.chunks.push(bytes);
    this.size += bytes.length;
    super.write(bytes);
  }

  override flushBuffer(): MaybePromise<void> {
    const declared = Number(this.getHeader('Content-Length') ?? 0);
    const isStream = Math.max(this.size, declared) > MOST_HELD_BYTES || isEventStreamType(this.getContentType() ?? '');
    if (!this.chunks || isStream || this.isCommitted()) return this.stream();
    // A writer that names no length, flushes and then waits for something is streaming, and a client waits with it.
    if (declared === 0) this.laterFlush ??= setImmediate(() => this.streamUnattended());
  }

  override resetBuffer(): void {
    super.resetBuffer();
    this.startOver();
  }

  override reset(): void {
    super.reset();
    this.startOver();
  }

  /** Stops recording. Returns the body, unless some of it has left. */
  stop(): Buffer | undefined {
    const { chunks } = this;
    this.discard();
    return chunks && Buffer.concat(chunks);
  }

  /** Stops recording, so that flushes go through from now on. */
  discard(): void {
    clearImmediate(this.laterFlush);
    this.laterFlush = this.chunks = undefined;
  }

  private startOver(): void {
    if (!this.chunks) return;
    this.discard();
    this.chunks = [];
    this.size = 0;
  }

  private stream(): MaybePromise<void> {
    this.discard();
    return super.flushBuffer();
  }

  private streamUnattended(): void {
    void tryCatch(
      () => this.stream(),
      (error) => this.exchange.outputFailed(error),
    );
  }
}
