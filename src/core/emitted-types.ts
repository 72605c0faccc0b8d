import 'reflect-metadata';
import type { Class } from './classes';

// What `emitDecoratorMetadata` leaves behind. Unions and interfaces give `Object`; tsx and esbuild give nothing.

/** The parameter types of a method or, with no `method`, of the constructor. */
export function emittedParameterTypes(type: Class, method?: string): (Class | undefined)[] | undefined {
  const key = 'design:paramtypes';
  const types: unknown = method ? Reflect.getMetadata(key, type.prototype, method) : Reflect.getMetadata(key, type);
  return types as (Class | undefined)[] | undefined;
}

/** The declared return type of a method: `Promise` for an async one, nothing for `void`. */
export function emittedReturnType(type: Class, method: string): Class | undefined {
  return Reflect.getMetadata('design:returntype', type.prototype, method) as Class | undefined;
}

/** The declared type of a field. */
export function emittedFieldType(type: Class, field: string): Class | undefined {
  return Reflect.getMetadata('design:type', type.prototype, field) as Class | undefined;
}
