import { parseRequestPath } from '../path/request-path';
import type { HttpServletRequest } from '../servlet/request';
import type { FlashMap } from '../spi/flash-map';

/** The decoded, absolute path that a browser asks for when this request redirects it to `location`. */
export function resolveTargetPath(location: string, request: HttpServletRequest): string {
  try {
    const { pathname } = new URL(location, `http://host${request.exchange.request.getRequestURI()}`);
    return parseRequestPath(pathname).decoded;
  } catch {
    // No request can have such a path, and the map will expire unseen.
    return location;
  }
}

/** Goes by the URL that the client asked for, wherever the request has been forwarded since. */
export function isTargetOf(flashMap: FlashMap, request: HttpServletRequest): boolean {
  const original = request.exchange.request;
  const expected = flashMap.getTargetRequestPath();
  if (expected !== undefined) {
    const actual = resolveTargetPath('', request);
    if (actual !== expected && actual !== `${expected}/`) return false;
  }
  const query = new URLSearchParams(original.getQueryString());
  return [...flashMap.getTargetRequestParams()].every(([name, values]) => {
    const sent = new Set(query.getAll(name));
    return values.every((value) => sent.has(value));
  });
}

/** Puts first the map that says most about its target. */
export function bySpecificity(a: FlashMap, b: FlashMap): number {
  const hasPath = (flashMap: FlashMap): number => Number(flashMap.getTargetRequestPath() !== undefined);
  return hasPath(b) - hasPath(a) || b.getTargetRequestParams().size - a.getTargetRequestParams().size;
}
