import { type Class, classOf, lineageOf } from '../../core/classes';
import { causeChain, WebMvcError } from '../../core/errors';
import { addVary } from '../vary';
import { preferredFormat } from './error-report';
import type { Exchange, Failure } from './exchange';

const HTML_PAGE = /^[^?]*\.(hbs|html?)(\?|$)/i;

/** The application's own pages for failures. */
export class ErrorPages {
  private readonly locations = new Map<number | Class | undefined, string>();

  add(statusOrError: number | Class<Error> | undefined, location: string): void {
    if (!location.startsWith('/')) {
      throw new WebMvcError('WEBMVC_BAD_DISPATCH_PATH', `The error page "${location}" must start with "/".`);
    }
    this.locations.set(statusOrError, location);
  }

  /** The first page that applies. A client that prefers JSON is spared those that can only be HTML. */
  find(exchange: Exchange, failure: Failure): string | undefined {
    if (this.locations.size === 0) return undefined;
    const pages = this.pagesFor(failure);
    if (!HTML_PAGE.test(pages[0] ?? '')) return pages[0];
    addVary(exchange.response, 'Accept');
    return preferredFormat(exchange) === 'json' ? pages.find((page) => !HTML_PAGE.test(page)) : pages[0];
  }

  /** By the closest class of the error or a cause, then by status, then the page for everything else. */
  private pagesFor({ status, error }: Failure): string[] {
    const classes = error ? causeChain(error).flatMap((link) => lineageOf(classOf(link))) : [];
    // `Error` matches anything, so it must not hide a cause's page, nor take a 404 from its own.
    const specific = classes.filter((type) => type.name !== 'Error');
    const keys = [...specific, ...(error && status >= 500 ? [Error] : []), status, undefined];
    return keys.flatMap((key) => this.locations.get(key) ?? []);
  }
}
