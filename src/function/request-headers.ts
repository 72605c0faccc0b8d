import type { Locale } from '../core/locale';
import { parseAccept } from '../http/accept';
import { HttpMediaTypeNotSupportedException } from '../http/exceptions';
import type { HttpHeaders } from '../http/http-headers';
import { InvalidMediaTypeException, MediaType } from '../http/media-type';
import { ServletInputMessage } from '../servlet/http-messages';
import type { HttpServletRequest } from '../servlet/request';

/** The headers of a `ServerRequest`. */
export class ServerRequestHeaders {
  /** @internal */
  constructor(private readonly request: HttpServletRequest) {}

  /** Best first; without the header, every type. One that cannot be read is a 406. */
  accept(): readonly MediaType[] {
    return parseAccept(this.request.getHeader('accept'), this.request.getServletContext().getLimits().acceptEntries);
  }

  /** Best first; without the header, English. */
  acceptLanguage(): readonly Locale[] {
    return this.request.getLocales();
  }

  contentLength(): number | undefined {
    const length = this.request.getContentLength();
    return length < 0 ? undefined : length;
  }

  /** One that cannot be read is a 415. */
  contentType(): MediaType | undefined {
    const text = this.request.getContentType();
    try {
      return text ? MediaType.parseMediaType(text) : undefined;
    } catch (error) {
      if (!(error instanceof InvalidMediaTypeException)) throw error;
      throw new HttpMediaTypeNotSupportedException(text, [], this.request.getMethod());
    }
  }

  /** One value for each time that the header was sent. */
  header(name: string): string[] {
    return this.request.getHeaders(name);
  }

  firstHeader(name: string): string | undefined {
    return this.header(name)[0];
  }

  asHttpHeaders(): HttpHeaders {
    return new ServletInputMessage(this.request).getHeaders();
  }
}
