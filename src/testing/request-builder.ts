import type { Locale } from '../core/locale';
import { entriesOf, type MapLike, type OneOrMany, toArray } from '../core/records';
import type { HeadersLike } from '../http/header-map';
import type { MediaType } from '../http/media-type';
import { textOf } from '../http/uri-template';
import { stringifyJson } from '../converter/json-stringify';
import type { Cookie } from '../servlet/cookie';
import type { HttpSession } from '../servlet/session/http-session';
import { MockMultipartFile } from './multipart';
import type { RequestPlan } from './request-plan';
import { MockHttpSession } from './session';

/** A date goes as ISO text. */
type Text = string | number | bigint | boolean | Date;

/** A step that several tests' requests share, such as signing in. */
export type RequestPostProcessor = (request: MockHttpServletRequestBuilder) => unknown;

/** So that a session is still found after a later request has changed its id. */
const continued = new WeakMap<HttpSession, MockHttpSession>();

/** Describes a request. `get`, `post` and their like make one. */
export class MockHttpServletRequestBuilder {
  /** @internal */
  constructor(/** @internal */ readonly plan: RequestPlan) {}

  /** Goes in the form of a POST or multipart request that has no other content, and otherwise in the query. */
  param(name: string, ...values: Text[]): this {
    return this.append(this.plan.params, name, values);
  }

  params(params: MapLike<OneOrMany<Text>>): this {
    for (const [name, values] of entriesOf(params)) this.param(name, ...toArray(values));
    return this;
  }

  queryParam(name: string, ...values: Text[]): this {
    return this.append(this.plan.queryParams, name, values);
  }

  queryParams(params: MapLike<OneOrMany<Text>>): this {
    for (const [name, values] of entriesOf(params)) this.queryParam(name, ...toArray(values));
    return this;
  }

  /** Goes in a form body, whatever the method. */
  formField(name: string, ...values: Text[]): this {
    return this.append(this.plan.formFields, name, values);
  }

  formFields(fields: MapLike<OneOrMany<Text>>): this {
    for (const [name, values] of entriesOf(fields)) this.formField(name, ...toArray(values));
    return this;
  }

  /** A date goes as an HTTP date. */
  header(name: string, ...values: (Text | MediaType)[]): this {
    for (const value of values)
      this.plan.headers.add(name, value instanceof Date ? value.toUTCString() : String(value));
    return this;
  }

  headers(headers: HeadersLike): this {
    this.plan.headers.addAll(headers);
    return this;
  }

  accept(...mediaTypes: (string | MediaType)[]): this {
    this.plan.headers.set('Accept', mediaTypes.join(', '));
    return this;
  }

  contentType(mediaType: string | MediaType): this {
    this.plan.headers.set('Content-Type', mediaType.toString());
    return this;
  }

  /** Sets `Accept-Language`, with the favourite first. */
  locale(...locales: (Locale | string)[]): this {
    this.plan.headers.set('Accept-Language', locales.join(', '));
    return this;
  }

  /** Text is sent in the charset of the content type, by default UTF-8. */
  content(content: string | Uint8Array): this {
    this.plan.content = content;
    return this;
  }

  /** Sends a value as JSON: as `application/json`, unless `contentType` says otherwise. */
  json(value: unknown): this {
    if (!this.plan.headers.containsKey('Content-Type')) this.contentType('application/json');
    return this.content(stringifyJson(value));
  }

  cookie(...cookies: Cookie[]): this {
    for (const cookie of cookies) this.plan.cookies.set(cookie.getName(), cookie.getValue());
    return this;
  }

  /** Sends the request in a session: one of the test's own, or that of an earlier request. */
  session(session: MockHttpSession | HttpSession): this {
    if (session instanceof MockHttpSession) {
      this.plan.session = session;
    } else {
      this.plan.session = continued.get(session) ?? MockHttpSession.continuing(session);
      continued.set(session, this.plan.session);
    }
    return this;
  }

  sessionAttr(name: string, value: unknown): this {
    this.plan.sessionAttributes.set(name, value);
    return this;
  }

  sessionAttrs(attributes: MapLike<unknown>): this {
    for (const [name, value] of entriesOf(attributes)) this.sessionAttr(name, value);
    return this;
  }

  /** As if the previous request had left it before a redirect. */
  flashAttr(name: string, value: unknown): this {
    this.plan.flashAttributes.set(name, value);
    return this;
  }

  flashAttrs(attributes: MapLike<unknown>): this {
    for (const [name, value] of entriesOf(attributes)) this.flashAttr(name, value);
    return this;
  }

  requestAttr(name: string, value: unknown): this {
    this.plan.requestAttributes.set(name, value);
    return this;
  }

  /** As if over HTTPS. */
  secure(isSecure = true): this {
    this.plan.isSecure = isSecure;
    return this;
  }

  /** By default 127.0.0.1. */
  remoteAddress(address: string): this {
    this.plan.remoteAddress = address;
    return this;
  }

  /** The milliseconds after which a request that has not ended fails the test. By default 30 seconds. */
  timeout(milliseconds: number): this {
    this.plan.timeout = milliseconds;
    return this;
  }

  with(postProcessor: RequestPostProcessor): this {
    postProcessor(this);
    return this;
  }

  private append(known: Map<string, string[]>, name: string, values: Text[]): this {
    known.set(name, [...(known.get(name) ?? []), ...values.map(textOf)]);
    return this;
  }
}

/** Describes a `multipart/form-data` request. */
export class MockMultipartHttpServletRequestBuilder extends MockHttpServletRequestBuilder {
  file(file: MockMultipartFile): this;
  file(name: string, content: string | Uint8Array): this;
  file(file: MockMultipartFile | string, content: string | Uint8Array = ''): this {
    this.plan.parts!.push(typeof file === 'string' ? new MockMultipartFile(file, content) : file);
    return this;
  }
}
