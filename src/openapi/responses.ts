import { ANY, resolveType } from '../binding/types';
import { isStandardSchema } from '../binding/validation/schema';
import { isSubtype } from '../core/contract';
import { toArray } from '../core/records';
import { ResponseBodyEmitter } from '../handler/body/emitter';
import { SseEmitter } from '../handler/body/sse-emitter';
import { HttpHeaders } from '../http/http-headers';
import { HttpStatus, reasonPhrase } from '../http/http-status';
import { ProblemDetail } from '../http/problem-detail';
import { ResponseStatus } from '../spi/response-status';
import type { Endpoint } from './endpoints';
import { convertibleMediaTypes, declaredMediaTypes } from './media-types';
import { type Content, contentOf, type ResponseObject } from './model';
import { type BodyType, type ResponseAttributes, responsesOf } from './operation';
import { BINARY, isBinary, TEXT } from './scalars';
import { OUTPUT, type Schemas } from './schemas';

const WITHOUT_BODY = [204, 205, 304];

/** The usual response, the problems that the framework answers such inputs with, and those that `@Operation` lists. */
export function describeResponses(
  endpoint: Endpoint,
  has: { parameters: boolean; body: boolean },
  schemas: Schemas,
): Record<string, ResponseObject> {
  const { described, handler } = endpoint;
  const listed = responsesOf(described, handler.toString());
  const all = new Map<string, ResponseAttributes>();
  if (described.response || listed.every(([status]) => Number(status) >= 400)) all.set(...usualResponse(endpoint));
  if (has.parameters || has.body) all.set('400', { description: 'The request is malformed, or fails validation.' });
  if (has.body) all.set('415', { description: 'The body has a media type that is not supported.' });
  for (const [status, response] of listed) all.set(status, { ...all.get(status), ...response });
  all.set('default', { description: 'Any other problem.', type: ProblemDetail });
  return Object.fromEntries(
    [...all].map(([status, given]) => [status, describe(Number(status), given, endpoint, schemas)]),
  );
}

function usualResponse(endpoint: Endpoint): [string, ResponseAttributes] {
  const annotation = endpoint.handler.findAnnotation(ResponseStatus);
  const status = annotation ? (annotation.code ?? HttpStatus.INTERNAL_SERVER_ERROR) : HttpStatus.OK;
  if (annotation?.reason) return [String(status), { description: annotation.reason, type: ProblemDetail }];
  return [String(status), endpoint.described.response ? { type: endpoint.described.response } : inferred(endpoint)];
}

/** A class without declared fields, such as `Promise` or `ResponseEntity`, gives a schema that allows anything. */
function inferred({ returnType = Object, rendersView, info }: Endpoint): ResponseAttributes {
  const byDefault = (mediaType: string): ResponseAttributes => (info.produces.length > 0 ? {} : { mediaType });
  if (rendersView) return { type: String, ...byDefault('text/html') };
  if (isSubtype(returnType, SseEmitter)) return { type: String, ...byDefault('text/event-stream') };
  if (isSubtype(returnType, ResponseBodyEmitter)) return { type: String, ...byDefault('*/*') };
  return returnType === HttpHeaders ? {} : { type: returnType };
}

function describe(status: number, given: ResponseAttributes, endpoint: Endpoint, schemas: Schemas): ResponseObject {
  const type = given.type ?? (given.mediaType ? Object : status >= 400 ? ProblemDetail : undefined);
  const hasBody = type !== undefined && !WITHOUT_BODY.includes(status) && endpoint.verb !== 'HEAD';
  const headers = Object.entries(given.headers ?? {}).map(
    ([name, description]) => [name, { description, schema: TEXT }] as const,
  );
  return {
    description: given.description ?? (reasonPhrase(status) || `Status ${status}`),
    headers: headers.length > 0 ? Object.fromEntries(headers) : undefined,
    content: hasBody ? contentFor(type, toArray(given.mediaType), endpoint, schemas) : undefined,
  };
}

function contentFor(body: BodyType, given: string[], endpoint: Endpoint, schemas: Schemas): Content {
  const type = isStandardSchema(body) ? ANY : resolveType(body);
  const mediaTypes = [
    given,
    isSubtype(type.class, ProblemDetail) ? ['application/problem+json'] : [],
    declaredMediaTypes(endpoint.info.produces),
    convertibleMediaTypes(endpoint, type, 'canWrite'),
  ].find((candidates) => candidates.length > 0)!;
  if (isStandardSchema(body)) return contentOf(mediaTypes, schemas.ofStandard(body, 'output') ?? {});
  return contentOf(mediaTypes, isBinary(type) ? BINARY : schemas.of(type, OUTPUT));
}
