export { OpenApiConfigurer, type OpenApiConfigurerOptions } from './configurer';
export { createOpenApiDocument } from './document';
export type { JsonSchema, OpenApiDocument, OpenApiOptions, OperationObject } from './model';
export { Operation, type OperationAttributes, type ResponseAttributes } from './operation';
