import type { Nullable } from '../core/maybe-async';
import { ErrorResponseException } from '../http/error-response-exception';
import { HttpStatus } from '../http/http-status';
import type { HttpServletRequest } from '../servlet/request';
import { RequestToViewNameTranslator } from '../spi/view';
import { isInstruction, staysInFolder } from './view-names';

/** Names a view after the request's path: `/admin/index.html` gives `admin/index`. */
export class DefaultRequestToViewNameTranslator extends RequestToViewNameTranslator {
  private prefix = '';
  private suffix = '';
  private separator = '/';
  private stripLeadingSlash = true;
  private stripTrailingSlash = true;
  private stripExtension = true;

  setPrefix(prefix: Nullable<string>): void {
    this.prefix = prefix ?? '';
  }

  setSuffix(suffix: Nullable<string>): void {
    this.suffix = suffix ?? '';
  }

  /** What takes the place of the path's slashes. */
  setSeparator(separator: string): void {
    this.separator = separator;
  }

  setStripLeadingSlash(strip: boolean): void {
    this.stripLeadingSlash = strip;
  }

  setStripTrailingSlash(strip: boolean): void {
    this.stripTrailingSlash = strip;
  }

  setStripExtension(strip: boolean): void {
    this.stripExtension = strip;
  }

  getViewName(request: HttpServletRequest): string {
    const stem = this.stemOf(request.getLookupPath().decoded);
    if (staysInFolder(stem) && !isInstruction(stem)) return this.prefix + stem + this.suffix;
    throw new ErrorResponseException(HttpStatus.NOT_FOUND, `No view can be named after ${request.getRequestURI()}.`, {
      code: 'WEBMVC_PATH_NAMES_NO_VIEW',
    });
  }

  private stemOf(path: string): string {
    if (this.stripLeadingSlash && path.startsWith('/')) path = path.slice(1);
    if (this.stripTrailingSlash && path.endsWith('/')) path = path.slice(0, -1);
    const dot = path.lastIndexOf('.');
    if (this.stripExtension && dot > path.lastIndexOf('/')) path = path.slice(0, dot);
    return path.split('/').join(this.separator);
  }
}
