import { type Locale, parseLocale } from '../../core/locale';
import { enumValuesByText, type ResolvedType } from '../types';
import { expectationOf } from '../wording';
import { parseIsoDate, printIsoDate } from './iso-dates';
import { parseBigInt, parseDecimal, parseInteger, toPlainDecimal } from './numbers';

/** What a reader answers for a value of the wrong type. `undefined` means that there is no value. */
export const REFUSED: unique symbol = Symbol('refused');

/** How one value is read from text and written back: what converters, formatters and editors all come down to. */
export interface TextFormat {
  /** What a client should send, to follow "must be". */
  readonly expected: string;
  readonly needsLocale: boolean;
  /** Set where `parse` wants all of the text as it was sent: blank too, and several values joined by commas. */
  readonly verbatim: boolean;
  /** Answers `REFUSED`, or throws, for text that it cannot read. */
  parse(text: string, locale: Locale): unknown;
  print(value: never, locale: Locale): string;
}

const BOOLEANS = new Map<string, boolean>([
  ...['true', 'on', 'yes', '1'].map((spelling) => [spelling, true] as const),
  ...['false', 'off', 'no', '0'].map((spelling) => [spelling, false] as const),
]);

/** The parser of each numeric kind. */
export const NUMBER_PARSERS = { number: parseDecimal, integer: parseInteger, bigint: parseBigInt } as const;

const TEXT: TextFormat = { expected: 'text', needsLocale: false, verbatim: true, parse: (text) => text, print: String };

/** The format of a type when nothing else is registered or annotated, if it has one. */
export function defaultFormat(type: ResolvedType): TextFormat | undefined {
  const exact = (parse: (text: string) => unknown, print: (value: never) => string = String): TextFormat => ({
    expected: expectationOf(type),
    needsLocale: false,
    verbatim: false,
    parse: (text) => parse(text.trim()) ?? REFUSED,
    print,
  });
  switch (type.kind) {
    case 'any':
    case 'string':
      return TEXT;
    case 'number':
    case 'integer':
    case 'bigint':
      return exact(NUMBER_PARSERS[type.kind], toPlainDecimal);
    case 'boolean':
      return exact((text) => BOOLEANS.get(text.toLowerCase()));
    case 'date':
      return exact(parseIsoDate, printIsoDate);
    case 'locale':
      return exact(parseLocale);
    case 'url':
      return exact(parseUrl);
    case 'enum': {
      const values = enumValuesByText(type);
      return exact((text) => values.get(text));
    }
    default:
      return undefined;
  }
}

/** Only an absolute URL is one. */
export function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
