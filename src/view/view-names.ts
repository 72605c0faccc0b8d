import { FORWARD_PREFIX, REDIRECT_PREFIX } from '../spi/view';

/** What a dispatcher or a file system would read as more than a name. */
const LEAVES_FOLDER = /[%;?#\\\p{Cc}]|(?:^|\/)\.\.(?:\/|$)/u;

/** Whether the name means the same, and stays below its prefix, however often it is decoded or normalised. */
export function staysInFolder(viewName: string): boolean {
  return !LEAVES_FOLDER.test(viewName);
}

/** Whether the name is an instruction rather than the name of a page. */
export function isInstruction(viewName: string): boolean {
  return viewName.startsWith(REDIRECT_PREFIX) || viewName.startsWith(FORWARD_PREFIX);
}

/** What follows `redirect:` or `forward:`. Spaces are dropped only before a path, so that they never hide a scheme. */
export function targetOf(viewName: string, prefix: string): string {
  const target = viewName.slice(prefix.length);
  return target.startsWith(' ') ? target.replace(/^ +(?=\/)/, '') : target;
}
