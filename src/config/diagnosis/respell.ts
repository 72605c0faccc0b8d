import { isWithinEdits } from '../../core/spelling';
import { toUrlPath } from '../../http/uri-encoding';
import { PathContainer } from '../../path/path-container';
import type { RoutePattern } from '../../path/route-pattern';

/** A path that a pattern matches, and what had to change for that. */
export interface Respelling {
  readonly path: string;
  readonly reasons: readonly string[];
}

/** Fits a decoded path to a pattern, if only case, one typo or the closing slash stand between them. */
export function respell(path: string, pattern: RoutePattern): Respelling | undefined {
  const corrected = correctSegments(path, pattern);
  const attempts = [{ path, reasons: [] }, toggleSlash({ path, reasons: [] }), corrected, toggleSlash(corrected)];
  return attempts.find((attempt) => pattern.match(PathContainer.parsePath(toUrlPath(attempt.path))));
}

function correctSegments(path: string, pattern: RoutePattern): Respelling {
  const wanted = pattern.text.split('/');
  const reasons: string[] = [];
  let typos = 0;
  const segments = path.split('/').map((given, index) => {
    const literal = wanted[index];
    if (!literal || literal === given || /[{}*?]/.test(literal)) return given;
    const isCase = literal.toLowerCase() === given.toLowerCase();
    // Two edits make a short word any other.
    const edits = Math.min(2, Math.floor(literal.length / 3));
    if (!isCase && (!isWithinEdits(given, literal, edits) || typos++ > 0)) return given;
    reasons.push(`${isCase ? 'wrong case' : 'other spelling'}: it has "${literal}", not "${given}"`);
    return literal;
  });
  return { path: segments.join('/'), reasons };
}

function toggleSlash({ path, reasons }: Respelling): Respelling {
  return path.endsWith('/')
    ? { path: path.slice(0, -1), reasons: [...reasons, 'the URL has a trailing slash, and the pattern has none'] }
    : { path: `${path}/`, reasons: [...reasons, 'the pattern has a trailing slash, and the URL has none'] };
}
