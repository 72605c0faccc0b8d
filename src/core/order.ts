import { defineAnnotation, findAnnotation } from './annotation';
import { classOf } from './classes';
import { defineContract, isOfType } from './contract';

/** Something with a place in a sequence. Lower values come first. */
export abstract class Ordered {
  static readonly HIGHEST_PRECEDENCE: number = -(2 ** 31);
  static readonly LOWEST_PRECEDENCE: number = 2 ** 31 - 1;

  abstract getOrder(): number;
}
defineContract(Ordered, { all: ['getOrder'] });

/** Gives a class or a `@Bean` its place among others of its kind. Lower values come first. */
export const Order = defineAnnotation<{ value?: number }, 'class' | 'method', number>('Order');

/** `getOrder()`, else the class's `@Order`, else last. */
export function orderOf(item: unknown): number {
  if (isOfType(item, Ordered)) return item.getOrder();
  return findAnnotation(Order, classOf(item))?.value ?? Ordered.LOWEST_PRECEDENCE;
}

/** A sorted copy. Items of equal order keep their sequence. */
export function sortByOrder<T>(items: Iterable<T>, order: (item: T) => number = orderOf): T[] {
  return [...items].sort((a, b) => order(a) - order(b));
}
