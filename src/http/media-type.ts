import { BoundedCache } from '../core/bounded-cache';
import { WebMvcError } from '../core/errors';
import { lazy } from '../core/lazy';
import { createRecord, entriesOf, type MapLike, type OneOrMany, toArray } from '../core/records';
import { isQuotedString, isToken, splitOutsideQuotes, unquote } from './header-syntax';

/** Text that is no media type. */
export class InvalidMediaTypeException extends WebMvcError {
  constructor(
    private readonly mediaType: string,
    reason: string,
  ) {
    super('WEBMVC_INVALID_MEDIA_TYPE', `"${mediaType}" is not a media type: ${reason}.`);
  }

  getMediaType(): string {
    return this.mediaType;
  }
}

const parsed = new BoundedCache(256, parse);

/** An immutable media type such as `text/html;charset=UTF-8`, or a range of them such as `text/*`. */
export class MediaType {
  static readonly ALL_VALUE = '*/*';
  static readonly ALL: MediaType = this.of(this.ALL_VALUE);
  static readonly APPLICATION_ATOM_XML_VALUE = 'application/atom+xml';
  static readonly APPLICATION_ATOM_XML: MediaType = this.of(this.APPLICATION_ATOM_XML_VALUE);
  static readonly APPLICATION_CBOR_VALUE = 'application/cbor';
  static readonly APPLICATION_CBOR: MediaType = this.of(this.APPLICATION_CBOR_VALUE);
  static readonly APPLICATION_FORM_URLENCODED_VALUE = 'application/x-www-form-urlencoded';
  static readonly APPLICATION_FORM_URLENCODED: MediaType = this.of(this.APPLICATION_FORM_URLENCODED_VALUE);
  static readonly APPLICATION_JSON_VALUE = 'application/json';
  static readonly APPLICATION_JSON: MediaType = this.of(this.APPLICATION_JSON_VALUE);
  static readonly APPLICATION_NDJSON_VALUE = 'application/x-ndjson';
  static readonly APPLICATION_NDJSON: MediaType = this.of(this.APPLICATION_NDJSON_VALUE);
  static readonly APPLICATION_OCTET_STREAM_VALUE = 'application/octet-stream';
  static readonly APPLICATION_OCTET_STREAM: MediaType = this.of(this.APPLICATION_OCTET_STREAM_VALUE);
  static readonly APPLICATION_PDF_VALUE = 'application/pdf';
  static readonly APPLICATION_PDF: MediaType = this.of(this.APPLICATION_PDF_VALUE);
  static readonly APPLICATION_PROBLEM_JSON_VALUE = 'application/problem+json';
  static readonly APPLICATION_PROBLEM_JSON: MediaType = this.of(this.APPLICATION_PROBLEM_JSON_VALUE);
  static readonly APPLICATION_PROBLEM_XML_VALUE = 'application/problem+xml';
  static readonly APPLICATION_PROBLEM_XML: MediaType = this.of(this.APPLICATION_PROBLEM_XML_VALUE);
  static readonly APPLICATION_RSS_XML_VALUE = 'application/rss+xml';
  static readonly APPLICATION_RSS_XML: MediaType = this.of(this.APPLICATION_RSS_XML_VALUE);
  static readonly APPLICATION_XHTML_XML_VALUE = 'application/xhtml+xml';
  static readonly APPLICATION_XHTML_XML: MediaType = this.of(this.APPLICATION_XHTML_XML_VALUE);
  static readonly APPLICATION_XML_VALUE = 'application/xml';
  static readonly APPLICATION_XML: MediaType = this.of(this.APPLICATION_XML_VALUE);
  static readonly APPLICATION_YAML_VALUE = 'application/yaml';
  static readonly APPLICATION_YAML: MediaType = this.of(this.APPLICATION_YAML_VALUE);
  static readonly IMAGE_GIF_VALUE = 'image/gif';
  static readonly IMAGE_GIF: MediaType = this.of(this.IMAGE_GIF_VALUE);
  static readonly IMAGE_JPEG_VALUE = 'image/jpeg';
  static readonly IMAGE_JPEG: MediaType = this.of(this.IMAGE_JPEG_VALUE);
  static readonly IMAGE_PNG_VALUE = 'image/png';
  static readonly IMAGE_PNG: MediaType = this.of(this.IMAGE_PNG_VALUE);
  static readonly MULTIPART_FORM_DATA_VALUE = 'multipart/form-data';
  static readonly MULTIPART_FORM_DATA: MediaType = this.of(this.MULTIPART_FORM_DATA_VALUE);
  static readonly MULTIPART_MIXED_VALUE = 'multipart/mixed';
  static readonly MULTIPART_MIXED: MediaType = this.of(this.MULTIPART_MIXED_VALUE);
  static readonly TEXT_EVENT_STREAM_VALUE = 'text/event-stream';
  static readonly TEXT_EVENT_STREAM: MediaType = this.of(this.TEXT_EVENT_STREAM_VALUE);
  static readonly TEXT_HTML_VALUE = 'text/html';
  static readonly TEXT_HTML: MediaType = this.of(this.TEXT_HTML_VALUE);
  static readonly TEXT_MARKDOWN_VALUE = 'text/markdown';
  static readonly TEXT_MARKDOWN: MediaType = this.of(this.TEXT_MARKDOWN_VALUE);
  static readonly TEXT_PLAIN_VALUE = 'text/plain';
  static readonly TEXT_PLAIN: MediaType = this.of(this.TEXT_PLAIN_VALUE);
  static readonly TEXT_XML_VALUE = 'text/xml';
  static readonly TEXT_XML: MediaType = this.of(this.TEXT_XML_VALUE);

