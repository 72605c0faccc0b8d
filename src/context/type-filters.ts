import { type AnnotationType, findAnnotation } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import type { TypeFilter } from './annotations';
import { classFrom } from './class-references';

type Test = (type: Class) => boolean;

/** Whether any of the filters picks a class. `site` is for errors. */
export function anyOf(filters: readonly TypeFilter[], site: string): Test {
  const tests = filters.map((filter) => testOf(filter, site));
  return (type) => tests.some((test) => test(type));
}

function testOf(filter: TypeFilter, site: string): Test {
  if (typeof filter === 'function') {
    if ('annotationName' in filter) return (type) => findAnnotation(filter as AnnotationType, type) !== undefined;
    // Only a class has a prototype that cannot be replaced.
    if (Object.getOwnPropertyDescriptor(filter, 'prototype')?.writable !== false) return filter as Test;
  }
  const base = classFrom(filter, site);
  return (type) => isSubtype(type, base);
}
