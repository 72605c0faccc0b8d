export {
  type Annotation,
  type AnnotationType,
  composeAnnotations,
  type Decorator,
  defineAnnotation,
  findAnnotation,
} from './annotation';
export type { Class } from './classes';
export { defineContract } from './contract';
export { Duration } from './duration';
export { type ErrorCode, WebMvcError } from './errors';
export type { Limits } from './limits';
export { Locale } from './locale';
export { consoleLogger, type Logger, type LogLevel } from './logger';
export type { MaybePromise, Nullable } from './maybe-async';
export { MethodParameter } from './method-parameter';
export { MultiValueMap } from './multi-value-map';
export { Order, Ordered } from './order';
export type { MapLike } from './records';
