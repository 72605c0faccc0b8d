/** A JSON Schema of draft 2020-12. */
export type JsonSchema = Record<string, unknown>;

/** Schemas by media type. */
export type Content = Record<string, { schema: JsonSchema; encoding?: Record<string, { contentType: string }> }>;

/** A value outside the body. */
export interface ParameterObject {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  required: boolean;
  description?: string | undefined;
  style?: 'matrix' | 'deepObject' | undefined;
  explode?: boolean | undefined;
  schema: JsonSchema;
}

/** What an operation takes as its body. */
export interface RequestBodyObject {
  required: boolean;
  content: Content;
}

/** What an operation answers with one status. */
export interface ResponseObject {
  description: string;
  headers?: Record<string, { description: string; schema: JsonSchema }> | undefined;
  content?: Content | undefined;
}

/** One method on one path. */
export interface OperationObject {
  operationId: string;
  summary?: string | undefined;
  description?: string | undefined;
  tags: string[];
  deprecated?: true | undefined;
  parameters?: ParameterObject[] | undefined;
  requestBody?: RequestBodyObject | undefined;
  responses: Record<string, ResponseObject>;
  [other: string]: unknown;
}

/** An OpenAPI 3.1 document, as plain data. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description?: string | undefined; [other: string]: unknown };
  servers: { url: string; description?: string }[];
  paths: Record<string, Record<string, OperationObject>>;
  components: { schemas: Record<string, JsonSchema>; [other: string]: unknown };
  [other: string]: unknown;
}

/** What a document says that no handler does. */
export interface OpenApiOptions {
  title: string;
  version: string;
  description?: string;
  /** Changes the finished document in place: for security schemes, a licence or absolute server URLs. */
  customize?(document: OpenApiDocument): void;
}

/** The same schema under each media type. */
export function contentOf(mediaTypes: readonly string[], schema: JsonSchema): Content {
  return Object.fromEntries(mediaTypes.map((mediaType) => [mediaType, { schema }]));
}
