export { OpenApiConfigurer, type OpenApiConfigurerOptions } from './configurer';
export { createOpenApiDocument } from './document';
export type { OpenApiDocument, OpenApiOptions } from './model';
export { Operation, type OperationAttributes, type ResponseAttributes } from './operation';
