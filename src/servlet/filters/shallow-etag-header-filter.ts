import { createHash } from 'node:crypto';
import { andThen, type MaybePromise, tryFinally } from '../../core/maybe-async';
import { HttpStatus } from '../../http/http-status';
import type { FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import { DispatcherType } from '../request-dispatcher';
import type { HttpServletResponse } from '../response';
import { WebRequest } from '../web-request';
import { OncePerRequestFilter } from './once-per-request-filter';
import { RecordingResponse } from './recording-response';

const RECORDING = 'webmvc.ShallowEtagHeaderFilter.recording';

/** Tags the answer to a GET or HEAD with a hash of its body, and sends 304 to a client that has it. Streams pass as they are. */
export class ShallowEtagHeaderFilter extends OncePerRequestFilter {
  private writeWeakETag = false;

  /** Leaves this request's response without a tag, and lets each of its flushes through at once. */
  static disableContentCaching(request: HttpServletRequest): void {
    request.getAttribute<RecordingResponse>(RECORDING)?.discard();
  }

  /** Writes `W/"…"`, as is right where the body is compressed afterwards. */
  setWriteWeakETag(weak: boolean): void {
    this.writeWeakETag = weak;
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const method = request.getMethod();
    const isWholeAnswer = request.getDispatcherType() !== DispatcherType.INCLUDE;
    if ((method !== 'GET' && method !== 'HEAD') || !isWholeAnswer) return chain.doFilter(request, response);
    const recording = new RecordingResponse(response);
    request.setAttribute(RECORDING, recording);
    return tryFinally(
      () => andThen(chain.doFilter(request, recording), () => this.tag(request, response, recording.stop())),
      () => recording.discard(),
    );
  }

  /** By default a 2xx other than a range, unless `Cache-Control` says `no-store`. */
  protected isEligibleForEtag(
    _request: HttpServletRequest,
    response: HttpServletResponse,
    status: number,
    _body: Buffer,
  ): boolean {
    const isNeverStored = response.getHeaders('Cache-Control').some((value) => /no-store/i.test(value));
    return status < 300 && status !== HttpStatus.PARTIAL_CONTENT && !isNeverStored;
  }

  /** Spring's format, so that clients' copies stay valid when an application moves over. */
  protected generateETagHeaderValue(body: Buffer, isWeak: boolean): string {
    return `${isWeak ? 'W/' : ''}"0${createHash('md5').update(body).digest('hex')}"`;
  }

  private tag(request: HttpServletRequest, response: HttpServletResponse, body: Buffer | undefined): void {
    if (!body || response.isCommitted() || response.exchange.outputError !== undefined) return;
    if (!this.isEligibleForEtag(request, response, response.getStatus(), body)) return;
    const own = response.getHeader('ETag');
    // An answer to HEAD may never have made its body, and the hash of nothing is not that of the content.
    if (!own && body.length === 0 && request.getMethod() === 'HEAD') return;
    const etag = own || this.generateETagHeaderValue(body, this.writeWeakETag);
    response.setHeader('ETag', etag);
    if (!new WebRequest(request, response).checkNotModified(etag)) return;
    response.resetBuffer();
    response.removeHeader('Content-Type');
  }
}
