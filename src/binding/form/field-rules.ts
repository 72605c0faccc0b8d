import { matchesWildcards } from '../../core/text';
import { canonicalPath, withoutKeys } from '../property-path';
import type { Destination } from './destination';

/** Which fields a binder may write and must be sent. In a pattern, `*` stands for any text. */
export class FieldRules {
  allowed: readonly string[] = [];
  disallowed: readonly string[] = [];
  required: readonly string[] = [];
  markerPrefix: string | undefined = '_';
  defaultPrefix: string | undefined = '!';
  bindsEmptyFiles = true;

  /** `replacesParts` is set for a write that also wipes whatever is inside the field. */
  permits(destination: Destination, replacesParts: boolean): boolean {
    return this.isAllowed(destination) && !this.isDisallowed(destination, replacesParts);
  }

  private isAllowed({ path, sent, end }: Destination): boolean {
    const listed = (name: string): boolean =>
      this.allowed.some((pattern) => matchesWildcards(canonicalPath(pattern), name));
    return this.allowed.length === 0 || (listed(sent) && (end !== 'reached' || listed(path)));
  }

  /** Goes by where the name leads, in any case, and covers everything inside a disallowed field. */
  private isDisallowed({ hops, path, sent }: Destination, replacesParts: boolean): boolean {
    if (this.disallowed.length === 0) return false;
    const own = flatten(path);
    const names = [own, flatten(sent), flatten(withoutKeys(path))];
    const outer = hops.map((_, index) =>
      flatten(
        hops
          .slice(0, index + 1)
          .map((hop) => hop.key)
          .join('.'),
      ),
    );
    return this.disallowed.some((written) => {
      const pattern = flatten(canonicalPath(written));
      if (replacesParts && pattern.startsWith(`${own}.`)) return true;
      return [...names, ...outer].some((name) => matchesWildcards(pattern, name));
    });
  }
}

function flatten(path: string): string {
  return path.toLowerCase().replaceAll('[', '.').replaceAll(']', '');
}
