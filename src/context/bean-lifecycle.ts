import { annotationsAt, membersWith } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { isOfType } from '../core/contract';
import { WebMvcError } from '../core/errors';
import type { Logger } from '../core/logger';
import { andThen, forEachInTurn, isPromise, type MaybePromise, tryCatch } from '../core/maybe-async';
import { PostConstruct, PreDestroy } from './annotations';
import type { BeanDefinition } from './bean-definition';
import { creationFailure } from './bean-errors';
import { isBeanProxy } from './bean-proxy';
import { SINGLETON } from './bean-scope';
import { type BeanPostProcessor, DisposableBean, InitializingBean, SmartInitializingSingleton } from './lifecycle';

type Methods = Record<string, (() => unknown) | undefined>;
type Destroy = () => MaybePromise<void>;

/** What the lifecycle asks of its context. */
export interface LifecycleHost {
  getLogger(): Logger;
  /** Runs the aware callbacks. */
  introduce(bean: object, name: string | undefined): MaybePromise<void>;
}

const callbacksByClass = new WeakMap<Class, { postConstruct: string[]; preDestroy: string[] }>();

/** Initialises and destroys a context's objects: each once, however many names it has. */
export class BeanLifecycle {
  postProcessors: readonly BeanPostProcessor[] = [];
  private readonly initialized = new WeakSet<object>();
  private readonly destructible = new WeakSet<object>();
  private readonly destroyers: Destroy[] = [];
  /** What is left to do at the end of the refresh, while one is under way. */
  private deferred: (() => unknown)[] | undefined = [];

  constructor(
    private readonly host: LifecycleHost,
    private readonly parent: BeanLifecycle | undefined,
  ) {}

  get isRefreshing(): boolean {
    return this.deferred !== undefined;
  }

  /** Returns the bean, or what a post-processor put in its place. */
  initialize(bean: unknown, definition?: BeanDefinition): MaybePromise<unknown> {
    if (!this.isNew(bean)) return bean;
    this.initialized.add(bean);
    let current: unknown = bean;
    const postProcess = (hook: keyof BeanPostProcessor): MaybePromise<void> =>
      definition &&
      forEachInTurn(this.postProcessors, (processor) =>
        andThen(processor[hook]?.(current, definition.name), (result) => void (current = result ?? current)),
      );
    const steps = [
      () => this.host.introduce(bean, definition?.name),
      () => postProcess('postProcessBeforeInitialization'),
      () => forEachInTurn(initMethodsOf(current, definition), (name) => (current as Methods)[name]!()),
      () => postProcess('postProcessAfterInitialization'),
      () => (!definition || definition.scope === SINGLETON ? this.whenSingletonsExist(bean, definition) : undefined),
    ];
    const done = forEachInTurn(steps, (step) => step());
    if (!definition && isPromise(done) && this.deferred) {
      // The caller may be a synchronous method that cannot wait, so the refresh does.
      done.catch(() => {});
      this.deferred.push(() => done);
    }
    return andThen(done, () => current);
  }

  /** Calls `afterSingletonsInstantiated` on every singleton so far, and on those that these calls add. */
  async finishRefresh(): Promise<void> {
    for (const task of this.deferred ?? []) await task();
    this.deferred = undefined;
  }

  /** What destroys the bean, if anything needs doing. It logs failures, and never throws. */
  destroyerOf(bean: unknown, definition: BeanDefinition): Destroy | undefined {
    if (!isOwnObject(bean) || this.destructible.has(bean) || this.parent?.hasInitialized(bean)) return undefined;
    const methods = destroyMethodsOf(bean, definition);
    if (methods.length === 0) return undefined;
    this.destructible.add(bean);
    const report = (name: string, err: unknown): void =>
      this.host.getLogger().error({ err }, `${name}() failed while destroying the bean ${definition.toString()}.`);
    return () =>
      forEachInTurn(methods, (name) =>
        tryCatch(
          () => (bean as Methods)[name]!(),
          (error) => report(name, error),
        ),
      );
  }

  destroyAtClose(destroy: Destroy): void {
    this.destroyers.push(destroy);
  }

  /** In reverse order of creation, so that a bean goes before what it depends on. */
  async destroyAll(): Promise<void> {
    while (this.destroyers.length > 0) await this.destroyers.pop()!();
  }

  private isNew(bean: unknown): bean is object {
    return isOwnObject(bean) && !this.hasInitialized(bean);
  }

  private hasInitialized(bean: object): boolean {
    return this.initialized.has(bean) || (this.parent?.hasInitialized(bean) ?? false);
  }

  private whenSingletonsExist(bean: object, definition: BeanDefinition | undefined): MaybePromise<void> {
    if (!isOfType(bean, SmartInitializingSingleton)) return;
    const call = (): MaybePromise<void> =>
      tryCatch(
        () => bean.afterSingletonsInstantiated(),
        (error) => {
          throw creationFailure(definition?.toString() ?? classOf(bean).name, error);
        },
      );
    if (!this.deferred) return call();
    this.deferred.push(call);
  }
}

function isOwnObject(bean: unknown): bean is object {
  return Object(bean) === bean && !isBeanProxy(bean);
}

/** In Spring's order: `@PostConstruct`, `afterPropertiesSet`, then the `initMethod`. */
export function initMethodsOf(bean: unknown, definition?: BeanDefinition): string[] {
  const names = [...callbacksOf(classOf(bean)).postConstruct];
  if (isOfType(bean, InitializingBean)) names.push('afterPropertiesSet');
  if (definition?.initMethod) names.push(existing(bean, definition.initMethod, definition));
  return [...new Set(names)];
}

function destroyMethodsOf(bean: object, definition: BeanDefinition): string[] {
  const names = [...callbacksOf(classOf(bean)).preDestroy];
  const isDisposable = bean instanceof DisposableBean || isCallback(bean, 'destroy');
  const inferred = isDisposable ? 'destroy' : definition.inferredDestroyMethods.find((name) => isCallback(bean, name));
  if (inferred) names.push(inferred);
  if (definition.destroyMethod) names.push(existing(bean, definition.destroyMethod, definition));
  return [...new Set(names)];
}

/** A repository's `destroy(id)` or a controller's mapped `close()` only shares a name with a callback. */
function isCallback(bean: object, member: string): boolean {
  const method = (bean as Methods)[member];
  return typeof method === 'function' && method.length === 0 && !annotationsAt({ type: classOf(bean), member }).length;
}

function existing(bean: unknown, name: string, definition: BeanDefinition): string {
  if (typeof (bean as Methods)[name] === 'function') return name;
  throw new WebMvcError(
    'WEBMVC_NO_SUCH_LIFECYCLE_METHOD',
    `The bean ${definition.toString()} has no method ${name}(). Correct its initMethod or destroyMethod.`,
  );
}

/** A base class is initialised before its subclass, and destroyed after it. */
function callbacksOf(type: Class): { postConstruct: string[]; preDestroy: string[] } {
  const callbacks = callbacksByClass.get(type) ?? {
    postConstruct: membersWith(PostConstruct, type),
    preDestroy: membersWith(PreDestroy, type).reverse(),
  };
  callbacksByClass.set(type, callbacks);
  return callbacks;
}
