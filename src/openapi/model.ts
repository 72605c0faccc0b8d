/** A JSON Schema of draft 2020-12. */
export type JsonSchema = Record<string, unknown>;

/** Schemas by media type. */
export type Content = Record<string, { schema: JsonSchema; encoding?: Record<string, { contentType: string }> }>;

export interface ParameterObject {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  required: boolean;
  description?: string | undefined;
  style?: 'matrix' | 'deepObject' | undefined;
  explode?: boolean | undefined;
  schema: JsonSchema;
}

export interface RequestBodyObject {
  required: boolean;
  content: Content;
}

export interface ResponseObject {
  description: string;
  headers?: Record<string, { description: string; schema: JsonSchema }> | undefined;
  content?: Content | undefined;
}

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

export function contentOf(mediaTypes: readonly string[], schema: JsonSchema): Content {
  return Object.fromEntries(mediaTypes.map((mediaType) => [mediaType, { schema }]));
}
