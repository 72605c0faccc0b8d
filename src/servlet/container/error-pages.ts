import { type Class, classOf, lineageOf } from '../../core/classes';
import { causeChain, WebMvcError } from '../../core/errors';
import type { Failure } from './exchange';

/** The application's own pages for failures. */
export class ErrorPages {
  private readonly locations = new Map<number | Class | undefined, string>();

  add(statusOrError: number | Class<Error> | undefined, location: string): void {
    if (!location.startsWith('/')) {
      throw new WebMvcError('WEBMVC_BAD_DISPATCH_PATH', `The error page "${location}" must start with "/".`);
    }
    this.locations.set(statusOrError, location);
  }

  /** By the closest class of the error or a cause, then by status, then the page for everything else. */
  find({ status, error }: Failure): string | undefined {
    if (this.locations.size === 0) return undefined;
    const classes = error ? causeChain(error).flatMap((link) => lineageOf(classOf(link))) : [];
    // `Error` matches anything, so it must not hide a cause's page, nor take a 404 from its own.
    const specific = classes.filter((type) => type.name !== 'Error');
    const keys = [...specific, ...(error && status >= 500 ? [Error] : []), status, undefined];
    return keys.map((key) => this.locations.get(key)).find((location) => location !== undefined);
  }
}
