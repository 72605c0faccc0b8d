import { splitOutsideQuotes, unquote } from '../http/header-syntax';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import { MultipartResolver } from '../spi/multipart-resolver';
import { MultipartException } from './exceptions';
import { MultipartHttpServletRequest } from './multipart-request';
import { Upload } from './upload';

/** RFC 2046 allows 70 characters. Some clients send more, and the parser takes up to 252. */
const BOUNDARY = /^[ -~]{1,252}$/;

/** Reads multipart requests within the server's limits, or those of the servlet's `MultipartConfigElement`. */
export class StandardServletMultipartResolver extends MultipartResolver {
  private readonly uploads = new WeakMap<HttpServletRequest, Upload>();
  private types = /^multipart\//i;

  /** With it, only `multipart/form-data` is read, and other multipart bodies are left to the handler. */
  setStrictServletCompliance(strict: boolean): void {
    this.types = strict ? /^multipart\/form-data/i : /^multipart\//i;
  }

  /** A body can be read once, so this is false after a forward of a resolved request, and for an error page. */
  isMultipart(request: HttpServletRequest): boolean {
    const type = request.getContentType();
    if (type === undefined || !this.types.test(type) || MultipartHttpServletRequest.find(request)) return false;
    return request.dispatch.history().every((dispatch) => dispatch.type !== DispatcherType.ERROR);
  }

  async resolveMultipart(request: HttpServletRequest): Promise<MultipartHttpServletRequest> {
    const boundary = boundaryOf(request.getContentType() ?? '');
    const upload = new Upload(request);
    // Whatever becomes of the request, and whether or not the caller gets to clean up.
    request.exchange.afterResponse(() => upload.discard());
    try {
      const resolved = await upload.read(boundary);
      this.uploads.set(resolved, upload);
      return resolved;
    } catch (error) {
      await upload.discard();
      throw error;
    }
  }

  async cleanupMultipart(request: HttpServletRequest): Promise<void> {
    await this.uploads.get(MultipartHttpServletRequest.find(request) ?? request)?.discard();
  }
}

// Not through MediaType, which would refuse the `=` and `/` that clients leave unquoted.
function boundaryOf(contentType: string): string {
  const parameter = splitOutsideQuotes(contentType, ';').find((each) => /^boundary=/i.test(each));
  const boundary = unquote(parameter?.slice('boundary='.length) ?? '');
  if (BOUNDARY.test(boundary)) return boundary;
  throw new MultipartException('The Content-Type of the multipart request has no valid boundary.');
}