  private readonly type: string;
  private readonly subtype: string;
  private readonly parameters: Readonly<Record<string, string>>;
  private readonly charset: string | undefined;
  private readonly quality: number;
  private readonly text: string;

  /** The third argument holds the parameters; a string there is a charset, and a number a quality. */
  constructor(type: string, subtype = '*', parameters: MapLike<string> | string | number = {}) {
    if (typeof parameters === 'string') parameters = { charset: parameters };
    if (typeof parameters === 'number') parameters = { q: String(parameters) };
    const byName = createRecord<string>();
    for (const [name, value] of entriesOf(parameters)) byName[name.toLowerCase()] = value;
    const entries = Object.entries(byName);

    this.type = type.toLowerCase();
    this.subtype = subtype.toLowerCase();
    this.parameters = Object.freeze(byName);
    this.charset = byName.charset && unquote(byName.charset);
    this.quality = byName.q === undefined ? 1 : Number(unquote(byName.q));
    this.text = [`${this.type}/${this.subtype}`, ...entries.map((entry) => entry.join('='))].join(';');

    const fault = faultOf(type, subtype, entries, this.quality);
    if (fault) throw new InvalidMediaTypeException(this.text, fault);
  }

  /** @throws InvalidMediaTypeException */
  static parseMediaType(text: string): MediaType {
    return parsed.get(text);
  }

  /** The same as `parseMediaType`. */
  static valueOf(text: string): MediaType {
    return parsed.get(text);
  }

  /** Reads comma-separated lists, in the order written. */
  static parseMediaTypes(lists: OneOrMany<string> | null | undefined): MediaType[] {
    return toArray(lists).flatMap((list) => splitOutsideQuotes(list, ',').map((text) => parsed.get(text)));
  }

  private static of(essence: string): MediaType {
    return new MediaType(...(essence.split('/') as [string, string]));
  }

  getType(): string {
    return this.type;
  }

  getSubtype(): string {
    return this.subtype;
  }

  /** `json` for `application/problem+json`. */
  getSubtypeSuffix(): string | undefined {
    const plus = this.subtype.lastIndexOf('+');
    return plus < 0 ? undefined : this.subtype.slice(plus + 1);
  }

  /** As written, with any quotes. */
  getParameter(name: string): string | undefined {
    return this.parameters[name.toLowerCase()];
  }

  getParameters(): Readonly<Record<string, string>> {
    return this.parameters;
  }

  getCharset(): string | undefined {
    return this.charset;
  }

  getQualityValue(): number {
    return this.quality;
  }

  isWildcardType(): boolean {
    return this.type === '*';
  }

  /** True for `text/*` and for `application/*+json`. */
  isWildcardSubtype(): boolean {
    return this.subtype === '*' || this.subtype.startsWith('*+');
  }

  isConcrete(): boolean {
    return !this.isWildcardType() && !this.isWildcardSubtype();
  }

