const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const DATE_FORMATS = [
  /^[A-Z][a-z]{2}, (?<day>\d\d?) (?<month>\w{3}) (?<year>\d{4}) (?<time>\d\d:\d\d:\d\d) GMT$/,
  /^[A-Z][a-z]{2,5}day, (?<day>\d\d)-(?<month>\w{3})-(?<year>\d\d) (?<time>\d\d:\d\d:\d\d) GMT$/,
  /^[A-Z][a-z]{2} (?<month>\w{3}) {1,2}(?<day>\d\d?) (?<time>\d\d:\d\d:\d\d) (?<year>\d{4})$/,
];
const ETAGS = /\*|(?:W\/)?"[^"]*"/g;

/**
 * The status that a request's conditions call for, or `undefined` to answer in full. `If-Match` counts only for
 * methods that change state, and so does `*`. `getHeader` is asked for lower-case names.
 */
export function evaluatePreconditions(
  method: string,
  getHeader: (name: string) => string | undefined,
  etag: string | undefined,
  lastModified: number | undefined,
): 304 | 412 | undefined {
  const safe = method === 'GET' || method === 'HEAD';
  const modified = lastModified === undefined || lastModified < 0 ? undefined : lastModified - (lastModified % 1000);

  const ifMatch = safe ? undefined : getHeader('if-match');
  if (ifMatch !== undefined) return listsEtag(ifMatch, etag, true, isStrongMatch) ? undefined : 412;

  const unmodifiedSince = dateOf(getHeader('if-unmodified-since'));
  if (modified !== undefined && unmodifiedSince !== undefined) return modified > unmodifiedSince ? 412 : undefined;

  const ifNoneMatch = getHeader('if-none-match');
  const unchanged =
    ifNoneMatch === undefined
      ? modified !== undefined && modified <= (dateOf(getHeader('if-modified-since')) ?? -1)
      : listsEtag(ifNoneMatch, etag, !safe, isWeakMatch);
  if (!unchanged) return undefined;
  return safe ? 304 : 412;
}

/** `v1` gives `"v1"`. A tag that has its quotes, weak or strong, stays as it is. */
export function quoteEtag(etag: string): string {
  return /^(?:W\/)?".*"$/.test(etag) ? etag : `"${etag}"`;
}

/** `Tue, 14 Nov 2023 22:13:20 GMT` */
export function formatHttpDate(millis: number): string {
  return new Date(millis).toUTCString();
}

/** Reads the three formats of RFC 9110 and nothing else, where `Date.parse` would guess. */
export function parseHttpDate(text: string): number | undefined {
  for (const format of DATE_FORMATS) {
    const parts = format.exec(text)?.groups as Record<'day' | 'month' | 'year' | 'time', string> | undefined;
    if (!parts) continue;
    const century = parts.year.length === 4 ? '' : parts.year < '70' ? '20' : '19';
    const month = String(MONTHS.indexOf(parts.month) + 1).padStart(2, '0');
    const date = new Date(`${century}${parts.year}-${month}-${parts.day.padStart(2, '0')}T${parts.time}Z`);
    // 30 February would roll over into March.
    return date.getUTCDate() === Number(parts.day) ? date.getTime() : undefined;
  }
  return undefined;
}

// Old browsers append "; length=123".
function dateOf(header: string | undefined): number | undefined {
  return header === undefined ? undefined : parseHttpDate(header.split(';', 1)[0]!);
}

function listsEtag(
  header: string,
  etag: string | undefined,
  wildcard: boolean,
  matches: (a: string, b: string) => boolean,
): boolean {
  if (!etag) return false;
  const current = quoteEtag(etag);
  return header.match(ETAGS)?.some((listed) => (listed === '*' ? wildcard : matches(listed, current))) ?? false;
}

function isStrongMatch(a: string, b: string): boolean {
  return a === b && !a.startsWith('W/');
}

function isWeakMatch(a: string, b: string): boolean {
  return a === b || a === `W/${b}` || b === `W/${a}`;
}
