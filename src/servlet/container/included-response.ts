import { WebMvcError } from '../../core/errors';
import { HttpServletResponseWrapper } from '../wrappers';

/** What an included servlet writes to: it adds to the body, and can change nothing else. */
export class IncludedResponse extends HttpServletResponseWrapper {
  override setStatus(): void {}

  override setHeader(): void {}

  override addHeader(): void {}

  override removeHeader(): void {}

  override sendRedirect(): void {}

  override reset(): void {}

  override chooseCharset(): void {}

  /** A page with a silent hole would hide the fault. */
  override sendError(status: number, message?: string): void {
    throw new WebMvcError('WEBMVC_INCLUDE_FAILED', `An included path answered ${status}. ${message ?? ''}`.trim());
  }
}
