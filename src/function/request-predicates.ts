import { posix } from 'node:path';
import type { MaybePromise } from '../core/maybe-async';
import { preflightMethodOf } from '../handler/cors/cors-processor';
import type { HttpMethod } from '../http/http-method';
import { MediaType } from '../http/media-type';
import type { ServerRequestHeaders } from './request-headers';
import { Described, PathPredicate, RequestPredicate } from './request-predicate';
import type { ServerRequest } from './server-request';

type TextTest = string | ((text: string) => MaybePromise<boolean>);

/** A class of its own, so that a list of routes can show the methods. */
export class MethodPredicate extends RequestPredicate {
  constructor(readonly methods: readonly string[]) {
    super();
  }

  test(request: ServerRequest): boolean {
    const servletRequest = request.servletRequest();
    return this.methods.includes(preflightMethodOf(servletRequest) ?? servletRequest.getMethod());
  }

  override toString(): string {
    return this.methods.join(' or ');
  }
}

/** Takes every request. A route table drops it rather than test it. */
export const ALL: RequestPredicate = new Described('any request', () => true);

/** The common request predicates. None uses `this`, so they can be taken out: `const { accept } = RequestPredicates`. */
export const RequestPredicates = {
  all: (): RequestPredicate => ALL,

  /** A CORS preflight counts as the method that it asks about. */
  method: (method: HttpMethod | string): RequestPredicate => new MethodPredicate([String(method)]),
  methods: (...methods: (HttpMethod | string)[]): RequestPredicate => new MethodPredicate(methods.map(String)),

  /** The pattern's variables become the request's path variables. */
  path: (pattern: string): RequestPredicate => new PathPredicate(pattern),

  /** The extension of the last segment, without its dot. Text is compared whatever its case. */
  pathExtension: (expected: TextTest): RequestPredicate =>
    new Described(`extension ${describe(expected)}`, (request) => {
      const extension = posix.extname(request.path()).slice(1);
      if (typeof expected === 'string') return extension.toLowerCase() === expected.toLowerCase();
      return extension !== '' && expected(extension);
    }),

  GET: methodAndPath('GET'),
  HEAD: methodAndPath('HEAD'),
  POST: methodAndPath('POST'),
  PUT: methodAndPath('PUT'),
  PATCH: methodAndPath('PATCH'),
  DELETE: methodAndPath('DELETE'),
  OPTIONS: methodAndPath('OPTIONS'),

  /** A CORS preflight passes, here and in `accept` and `contentType`: it lacks the headers of the real request. */
  headers: (test: (headers: ServerRequestHeaders) => MaybePromise<boolean>): RequestPredicate =>
    onHeaders(`headers ${describe(test)}`, test),

  /** Whether the client accepts one of the types. */
  accept: (...types: (MediaType | string)[]): RequestPredicate => {
    const offered = types.map(toMediaType);
    const isOffered = (accepted: MediaType): boolean =>
      accepted.getQualityValue() > 0 && offered.some((type) => type.isCompatibleWith(accepted));
    return onHeaders(`Accept: ${offered.join(', ')}`, (headers) => headers.accept().some(isOffered));
  },

  /** Whether one of the types includes the body's, which by default is `application/octet-stream`. */
  contentType: (...types: (MediaType | string)[]): RequestPredicate => {
    const allowed = types.map(toMediaType);
    return onHeaders(`Content-Type: ${allowed.join(', ')}`, (headers) => {
      const sent = headers.contentType() ?? MediaType.APPLICATION_OCTET_STREAM;
      return allowed.some((type) => type.includes(sent));
    });
  },

  /** Whether the parameter is there, and its first value is the text or passes the test. */
  param: (name: string, expected: TextTest): RequestPredicate =>
    new Described(`?${name}=${describe(expected)}`, (request) => {
      const value = request.param(name);
      return value !== undefined && (typeof expected === 'string' ? value === expected : expected(value));
    }),
} as const;

function methodAndPath(method: string): (pattern: string) => RequestPredicate {
  const predicate = new MethodPredicate([method]);
  return (pattern) => predicate.and(new PathPredicate(pattern));
}

function onHeaders(
  description: string,
  test: (headers: ServerRequestHeaders) => MaybePromise<boolean>,
): RequestPredicate {
  return new Described(
    description,
    (request) => preflightMethodOf(request.servletRequest()) !== undefined || test(request.headers()),
  );
}

function toMediaType(type: MediaType | string): MediaType {
  return typeof type === 'string' ? MediaType.parseMediaType(type) : type;
}

function describe(test: string | { name: string }): string {
  return typeof test === 'string' ? test : `<${test.name || 'a function'}>`;
}
