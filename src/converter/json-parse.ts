import secureJson from 'secure-json-parse';
import { toError } from '../core/errors';
import { HttpMessageNotReadableException, LimitExceededException } from '../http/exceptions';
import { HttpStatus } from '../http/http-status';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const WITHOUT_PROTOTYPE_KEYS = { protoAction: 'remove', constructorAction: 'remove' } as const;

/** Parses JSON from a client. Keys that could reach a prototype are dropped; malformed or too deep is a 400. */
export function parseJson(text: string, maxDepth: number): unknown {
  // Each level takes two characters, so a short text needs no look.
  if (text.length > 2 * maxDepth && isDeeperThan(text, maxDepth)) {
    throw new LimitExceededException('jsonDepth', maxDepth, HttpStatus.BAD_REQUEST);
  }
  try {
    return secureJson(text, null, WITHOUT_PROTOTYPE_KEYS);
  } catch (error) {
    throw new HttpMessageNotReadableException(`The body is not valid JSON: ${toError(error).message}.`, error);
  }
}

/** Puts quotes around each integer in valid JSON that `JSON.parse` would round. */
export function quoteUnsafeIntegers(text: string): string {
  if (!/\d{16}/.test(text)) return text;
  let inString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
}

function isDeeperThan(text: string, maxDepth: number): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text.charCodeAt(index);
    if (char === QUOTE) index = endOfString(text, index);
    else if (char === CLOSE_BRACKET || char === CLOSE_BRACE) depth--;
    else if ((char === OPEN_BRACKET || char === OPEN_BRACE) && ++depth > maxDepth) return true;
  }
  return false;
}

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length) {
    const char = text.charCodeAt(index);
    if (char === QUOTE) break;
    index += char === BACKSLASH ? 2 : 1;
  }
  return index;
}
