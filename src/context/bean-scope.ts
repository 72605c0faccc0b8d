import type { MaybePromise } from '../core/maybe-async';

/** One bean for the context's lifetime. */
export const SINGLETON = 'singleton';
/** A new bean for each use. */
export const PROTOTYPE = 'prototype';

/** Keeps beans for as long as something else lasts, such as a request or a session. */
export interface BeanScope {
  /** The current bean of that name, made with `create` if there is none yet. */
  get(name: string, create: () => unknown): unknown;
  /** Called while a bean is created. Run the callback when the bean's time is over; it never fails. */
  registerDestructionCallback(name: string, callback: () => MaybePromise<void>): void;
  /** Called at refresh if some bean uses the scope. */
  activate?(): void;
}
