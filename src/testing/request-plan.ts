import { WebMvcError } from '../core/errors';
import { encodeText, isKnownCharset } from '../http/charset';
import { HttpHeaders } from '../http/http-headers';
import { encodeUriVariable, percentEncode } from '../http/uri-encoding';
import { Cookie } from '../servlet/cookie';
import type { HttpServletRequest } from '../servlet/request';
import { FlashMap } from '../spi/flash-map';
import { DispatcherAttribute } from '../spi/request-context-utils';
import { encodeMultipart, MockMultipartFile } from './multipart';
import type { MockHttpSession } from './session';
import type { WireRequest } from './wire';

type Values = Map<string, string[]>;

const FORM = 'application/x-www-form-urlencoded';
const ABSOLUTE_URL = /^(https?):\/\/([^/?]+)(.*)$/is;

/** All that a test has said of a request. */
export class RequestPlan {
  headers = new HttpHeaders();
  params: Values = new Map();
  queryParams: Values = new Map();
  formFields: Values = new Map();
  cookies = new Map<string, string>();
  requestAttributes = new Map<string, unknown>();
  sessionAttributes = new Map<string, unknown>();
  flashAttributes = new Map<string, unknown>();
  /** Present for a multipart request. */
  parts: MockMultipartFile[] | undefined;
  content: string | Uint8Array | undefined;
  session: MockHttpSession | undefined;
  isSecure: boolean | undefined;
  remoteAddress: string | undefined;
  timeout: number | undefined;

  constructor(
    readonly method: string,
    readonly url: string,
  ) {}

  /** A copy, with what it leaves unsaid taken from the defaults. */
  over(defaults: RequestPlan): RequestPlan {
    const merged = Object.assign(new RequestPlan(this.method, this.url), this);
    merged.headers = new HttpHeaders(defaults.headers);
    merged.headers.putAll(this.headers);
    for (const key of ['params', 'queryParams', 'formFields'] as const) {
      merged[key] = new Map([...defaults[key], ...this[key]]);
    }
    for (const key of ['requestAttributes', 'sessionAttributes', 'flashAttributes'] as const) {
      merged[key] = new Map([...defaults[key], ...this[key]]);
    }
    merged.cookies = new Map([...defaults.cookies, ...this.cookies]);
    merged.session ??= defaults.session;
    merged.isSecure ??= defaults.isSecure;
    merged.remoteAddress ??= defaults.remoteAddress;
    merged.timeout ??= defaults.timeout;
    return merged;
  }

  toWire(sessionCookieName: string): WireRequest {
    const [, scheme = 'http', host = 'localhost', rest = this.url] = ABSOLUTE_URL.exec(this.url) ?? [];
    const headers = new HttpHeaders(this.headers);
    const hasParamsInBody = this.hasParamsInBody();
    const body = this.encodeBody([...(hasParamsInBody ? this.params : []), ...this.formFields], headers);
    const query = encodePairs([...this.queryParams, ...(hasParamsInBody ? [] : this.params)]);
    const path = rest.startsWith('/') ? rest : `/${rest}`;
    if (!headers.containsKey('Host')) headers.set('Host', host);
    if (body && !headers.containsKey('Transfer-Encoding')) headers.setContentLength(body.length);
    this.addCookies(headers, sessionCookieName);
    return {
      method: this.method,
      target: query ? `${path}${path.includes('?') ? '&' : '?'}${query}` : path,
      headers,
      body: body ?? Buffer.alloc(0),
      isSecure: this.isSecure ?? scheme.toLowerCase() === 'https',
      remoteAddress: this.remoteAddress ?? '127.0.0.1',
    };
  }

  /** Gives the request what no client can send. */
  prepare(request: HttpServletRequest): void {
    this.session?.beforeRequest(request);
    for (const [name, value] of this.sessionAttributes) request.getSession().setAttribute(name, value);
    for (const [name, value] of this.requestAttributes) request.setAttribute(name, value);
    if (this.flashAttributes.size === 0) return;
    const flashMap = new FlashMap();
    for (const [name, value] of this.flashAttributes) flashMap.put(name, value);
    request.setAttribute(DispatcherAttribute.INPUT_FLASH_MAP, flashMap);
  }

  /** Only where the container would read them back as parameters. */
  private hasParamsInBody(): boolean {
    if (this.parts) return true;
    const type = this.headers.getFirst('Content-Type') ?? FORM;
    return this.method === 'POST' && this.content === undefined && type.toLowerCase().startsWith(FORM);
  }

  private encodeBody(fields: [string, string[]][], headers: HttpHeaders): Buffer | undefined {
    const { content, parts } = this;
    if (content !== undefined) {
      if (parts || fields.length > 0) throw badRequest('A request has either content, or form fields and files.');
      return typeof content === 'string' ? encodeText(content, charsetIn(headers)) : Buffer.from(content);
    }
    if (parts) {
      const texts = fields.flatMap(([name, all]) =>
        all.map((text) => new MockMultipartFile(name, '', undefined, text)),
      );
      const { contentType, body } = encodeMultipart([...texts, ...parts]);
      headers.set('Content-Type', contentType);
      return body;
    }
    if (fields.length === 0) return undefined;
    if (!headers.containsKey('Content-Type')) headers.set('Content-Type', FORM);
    return Buffer.from(encodePairs(fields, charsetIn(headers)));
  }

  private addCookies(headers: HttpHeaders, sessionCookieName: string): void {
    const cookies = new Map(this.cookies);
    const sessionId = this.session?.getId();
    if (sessionId !== undefined) cookies.set(sessionCookieName, sessionId);
    if (cookies.size === 0) return;
    const pairs = [...cookies].map(([name, value]) => new Cookie(name, value).toString());
    headers.set('Cookie', [...headers.getOrEmpty('Cookie'), ...pairs].join('; '));
  }
}

function encodePairs(pairs: [string, string[]][], charset?: string): string {
  const escapeBytes = (run: string): string => percentEncode(encodeText(run, charset));
  const encode = (text: string): string =>
    charset ? text.replace(/[^\w.~-]+/g, escapeBytes) : encodeUriVariable(text);
  return pairs.flatMap(([name, values]) => values.map((value) => `${encode(name)}=${encode(value)}`)).join('&');
}

/** Lenient, since a test may send a malformed type on purpose. */
export function charsetIn(headers: HttpHeaders): string | undefined {
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(headers.getFirst('Content-Type') ?? '')?.[1];
  return charset !== undefined && isKnownCharset(charset) ? charset : undefined;
}

/** The error for a request that cannot be sent as the test has built it. */
export function badRequest(message: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_MOCK_REQUEST', message);
}
