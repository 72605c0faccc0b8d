import type { Class } from '../core/classes';
import type { Logger } from '../core/logger';
import type { MaybePromise } from '../core/maybe-async';
import { MessageSource } from './message-source';

/** An application's beans and messages. It sees its parent's beans, and its parent does not see its own. */
export abstract class ApplicationContext extends MessageSource {
  /** The one bean of a type, or the primary one, from the nearest context that has any. */
  abstract getBean<T>(type: Class<T>): T;
  /** The bean with that name or alias, here or in an ancestor. */
  abstract getBean<T = unknown>(name: string, type?: Class<T>): T;

  /** Whether this context or an ancestor has a bean with that name or alias. */
  abstract containsBean(name: string): boolean;

  abstract containsLocalBean(name: string): boolean;

  /** This context's own beans, in order of registration, without aliases. */
  abstract getBeanDefinitionNames(): string[];

  /** A bean's other names. */
  abstract getAliases(name: string): string[];

  /** The class of the bean once it exists, and until then the declared one. It creates nothing. */
  abstract getType(name: string): Class | undefined;

  abstract isSingleton(name: string): boolean;

  /** This context's own beans of a type, by name, in order of registration. */
  abstract getBeansOfType<T>(type: Class<T>): Map<string, T>;

  /** The beans of a type as an injected list has them: sorted by order, the ancestors' too unless turned off. */
  abstract getOrderedBeans<T>(type: Class<T>, options?: { ancestors?: boolean }): T[];

  abstract getParent(): ApplicationContext | undefined;

  abstract getLogger(): Logger;

  /**
   * Runs the aware and initialisation callbacks, once, on an object that is not a registered bean. During a refresh,
   * `afterSingletonsInstantiated` waits for the end of it.
   */
  abstract initializeBean<T>(bean: T): MaybePromise<T>;
}
