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

/** `*` stands for any text. */
export function matchesName(pattern: string, viewName: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return viewName === pattern;
  let position = first.length;
  for (const piece of rest) {
    const found = viewName.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return viewName.startsWith(first) && viewName.slice(position).endsWith(last);
}
