import { WebMvcError } from '../core/errors';
import { MultiValueMap } from '../core/multi-value-map';
import { entriesOf, isPlainObject, type MapLike } from '../core/records';
import { closeTemplate, expandTemplate } from './uri-template';

/** The parts of a URI, each already encoded but for its `{variables}`. */
export interface UriParts {
  readonly scheme?: string | undefined;
  readonly userInfo?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: string | undefined;
  readonly path: string;
  readonly query: readonly (readonly [name: string, value?: string])[];
  readonly fragment?: string | undefined;
}

/** An immutable URI, or a template for one. Its parts are always percent-encoded. */
export class UriComponents {
  /** @internal */
  constructor(private readonly parts: UriParts) {}

  getScheme(): string | undefined {
    return this.parts.scheme;
  }

  getUserInfo(): string | undefined {
    return this.parts.userInfo;
  }

  getHost(): string | undefined {
    return this.parts.host;
  }

  /** -1 if there is none. */
  getPort(): number {
    return Number(this.parts.port || -1);
  }

  getPath(): string {
    return this.parts.path;
  }

  getPathSegments(): string[] {
    return this.parts.path.split('/').filter((segment) => segment !== '');
  }

  getQuery(): string | undefined {
    return this.parts.query.map((pair) => pair.join('=')).join('&') || undefined;
  }

  getQueryParams(): MultiValueMap {
    const parameters = new MultiValueMap();
    for (const [name, value = ''] of this.parts.query) parameters.add(name, value);
    return parameters;
  }

  getFragment(): string | undefined {
    return this.parts.fragment;
  }

  /** Fills in the variables: by name from one map or object, or else in order. */
  expand(...values: unknown[]): UriComponents {
    const [first] = values;
    const byName =
      first instanceof Map || isPlainObject(first) ? new Map(entriesOf(first as MapLike<unknown>)) : undefined;
    const valueOf = (name: string): unknown => {
      if (byName ? byName.has(name) : values.length > 0) return byName ? byName.get(name) : values.shift();
      throw new WebMvcError(
        'WEBMVC_MISSING_URI_VARIABLE',
        `The URI template has {${name}}, but no value for it. Pass one.`,
      );
    };
    return new UriComponents(this.map((template) => expandTemplate(template, valueOf)));
  }

  /** Changes nothing, since the parts are encoded already. It lets Spring code port as it is. */
  encode(): this {
    return this;
  }

  toUriString(): string {
    const closed = new UriComponents(this.map(closeTemplate));
    const { scheme, userInfo, host, port, path, fragment } = closed.parts;
    const query = closed.getQuery();
    const authority = host ? `//${userInfo ? `${userInfo}@` : ''}${host}${port ? `:${port}` : ''}` : '';
    const origin = (scheme ? `${scheme}:` : '') + authority;
    return origin + safePath(path, scheme, host) + (query ? `?${query}` : '') + (fragment ? `#${fragment}` : '');
  }

  /** The same as `toUriString`: a URI is a string here, since a `URL` cannot be relative. */
  toUri(): string {
    return this.toUriString();
  }

  toString(): string {
    return this.toUriString();
  }

  private map(change: (part: string) => string): UriParts {
    const { scheme, userInfo, host, port, path, query, fragment } = this.parts;
    return {
      scheme: scheme && change(scheme),
      userInfo: userInfo && change(userInfo),
      host: host && change(host),
      port: port && change(port),
      path: change(path),
      query: query.map(([name, value]) => (value === undefined ? [change(name)] : [change(name), change(value)])),
      fragment: fragment && change(fragment),
    };
  }
}

/** A path must stay a path: it may neither run into the host, nor read as `//host` or `scheme:`. */
function safePath(path: string, scheme: string | undefined, host: string | undefined): string {
  if (host) return path === '' || path.startsWith('/') ? path : `/${path}`;
  const rooted = path.replace(/^\/+/, '/');
  return scheme ? rooted : rooted.replace(/^[^/]+/, (first) => first.replaceAll(':', '%3A'));
}
