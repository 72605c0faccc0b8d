import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { ApplicationContext } from './application-context';

/** A bean that is told its name before it is initialised. */
export abstract class BeanNameAware {
  abstract setBeanName(name: string): MaybePromise<void>;
}
defineContract(BeanNameAware, { all: ['setBeanName'] });

/** A bean that is given its context before it is initialised. */
export abstract class ApplicationContextAware {
  abstract setApplicationContext(context: ApplicationContext): MaybePromise<void>;
}
defineContract(ApplicationContextAware, { all: ['setApplicationContext'] });

/** A bean that checks or prepares itself once it has been injected. */
export abstract class InitializingBean {
  abstract afterPropertiesSet(): MaybePromise<void>;
}
defineContract(InitializingBean, { all: ['afterPropertiesSet'] });

/** A singleton that is called when all the others exist, and can look any of them up. */
export abstract class SmartInitializingSingleton {
  abstract afterSingletonsInstantiated(): MaybePromise<void>;
}
defineContract(SmartInitializingSingleton, { all: ['afterSingletonsInstantiated'] });

/** A bean that releases what it holds when its context or scope ends. */
export abstract class DisposableBean {
  abstract destroy(): MaybePromise<void>;
}
defineContract(DisposableBean, { all: ['destroy'] });

/** Sees each bean of its context around initialisation. What it returns, if anything, takes the bean's place. */
export abstract class BeanPostProcessor {
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
}
defineContract(BeanPostProcessor, { any: ['postProcessBeforeInitialization', 'postProcessAfterInitialization'] });

/** Adjusts a context before it is refreshed. */
export abstract class ApplicationContextInitializer<C extends ApplicationContext = ApplicationContext> {
  abstract initialize(context: C): MaybePromise<void>;
}
defineContract(ApplicationContextInitializer, { all: ['initialize'] });
