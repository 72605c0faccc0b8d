import type { IncomingMessage } from 'node:http';
import { BoundedCache } from '../../core/bounded-cache';

// A fresh lower-case string must be hashed and interned before each look-up. A remembered one need not.
const lowerCase = new BoundedCache(256, (name: string) => name.toLowerCase());

/**
 * A header of any spelling. Each order of headers gives Node's object another shape, so code that names a property of
 * it is compiled again and again. This one look-up is generic from the start.
 */
export function headerOf(incoming: IncomingMessage, name: string): string | undefined {
  const value = incoming.headers[lowerCase.get(name)];
  if (value === undefined || typeof value === 'string') return value;
  return Array.isArray(value) ? value.join(', ') : undefined;
}
