import { PathContainer } from '../path/path-container';
import type { PathMatching } from '../path/path-matching';
import type { HttpServletRequest } from '../servlet/request';
import { UrlPattern } from '../servlet/url-pattern';
import type { MatchedRoute } from './route';

/** A blank segment goes with its slash. Spaces inside a segment go too, which errs on the safe side. */
const BLANKS = /\/[\s\p{Cc}]+(?=\/|$)|[\s\p{Cc}]/gu;

/**
 * A mapping can be told to overlook a trailing slash, case, or spaces around a segment. Then `/Secret/` is another
 * spelling of `/secret`. The container does not know that, so a filter on `/secret` or `*.do` has not run. Such a
 * request must not count as a match.
 */
export class LooseMatching {
  private readonly foldedPatterns = new Map<UrlPattern, UrlPattern>();

  private constructor(
    private readonly ignoresCase: boolean,
    private readonly ignoresSpaces: boolean,
  ) {}

  /** Nothing, if the matching is exact. It is tried out, since it may be the application's own `PathMatcher`. */
  static of(matching: PathMatching): LooseMatching | undefined {
    const takes = (path: string): boolean => matching.compile('/a').match(PathContainer.parsePath(path)) !== undefined;
    const [ignoresCase, ignoresSpaces] = [takes('/A'), takes('/a%20')];
    const isLoose = matching.trailingSlash || ignoresCase || ignoresSpaces;
    return isLoose ? new LooseMatching(ignoresCase, ignoresSpaces) : undefined;
  }

  evadesFilter({ route, path }: MatchedRoute, request: HttpServletRequest): boolean {
    const hasExtraSlash = path.decoded.endsWith('/') && !route.pattern.matchesExactly(path);
    if (!hasExtraSlash && !this.ignoresCase && !this.ignoresSpaces) return false;
    const { type, target } = request.dispatch;
    const { mappings } = request.getServletContext();
    const passed = mappings.filtersFor(type, target.mapping!.registration, target.path.decoded);
    const meant = this.fold((hasExtraSlash ? target.path.withoutTrailingSlash() : target.path).decoded);
    return mappings
      .allFilters()
      .filter(({ registration, dispatcherTypes }) => dispatcherTypes.includes(type) && !passed.includes(registration))
      .some(({ patterns }) => patterns.some((pattern) => this.foldPattern(pattern).matches(meant)));
  }

  private fold(path: string): string {
    const trimmed = this.ignoresSpaces ? path.replace(BLANKS, '') || '/' : path;
    return this.ignoresCase ? trimmed.toUpperCase().toLowerCase() : trimmed;
  }

  private foldPattern(pattern: UrlPattern): UrlPattern {
    const folded = this.foldedPatterns.get(pattern) ?? new UrlPattern(this.fold(pattern.text), 'A filter');
    this.foldedPatterns.set(pattern, folded);
    return folded;
  }
}
