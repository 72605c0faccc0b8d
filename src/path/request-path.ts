import { PathContainer } from './path-container';
import { badPath, decodeSegment } from './percent-decoding';

const NEEDS_WORK = /[%;\\\0]|\/[./]/;

/**
 * The one place where a request's path, without its query, is decoded and normalised. Whatever could mean one thing to
 * a guard and another to a handler or a file system is refused with a 400.
 */
export function parseRequestPath(raw: string): PathContainer {
  if (!raw.startsWith('/')) throw badPath('does not start with "/"');
  return NEEDS_WORK.test(raw) ? normalise(raw) : new PathContainer(raw, raw, true);
}

function normalise(raw: string): PathContainer {
  if (/[\\\0]/.test(raw)) checkCharacters(raw.replaceAll('/', ''));
  const parts = raw.slice(1).split('/');
  const kept: { raw: string; name: string }[] = [];
  for (const [index, part] of parts.entries()) {
    const name = checkCharacters(decodeSegment(part));
    const isLast = index === parts.length - 1;
    if (name === '..' && !kept.pop()) throw badPath('climbs above the root');
    // As in Tomcat, a dot segment at the end leaves no closing slash.
    if (name !== '.' && name !== '..' && (name !== '' || isLast)) kept.push({ raw: part, name });
  }
  const join = (key: 'raw' | 'name'): string => `/${kept.map((segment) => segment[key]).join('/')}`;
  return new PathContainer(join('raw'), join('name'), true);
}

function checkCharacters(name: string): string {
  if (name.includes('\0')) throw badPath('contains a NUL character');
  if (name.includes('\\')) throw badPath('contains a backslash');
  if (name.includes('/')) throw badPath('contains an encoded slash (%2F)');
  return name;
}
