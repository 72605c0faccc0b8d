import { Readable } from 'node:stream';
import { DateTimeFormat, type DateTimeFormatAttributes } from '../binding/format/date-time-format';
import { NumberFormat } from '../binding/format/number-format';
import type { EnumType, ResolvedType, SimpleKind } from '../binding/types';
import type { AnnotationUse } from '../core/annotation';
import { isSubtype } from '../core/contract';
import { Resource } from '../http/resource';
import { MultipartFile } from '../multipart/multipart-file';
import type { JsonSchema } from './model';

/** Any text. */
export const TEXT: JsonSchema = { type: 'string' };
/** Bytes as they are, rather than as Base64. */
export const BINARY: JsonSchema = { type: 'string', format: 'binary' };

/** Each simple kind, as it is in JSON. */
export const SCALARS: Record<SimpleKind, JsonSchema> = {
  any: {},
  string: TEXT,
  number: { type: 'number' },
  integer: { type: 'integer' },
  bigint: { type: 'integer' },
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date-time' },
  locale: { type: 'string', examples: ['en-US'] },
  url: { type: 'string', format: 'uri' },
  bytes: { type: 'string', contentEncoding: 'base64' },
};

const ISO_FORMATS: Record<string, string> = { DATE: 'date', TIME: 'time', DATE_TIME: 'date-time' };

/** Lists the values, not the names. */
export function enumSchema({ members }: EnumType): JsonSchema {
  const values = [...new Set(members.values())];
  const typeOf = (value: unknown): string => (Number.isInteger(value) ? 'integer' : typeof value);
  const types = [...new Set(values.map(typeOf))];
  return { type: types.length === 1 ? types[0] : types, enum: values };
}

/** Whether a body of the type is bytes rather than JSON. */
export function isBinary(type: ResolvedType): boolean {
  return type.kind === 'bytes' || [Readable, Resource, MultipartFile].some((each) => isSubtype(type.class, each));
}

/** A value that travels as text: in a path, a query, a header, a cookie or a form. */
export function textSchema(type: ResolvedType, annotations: readonly AnnotationUse[]): JsonSchema {
  if (type.kind === 'list') return { type: 'array', items: textSchema(type.element, annotations) };
  if (type.kind === 'map') return { type: 'object', additionalProperties: textSchema(type.element, annotations) };
  if (type.kind === 'enum') return enumSchema(type);
  if (type.class === MultipartFile) return BINARY;
  if (type.kind === 'object' || type.kind === 'any' || type.kind === 'bytes') return TEXT;
  const format = annotations.find(({ annotation }) => annotation === DateTimeFormat || annotation === NumberFormat);
  if (!format) return SCALARS[type.kind];
  const { pattern, iso = 'NONE' } = format.attributes as DateTimeFormatAttributes;
  if (pattern) return { ...TEXT, description: `Written as ${pattern}.` };
  return iso in ISO_FORMATS
    ? { ...TEXT, format: ISO_FORMATS[iso] }
    : { ...TEXT, description: "Written as in the request's locale." };
}
