import type { MultiValueMap } from '../core/multi-value-map';
import { decodeParameters, decodeSegment } from './percent-decoding';

const SLASH = 0x2f;

/** A URL path, parsed for matching: its decoded segments, and the `;` parameters of each. */
export class PathContainer {
  private decodedParts: readonly string[] | undefined = undefined;
  private rawParts: readonly string[] | undefined = undefined;

  /** @internal */
  constructor(
    private readonly raw: string,
    /** The path, decoded and without `;` parameters. */
    readonly decoded: string,
    /** @internal Known to be as a request's is: empty or absolute, with no doubled or encoded slash. */
    readonly isNormal: boolean,
  ) {}

  /** Parses an encoded path as it is: dot segments and doubled slashes stay. */
  static parsePath(raw: string): PathContainer {
    const decoded = raw.split('/').map(decodeSegment).join('/');
    const isNormal = (raw === '' || raw.startsWith('/')) && !decoded.includes('//') && !/%2f/i.test(raw);
    return new PathContainer(raw, decoded, isNormal);
  }

  /** The decoded segments: `['a', '']` for `/a/`, `['']` for `/`, and none for the empty path. */
  get segments(): readonly string[] {
    return (this.decodedParts ??= this.isNormal ? split(this.decoded) : this.rawSegments.map(decodeSegment));
  }

  /** @internal The segments as they were written. */
  get rawSegments(): readonly string[] {
    return (this.rawParts ??= split(this.raw));
  }

  /** @internal */
  get isAbsolute(): boolean {
    return this.raw.charCodeAt(0) === SLASH;
  }

  /** The path as it was written, still encoded. */
  value(): string {
    return this.raw;
  }

  /** The `;` parameters of one segment. */
  getMatrixVariables(segmentIndex: number): MultiValueMap {
    return decodeParameters(this.rawSegments[segmentIndex] ?? '');
  }

  /** @internal What follows a decoded prefix of whole segments, such as a context path. Any other prefix drops nothing. */
  subPath(prefix: string): PathContainer {
    const { raw, decoded } = this;
    if (prefix === '' || !decoded.startsWith(prefix)) return this;
    if (decoded.length > prefix.length && decoded.charCodeAt(prefix.length) !== SLASH) return this;
    if (raw !== decoded) return this.dropSegments(split(prefix).length);
    const rest = decoded.slice(prefix.length);
    return new PathContainer(rest, rest, this.isNormal);
  }

  /** @internal `/a` for `/a/`. The root stays `/`. */
  withoutTrailingSlash(): PathContainer {
    const { raw, decoded, segments } = this;
    if (segments.length < 2 || segments.at(-1) !== '') return this;
    return new PathContainer(raw.slice(0, raw.lastIndexOf('/')), decoded.slice(0, -1), this.isNormal);
  }

  /** @internal */
  dropSegments(count: number): PathContainer {
    return new PathContainer(join(this.rawSegments.slice(count)), join(this.segments.slice(count)), this.isNormal);
  }

  toString(): string {
    return this.raw;
  }
}

// Faster than `String.split`, which calls into the runtime for a string that it has not seen before.
function split(path: string): string[] {
  const segments: string[] = [];
  if (path === '') return segments;
  let start = path.charCodeAt(0) === SLASH ? 1 : 0;
  for (let end = path.indexOf('/', start); end >= 0; end = path.indexOf('/', start)) {
    segments.push(path.slice(start, end));
    start = end + 1;
  }
  segments.push(path.slice(start));
  return segments;
}

function join(segments: readonly string[]): string {
  return segments.length === 0 ? '' : `/${segments.join('/')}`;
}
