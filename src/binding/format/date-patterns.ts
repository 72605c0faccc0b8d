import { WebMvcError } from '../../core/errors';
import { DEFAULT_LOCALE, type Locale } from '../../core/locale';
import {
  clockHourToken,
  DateLayout,
  type DateToken,
  fractionToken,
  literalToken,
  nameToken,
  numberToken,
  offsetToken,
  yearToken,
} from './date-layout';
import { perLocale } from './per-locale';

/** A pattern or style, as it is written in each locale. */
type LocalizedLayout = (locale: Locale) => DateLayout;

const PATTERN_PIECE = /'(?:[^']|'')+'|''|([A-Za-z])\1*|[^A-Za-z']+|'/g;
const STYLES = { S: 'short', M: 'medium', L: 'long', F: 'full', '-': undefined } as const;
const NUMERIC_LETTERS = { M: 'month', L: 'month', d: 'day', H: 'hour', m: 'minute', s: 'second' } as const;

const SAMPLES = {
  month: Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month, 1)),
  weekday: Array.from({ length: 7 }, (_, day) => Date.UTC(2023, 0, 1 + day)),
  dayPeriod: [Date.UTC(2023, 0, 1, 9), Date.UTC(2023, 0, 1, 15)],
};

/** Compiles a pattern in Java's letters, such as `dd.MM.yyyy HH:mm`. */
export function patternLayout(pattern: string, where: string): LocalizedLayout {
  const pieces = pattern.match(PATTERN_PIECE) ?? [];
  const refuse = (problem: string): never => {
    throw new WebMvcError('WEBMVC_BAD_FORMAT', `${where} has the date pattern "${pattern}", in which ${problem}.`);
  };
  const has = (letter: string): boolean => pieces.some((piece) => piece.startsWith(letter));
  if (has('h') && !has('a')) refuse('"h" is the hour from 1 to 12. Add "a" for AM or PM, or write "H"');
  const unknown = (piece: string): never => refuse(`${piece} is not supported. Use y M d E H h a m s S X Z and 'text'`);
  const layout = perLocale((tags) => new DateLayout(pieces.map((piece) => tokenOf(piece, tags) ?? unknown(piece))));
  layout(DEFAULT_LOCALE);
  return layout;
}

/** Compiles a style such as `M-`: short, medium, long, full or none, for the date and then for the time. */
export function styleLayout(style: string, where: string): LocalizedLayout {
  if (!/^[SMLF-]{2}$/.test(style) || style === '--') {
    throw new WebMvcError(
      'WEBMVC_BAD_FORMAT',
      `${where} has the date style "${style}". Write one of S, M, L, F or - for the date, then one for the time.`,
    );
  }
  const [dateStyle, timeStyle] = [...style].map((letter) => STYLES[letter as keyof typeof STYLES]);
  return perLocale((tags) => {
    const format = intlFormat(tags, { dateStyle, timeStyle });
    const parts = format.formatToParts(Date.UTC(2023, 0, 2, 3, 4, 5));
    const twelveHours = parts.some((part) => part.type === 'dayPeriod');
    return new DateLayout(parts.map((part) => tokenOfPart(part, format, twelveHours)));
  });
}

function tokenOf(piece: string, tags: string[]): DateToken | undefined {
  const letter = piece[0]!;
  const width = piece.length;
  const length = width > 3 ? 'long' : 'short';
  if (/^[ML]{3,4}$/.test(piece)) {
    // Some languages decline a month's name after a day, and others write a number there.
    const inDate = namesOf('month', intlFormat(tags, { month: length, day: 'numeric' }));
    const alone = SAMPLES.month.map(intlFormat(tags, { month: length }).format);
    return nameToken('month', letter === 'L' || /^\d+$/.test(inDate[0]!) ? alone : inDate);
  }
  if (letter in NUMERIC_LETTERS) {
    return width > 2 ? undefined : numberToken(NUMERIC_LETTERS[letter as keyof typeof NUMERIC_LETTERS], width);
  }
  switch (letter) {
    case 'y':
    case 'u':
      return yearToken(width === 2);
    case 'h':
      return clockHourToken(width);
    case 'a':
      return nameToken('afternoon', namesOf('dayPeriod', intlFormat(tags, { hour: 'numeric', hour12: true })));
    case 'E':
      return nameToken('weekday', namesOf('weekday', intlFormat(tags, { weekday: length })));
    case 'S':
      return fractionToken(width);
    case 'X':
      return offsetToken('Z');
    case 'Z':
      return offsetToken('+0000');
    case "'":
      return width === 1 ? undefined : literalToken(piece.slice(1, -1).replaceAll("''", "'") || "'");
    default:
      return /[A-Za-z]/.test(letter) ? undefined : literalToken(piece);
  }
}

function tokenOfPart({ type, value }: Intl.DateTimeFormatPart, format: Intl.DateTimeFormat, twelveHours: boolean) {
  switch (type) {
    case 'year':
      return yearToken(value.length === 2);
    case 'month':
      return /^\d+$/.test(value) ? numberToken(type, value.length, 1) : nameToken(type, namesOf(type, format));
    case 'hour':
      return twelveHours ? clockHourToken(value.length, 1) : numberToken(type, value.length, 1);
    case 'day':
      return numberToken(type, value.length, 1);
    case 'minute':
    case 'second':
      return numberToken(type, 2);
    case 'weekday':
      return nameToken(type, namesOf(type, format));
    case 'dayPeriod':
      return nameToken('afternoon', namesOf(type, format));
    default:
      return literalToken(value);
  }
}

function namesOf(type: keyof typeof SAMPLES, format: Intl.DateTimeFormat): string[] {
  return SAMPLES[type].map((time) => format.formatToParts(time).find((part) => part.type === type)!.value);
}

function intlFormat(tags: string[], options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(tags, { ...options, timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' });
}
