import { parseRequestPath } from '../../path/request-path';
import type { RoutePattern } from '../../path/route-pattern';
import type { ServletRegistration } from '../../servlet/registrations';
import type { HttpServletRequest } from '../../servlet/request';
import { hasPathPrefix } from '../../servlet/url-pattern';
import { respell, type Respelling } from './respell';
import { prefixesOf } from './route-list';

/** A servlet under one of its prefixes. */
export interface Mount {
  readonly servlet: ServletRegistration;
  readonly prefix: string;
}

/** What a client may have meant by its path: a servlet's prefix, and the rest for a pattern. */
export interface Reading extends Respelling {
  readonly prefix: string;
}

/** One for each prefix that the path could be meant to have. */
export function readingsOf(request: HttpServletRequest): Reading[] {
  const context = request.getServletContext();
  const { decoded: path } = request.dispatch.target.path;
  const reasons = isOutsideContext(request) ? [`the context path ${context.getContextPath()} is missing`] : [];
  const mapped = [...context.getServletRegistrations().values()].flatMap(prefixesOf);
  // The first segment may be a prefix that is misspelt, or that this application does not have.
  const guessed = /^\/[^/]+(?=\/)/.exec(path) ?? [];
  return [...new Set(['', ...mapped, ...guessed])]
    .filter((prefix) => hasPathPrefix(path, prefix))
    .map((prefix) => ({ prefix, path: path.slice(prefix.length), reasons }));
}

/** Whether the path lacks the context path. */
export function isOutsideContext(request: HttpServletRequest): boolean {
  return !hasPathPrefix(parseRequestPath(request.getRequestURI()).decoded, request.getContextPath());
}

/** The reading that needs the fewest changes to reach a pattern. */
export function closestFit(readings: readonly Reading[], pattern: RoutePattern, mount: Mount): Respelling | undefined {
  const fits = readings.flatMap((reading) => fit(reading, pattern, mount) ?? []);
  return fits.sort((a, b) => a.reasons.length - b.reasons.length)[0];
}

/** The end of a reason: which patterns the servlet is on. */
export function whereIs(servlet: ServletRegistration): string {
  return `its servlet "${servlet.getName()}" is on ${servlet.getMappings().join(', ')}`;
}

function fit(reading: Reading, pattern: RoutePattern, mount: Mount): Respelling | undefined {
  const isMoved = reading.prefix !== mount.prefix;
  // A pattern without a word in it would match whatever is left after dropping a prefix.
  if (isMoved && reading.prefix !== '' && !/\/[^/{*?]/.test(pattern.text)) return undefined;
  const respelt = respell(reading.path, pattern);
  const moved = isMoved ? [wrongPrefix(reading, mount)] : [];
  return respelt && { path: respelt.path, reasons: [...reading.reasons, ...moved, ...respelt.reasons] };
}

function wrongPrefix(reading: Reading, { servlet, prefix }: Mount): string {
  if (prefix === '') return `the URL must not start with ${reading.prefix}: ${whereIs(servlet)}`;
  if (reading.prefix !== '') return `the prefix is ${prefix}, not ${reading.prefix}: ${whereIs(servlet)}`;
  return hasPathPrefix(reading.path, prefix)
    ? `the pattern repeats the ${prefix} prefix, which the servlet's mapping has already taken off`
    : `the ${prefix} prefix is missing: ${whereIs(servlet)}`;
}
