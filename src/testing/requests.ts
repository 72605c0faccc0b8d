import type { HttpMethod } from '../http/http-method';
import { encodeIllegalCharacters } from '../http/uri-encoding';
import { expandTemplate } from '../http/uri-template';
import { MockHttpServletRequestBuilder, MockMultipartHttpServletRequestBuilder } from './request-builder';
import { badRequest, RequestPlan } from './request-plan';

/** The URL is a path with the context path, or a whole URL. Its `{variables}` are filled in order, and encoded. */
type RequestStarter = (url: string, ...variables: unknown[]) => MockHttpServletRequestBuilder;

/** Starts a GET request. */
export const get: RequestStarter = starterFor('GET');
/** Starts a POST request. */
export const post: RequestStarter = starterFor('POST');
/** Starts a PUT request. */
export const put: RequestStarter = starterFor('PUT');
/** Starts a PATCH request. */
export const patch: RequestStarter = starterFor('PATCH');
/** Starts a DELETE request: `delete` is a reserved word. */
export const del: RequestStarter = starterFor('DELETE');
/** Starts a HEAD request. */
export const head: RequestStarter = starterFor('HEAD');
/** Starts an OPTIONS request. */
export const options: RequestStarter = starterFor('OPTIONS');

/** Starts a `multipart/form-data` request: a POST, unless a method comes before the URL. */
export function multipart(
  methodOrUrl: HttpMethod | string,
  ...rest: unknown[]
): MockMultipartHttpServletRequestBuilder {
  const first = methodOrUrl.toString();
  const [method, url, ...variables] = /^[A-Z]+$/.test(first) ? [first, ...rest] : ['POST', first, ...rest];
  const plan = planOf(method, String(url), variables);
  plan.parts = [];
  return new MockMultipartHttpServletRequestBuilder(plan);
}

/** Starts a request with any method. */
export function startRequest(method: string, url: string, variables: unknown[]): MockHttpServletRequestBuilder {
  return new MockHttpServletRequestBuilder(planOf(method, url, variables));
}

function starterFor(method: string): RequestStarter {
  return (url, ...variables) => startRequest(method, url, variables);
}

function planOf(method: string, url: string, variables: unknown[]): RequestPlan {
  if (!/^(\/|https?:\/\/|$)/i.test(url)) throw badRequest(`The URL "${url}" must start with "/", http:// or https://.`);
  return new RequestPlan(method.toUpperCase(), encodeIllegalCharacters(fillIn(url, variables)).split('#', 1)[0]!);
}

/** Without variables, braces are just text: a query may hold JSON. */
export function fillIn(template: string, variables: readonly unknown[]): string {
  if (variables.length === 0) return template;
  let count = 0;
  const filled = expandTemplate(template, () => variables[count++]);
  if (count === variables.length) return filled;
  throw badRequest(`"${template}" has ${count} variables, but ${variables.length} values were given.`);
}
