import type { ResolvedType, SimpleKind } from './types';

const LONGEST_QUOTE = 80;

const EXPECTED: Record<SimpleKind, string> = {
  any: 'any value',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  bigint: 'a whole number',
  boolean: 'true or false',
  date: 'a date such as 2024-12-31 or 2024-12-31T23:59:00Z',
  locale: 'a language tag such as de-CH',
  url: 'an absolute URL',
  bytes: 'Base64 text',
};

/** What a client should have sent, to follow "must be". */
export function expectationOf(type: ResolvedType): string {
  switch (type.kind) {
    case 'enum':
      return `one of ${[...type.members].map(([name, value]) => (typeof value === 'string' ? value : name)).join(', ')}`;
    case 'list':
      return 'a list';
    case 'map':
    case 'object':
      return 'an object';
    default:
      return EXPECTED[type.kind];
  }
}

/** A client's value as an error may repeat it: short, and on one line. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(abbreviate(value));
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return 'one too large to be exact';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Cuts a client's text to what an error may repeat. */
export function abbreviate(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
