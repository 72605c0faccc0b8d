import { unescape } from 'node:querystring';
import type { Nullable } from '../core/maybe-async';
import { entriesOf, type MapLike, toArray } from '../core/records';
import { UriComponents, type UriParts } from './uri-components';
import {
  encodeFragment,
  encodeHost,
  encodeIllegalCharacters,
  encodePathSegment,
  encodeQueryParam,
  encodeUriVariable,
} from './uri-encoding';
import { encodeTemplate, textOf } from './uri-template';

const URI = /^(?:([a-z][a-z\d+.-]*|\{\w+\}):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const HOST_AND_PORT = /^(.*?)(?::(\d*|\{\w+\}))?$/s;

/**
 * Builds a URI, with `{variables}` anywhere. `fromUriString`, `path` and `query` take URI syntax, so escapes in it
 * stay. `pathSegment`, `queryParam`, `fragment` and the values of variables take plain text, which is encoded.
 */
export class UriComponentsBuilder {
  // After `pathSegment`, more path starts a new segment.
  private endsInSegment = false;

  private constructor(private parts: UriParts = { path: '', query: [] }) {}

  static newInstance(): UriComponentsBuilder {
    return new UriComponentsBuilder();
  }

  static fromPath(path: string): UriComponentsBuilder {
    return new UriComponentsBuilder().path(path);
  }

  static fromUri(uri: string | URL): UriComponentsBuilder {
    return UriComponentsBuilder.fromUriString(String(uri));
  }

  static fromUriString(uri: string): UriComponentsBuilder {
    const [, scheme, authority = '', path, query, fragment] = URI.exec(uri)!;
    const at = authority.lastIndexOf('@');
    const [, host, port] = HOST_AND_PORT.exec(authority.slice(at + 1))!;
    return new UriComponentsBuilder()
      .scheme(scheme)
      .userInfo(authority.slice(0, Math.max(at, 0)))
      .host(host)
      .port(port)
      .path(path!)
      .query(query)
      .with({ fragment: encoded(fragment, encodeIllegalCharacters) });
  }

  scheme(scheme: Nullable<string>): this {
    return this.with({ scheme: encoded(scheme, (text) => text.split('+').map(encodeUriVariable).join('+')) });
  }

  userInfo(userInfo: Nullable<string>): this {
    return this.with({ userInfo: encoded(userInfo, syntaxWithout(/[/?#@]/g)) });
  }

  host(host: Nullable<string>): this {
    return this.with({ host: encoded(host, encodeHost) });
  }

  /** -1 removes the port. */
  port(port: Nullable<number | string>): this {
    return this.with({ port: port === -1 ? undefined : encoded(port?.toString(), encodeUriVariable) });
  }

  /** Appends as it is, with no slash added. Doubled slashes become one. */
  path(path: string): this {
    const addition = encodeTemplate(path, syntaxWithout(/[?#[\]]/g));
    const joint = this.endsInSegment && addition !== '' ? '/' : '';
    return this.with({ path: (this.parts.path + joint + addition).replace(/\/{2,}/g, '/') });
  }

  /** Appends whole segments. A slash inside one is encoded. */
  pathSegment(...segments: string[]): this {
    for (const segment of segments.filter((each) => each !== '')) {
      this.with({ path: `${this.parts.path.replace(/\/$/, '')}/${encodeTemplate(segment, encodePathSegment)}` });
      this.endsInSegment = true;
    }
    return this;
  }

  replacePath(path: Nullable<string>): this {
    return this.with({ path: '' }).path(path ?? '');
  }

  /** Appends the parameters of a query string. */
  query(query: Nullable<string>): this {
    const pairs = (query ?? '').split('&').filter((pair) => pair !== '');
    const encode = (text: string): string => encodeTemplate(text, syntaxWithout(/#/g));
    return this.append(
      pairs.map((pair) => {
        const equals = pair.indexOf('=');
        return equals < 0 ? [encode(pair)] : [encode(pair.slice(0, equals)), encode(pair.slice(equals + 1))];
      }),
    );
  }

  replaceQuery(query: Nullable<string>): this {
    return this.with({ query: [] }).query(query);
  }

  /** Appends one pair for each value, arrays spread out. With no value, the name stands alone. */
  queryParam(name: string, ...values: unknown[]): this {
    const encode = (value: unknown): string => encodeTemplate(textOf(value), encodeQueryParam);
    const all = values.length === 0 ? [undefined] : values.flat();
    return this.append(all.map((value) => (value == null ? [encode(name)] : [encode(name), encode(value)])));
  }

  queryParamIfPresent(name: string, value: unknown): this {
    return value == null ? this : this.queryParam(name, value);
  }

  queryParams(parameters: Nullable<MapLike<unknown>>): this {
    for (const [name, values] of entriesOf(parameters ?? {})) this.queryParam(name, ...toArray(values));
    return this;
  }

  /** With no value, removes the parameter. */
  replaceQueryParam(name: string, ...values: unknown[]): this {
    this.with({ query: this.parts.query.filter(([each]) => unescape(each.replaceAll('+', ' ')) !== name) });
    return values.length === 0 ? this : this.queryParam(name, ...values);
  }

  replaceQueryParams(parameters: Nullable<MapLike<unknown>>): this {
    return this.with({ query: [] }).queryParams(parameters);
  }

  fragment(fragment: Nullable<string>): this {
    return this.with({ fragment: encoded(fragment, encodeFragment) });
  }

  /** Changes nothing, since the result is always encoded. It lets Spring code port as it is. */
  encode(): this {
    return this;
  }

  cloneBuilder(): UriComponentsBuilder {
    return Object.assign(new UriComponentsBuilder(), this);
  }

  build(): UriComponents {
    return new UriComponents(this.parts);
  }

  /** Fills in the variables: by name from one map or object, or else in order. */
  buildAndExpand(...values: unknown[]): UriComponents {
    return this.build().expand(...values);
  }

  toUriString(): string {
    return this.build().toUriString();
  }

  private append(pairs: UriParts['query']): this {
    return this.with({ query: [...this.parts.query, ...pairs] });
  }

  private with(change: Partial<UriParts>): this {
    if (change.path !== undefined && change.path !== this.parts.path) this.endsInSegment = false;
    this.parts = { ...this.parts, ...change };
    return this;
  }
}

function encoded(template: Nullable<string>, encode: (text: string) => string): string | undefined {
  return template ? encodeTemplate(template, encode) : undefined;
}

/** Keeps URI syntax, except for the delimiters that would end the part. */
function syntaxWithout(delimiters: RegExp): (text: string) => string {
  return (text) => encodeIllegalCharacters(text).replace(delimiters, encodeUriVariable);
}
