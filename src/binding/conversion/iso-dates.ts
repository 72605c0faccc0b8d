const DATE = String.raw`(\d{4})-(\d\d)-(\d\d)`;
const TIME = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?`;
const OFFSET = String.raw`(Z|[+-]\d\d(?::\d\d)?)(?:\[[\w/+-]{1,64}\])?`;
const DATE_TIME = new RegExp(`^${DATE}(?:T${TIME})?(?:${OFFSET})?$`, 'i');
const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** A date alone, a date and time with no offset, or one with an offset. */
export type IsoShape = 'date' | 'local' | 'instant';

/** A date and time as people write it: months count from 1. */
export interface DateParts {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
  /** Minutes ahead of UTC. */
  offset: number;
}

/** The instant, or `undefined` where the calendar or the clock has no such value, as on 30 February. */
export function dateOf({ year, month, day, hour, minute, second, millisecond, offset }: DateParts): Date | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  if (hour > 23 || minute > 59 || second > 59 || Number.isNaN(offset)) return undefined;
  date.setUTCHours(hour, minute - offset, second, millisecond);
  return date;
}

/** The minutes of `Z`, `+02`, `+0200` or `+02:00`; `NaN` for an offset that cannot exist. */
export function parseOffset(text: string): number {
  if (text.length === 1) return 0;
  const minutes = text.length > 3 ? Number(text.slice(-2)) : 0;
  const total = Number(text.slice(1, 3)) * 60 + minutes;
  if (minutes > 59 || total > 18 * 60) return NaN;
  return text.startsWith('-') ? -total : total;
}

/** The milliseconds of the digits after a second's decimal point. */
export function parseFraction(digits: string): number {
  return Number(digits.padEnd(3, '0').slice(0, 3));
}

/** Reads ISO 8601, in any shape or only in those given. What has no offset is UTC, whatever the server's zone. */
export function parseIsoDate(text: string, shapes?: readonly IsoShape[]): Date | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute = 0, second = 0, fraction = '', offset] = match;
  const shape = hour === undefined ? 'date' : offset === undefined ? 'local' : 'instant';
  if (shapes && !shapes.includes(shape)) return undefined;
  return dateOf({
    year: Number(year),
    month: Number(month),
    day: Number(day),
    hour: Number(hour ?? 0),
    minute: Number(minute),
    second: Number(second),
    millisecond: parseFraction(fraction),
    offset: shape === 'instant' ? parseOffset(offset!) : 0,
  });
}

/** The shortest ISO text that reads back as the same instant, which is also what HTML's date inputs expect. */
export function printIsoDate(date: Date): string {
  const time = date.getTime();
  const unneeded = time % DAY === 0 ? 'T00:00:00.000Z' : time % MINUTE === 0 ? ':00.000Z' : time % 1000 ? 'Z' : '.000Z';
  return date.toISOString().slice(0, -unneeded.length);
}