  /** `text/*` includes `text/plain`, but not the reverse. Parameters play no part. */
  includes(other: MediaType | null | undefined): boolean {
    if (other == null) return false;
    if (this.isWildcardType()) return true;
    if (this.type !== other.type) return false;
    if (this.subtype === other.subtype || this.subtype === '*') return true;
    return this.isWildcardSubtype() && this.getSubtypeSuffix() === other.getSubtypeSuffix();
  }

  /** Whether either includes the other. `application/*+json` also goes with `application/json`. */
  isCompatibleWith(other: MediaType | null | undefined): boolean {
    if (other == null) return false;
    if (this.includes(other) || other.includes(this)) return true;
    return this.type === other.type && (this.subtype === `*+${other.subtype}` || other.subtype === `*+${this.subtype}`);
  }

  /** By quality, then by fewer wildcards, then, within one type and subtype, by more parameters. */
  isMoreSpecific(other: MediaType): boolean {
    if (this.quality !== other.quality) return this.quality > other.quality;
    if (this.isWildcardType() !== other.isWildcardType()) return other.isWildcardType();
    if (this.isWildcardSubtype() !== other.isWildcardSubtype()) return other.isWildcardSubtype();
    return (
      this.equalsTypeAndSubtype(other) && Object.keys(this.parameters).length > Object.keys(other.parameters).length
    );
  }

  isLessSpecific(other: MediaType): boolean {
    return other.isMoreSpecific(this);
  }

  equalsTypeAndSubtype(other: MediaType | null | undefined): boolean {
    return this.type === other?.type && this.subtype === other.subtype;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof MediaType) || !this.equalsTypeAndSubtype(other)) return false;
    return Object.keys({ ...this.parameters, ...other.parameters }).every((name) =>
      name === 'charset'
        ? this.charset?.toLowerCase() === other.charset?.toLowerCase()
        : this.parameters[name] === other.parameters[name],
    );
  }

  /** Whether the list has this type and subtype. */
  isPresentIn(mediaTypes: readonly MediaType[]): boolean {
    return mediaTypes.some((each) => this.equalsTypeAndSubtype(each));
  }

  /** A copy with one parameter set, or, for `undefined`, removed. */
  withParameter(name: string, value: string | undefined): MediaType {
    if (this.getParameter(name) === value) return this;
    const parameters = new Map(Object.entries(this.parameters));
    if (value === undefined) parameters.delete(name.toLowerCase());
    else parameters.set(name.toLowerCase(), value);
    return new MediaType(this.type, this.subtype, parameters);
  }

  /** A copy with the other's quality, if it states one. */
  copyQualityValue(other: MediaType): MediaType {
    return this.withParameter('q', other.parameters.q ?? this.parameters.q);
  }

  removeQualityValue(): MediaType {
    return this.withParameter('q', undefined);
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const mimeTypes = lazy(() => require('mime-types') as typeof import('mime-types'));

/** The media type that a file's extension stands for. */
export function mediaTypeOfFile(name: string): MediaType | undefined {
  // mime-types would take a file called `html` for an extension.
  const found = name.includes('.') && mimeTypes().lookup(`file${name.slice(name.lastIndexOf('.'))}`);
  return found ? MediaType.parseMediaType(found) : undefined;
}

function parse(text: string): MediaType {
  const [essence = '', ...pairs] = splitOutsideQuotes(text, ';');
  // Java's HttpURLConnection sends a lone `*`.
  const names = essence === '*' ? ['*', '*'] : essence.split('/');
  if (names.length !== 2) throw new InvalidMediaTypeException(text, 'it must have the form type/subtype');
  const parameters = new Map<string, string>();
  for (const pair of pairs) {
    const equals = pair.indexOf('=');
    if (equals >= 0) parameters.set(pair.slice(0, equals).trim(), pair.slice(equals + 1).trim());
  }
  return new MediaType(names[0]!, names[1], parameters);
}

function faultOf(type: string, subtype: string, parameters: [string, string][], quality: number): string | undefined {
  if (!isToken(type) || !isToken(subtype)) return 'its type or subtype is empty or has an illegal character';
  if (type === '*' && subtype !== '*') return 'only */* may have a wildcard type';
  const illegal = parameters.find(([name, value]) => !isToken(name) || !(isToken(value) || isQuotedString(value)));
  if (illegal) return `its parameter "${illegal[0]}" is empty or has an illegal character`;
  return quality >= 0 && quality <= 1 ? undefined : 'its quality must be a number from 0 to 1';
}
