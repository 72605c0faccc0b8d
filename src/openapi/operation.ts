import type { StandardSchemaV1 } from '@standard-schema/spec';
import { checkType } from '../binding/fields';
import { resolveType, type Type } from '../binding/types';
import { isStandardSchema } from '../binding/validation/schema';
import { defineAnnotation } from '../core/annotation';
import { WebMvcError } from '../core/errors';
import { isPlainObject, type OneOrMany } from '../core/records';

/** What a body holds: a type, as `@Field` takes it, or a Standard Schema. */
export type BodyType = Type | StandardSchemaV1;

/** One response of an operation. */
export interface ResponseAttributes {
  /** By default the status's name. */
  description?: string;
  /** Without one, a status from 400 on has a problem detail, and any other no body. */
  type?: BodyType;
  /** By default what the mapping `produces`, else what the converters write the type as. */
  mediaType?: OneOrMany<string>;
  /** Descriptions by header name. */
  headers?: Readonly<Record<string, string>>;
}

/** The attributes of `@Operation`. */
export interface OperationAttributes {
  summary?: string;
  description?: string;
  /** By default from the names of the class and the method, as in `orderList`. */
  operationId?: string;
  /** By default the class's name without "Controller". */
  tags?: OneOrMany<string>;
  deprecated?: boolean;
  /** Leaves the handler out of the document. */
  hidden?: boolean;
  /** Descriptions by parameter name. */
  parameters?: Readonly<Record<string, string>>;
  /** The body of the usual response, whose status is that of `@ResponseStatus`, else 200. */
  response?: BodyType;
  /** By status: a type, a description, or both. A status below 400 replaces the usual response, unless `response` is given. */
  responses?: Readonly<Record<number, BodyType | string | ResponseAttributes>>;
}

/** Says what the OpenAPI document cannot see. On a class, `tags`, `deprecated`, `hidden`, `parameters` and `responses` go for all its handlers. */
export const Operation = defineAnnotation<OperationAttributes, 'class' | 'method', string>('Operation', {
  main: 'summary',
});

const RESPONSE_KEYS = ['description', 'type', 'mediaType', 'headers'];

/** The responses in their long form. A wrong status or type is an error that names `where`. */
export function responsesOf(attributes: OperationAttributes, where: string): [string, ResponseAttributes][] {
  if ('response' in attributes) checkBodyType(attributes.response!, where);
  return Object.entries(attributes.responses ?? {}).map(([status, given]) => {
    if (!/^[1-5]\d\d$/.test(status)) {
      throw new WebMvcError('WEBMVC_BAD_OPERATION', `@Operation on ${where} has the status ${status}. Use 100 to 599.`);
    }
    if (typeof given === 'string') return [status, { description: given }];
    const isLong = isPlainObject(given) && Object.keys(given).every((key) => RESPONSE_KEYS.includes(key));
    const response = isLong && !isStandardSchema(given) ? (given as ResponseAttributes) : { type: given as BodyType };
    if ('type' in response) checkBodyType(response.type!, where);
    return [status, response];
  });
}

function checkBodyType(type: BodyType, where: string): void {
  if (!isStandardSchema(type)) checkType(resolveType(type, `@Operation on ${where}`));
}
