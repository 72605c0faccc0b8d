import { type Class, classOf } from '../core/classes';
import { lazy } from '../core/lazy';
import { andThen, forEachInTurn, isPromise, mapInTurn, type MaybePromise } from '../core/maybe-async';
import { sortByOrder } from '../core/order';
import type { BeanDefinition } from './bean-definition';
import { missingBean, notSynchronous } from './bean-errors';
import { BeanLifecycle, type LifecycleHost } from './bean-lifecycle';
import { createBeanProxy } from './bean-proxy';
import { BeanRegistry, isRequired } from './bean-registry';
import { type BeanScope, PROTOTYPE, SINGLETON } from './bean-scope';
import { Creation, CreationTracker } from './creation';
import { injectedMembersOf, type InjectionPoint } from './injection-point';
import { TsyringeContainer } from './tsyringe-container';

type Members = Record<string, unknown>;

/** What the factory asks of its context. */
export interface FactoryHost extends LifecycleHost {
  readonly resolvables: ReadonlyMap<Class, BeanDefinition>;
  scopeOf(definition: BeanDefinition): BeanScope;
}

/** What a point was given. */
interface Injection {
  readonly point: InjectionPoint;
  readonly holder: BeanDefinition;
  readonly selected: readonly BeanDefinition[];
}

/** Creates and keeps one context's beans. It stays synchronous until some bean's own code returns a promise. */
export class BeanFactory {
  readonly registry: BeanRegistry;
  readonly lifecycle: BeanLifecycle;
  /** Those of the refresh, to check once every bean's type is known. */
  readonly injections: Injection[] = [];
  private readonly container: TsyringeContainer;
  private readonly singletons = new Map<BeanDefinition, unknown>();
  private readonly pending = new Map<BeanDefinition, { creation: Creation; result: Promise<unknown> }>();
  private readonly tracker = new CreationTracker();

  constructor(
    definitions: readonly BeanDefinition[],
    private readonly host: FactoryHost,
    parent: BeanFactory | undefined,
  ) {
    this.container = new TsyringeContainer(
      {
        provide: (definition) => this.provide(definition),
        lookUp: (token) => this.lookUp(token),
        componentOf: (type) => this.registry.componentOf(type),
      },
      parent?.container,
    );
    this.registry = new BeanRegistry(definitions, host.resolvables, this.container, parent?.registry);
    this.lifecycle = new BeanLifecycle(host, parent?.lifecycle);
  }

  /** The bean of a definition of this context or an ancestor. */
  resolve(definition: BeanDefinition, requester: Creation | undefined = this.tracker.current): MaybePromise<unknown> {
    return this.tracker.as(requester, () => this.container.resolve(definition.token));
  }

  resolveNow(definition: BeanDefinition): unknown {
    return this.singletons.get(definition) ?? now(definition, this.resolve(definition));
  }

  /** For keeping: a bean of a custom scope comes as a proxy. */
  referenceTo(definition: BeanDefinition, type: Class | undefined): unknown {
    return definition.hasCustomScope ? this.proxyFor(definition, type) : this.resolveNow(definition);
  }

  lookUp(token: string | Class): unknown {
    const site = 'getBean()';
    const named = typeof token === 'string' ? this.registry.named(token) : undefined;
    const point = typeof token === 'string' ? { site, qualifier: token } : { site, type: token };
    if (typeof token === 'string' && !named) throw missingBean(point);
    return this.resolveNow(named ?? this.registry.select(point)[0]!);
  }

  async destroy(): Promise<void> {
    await Promise.allSettled([...this.pending.values()].map(({ result }) => result));
    await this.lifecycle.destroyAll();
    await this.container.dispose().catch((err: unknown) => this.host.getLogger().error({ err }, 'dispose() failed.'));
  }

  private provide(definition: BeanDefinition, args?: unknown[]): MaybePromise<unknown> {
    if (this.singletons.has(definition)) return this.singletons.get(definition);
    const requester = this.tracker.current;
    const underWay = requester?.find(definition);
    // As in Spring, singletons may hold each other in fields.
    if (underWay?.early !== undefined && definition.scope === SINGLETON) return underWay.early;
    if (underWay) throw requester!.cycleFrom(underWay);
    return andThen(this.ownerOf(definition, requester), (owner) => {
      const creation = new Creation(definition, requester);
      const create = (): MaybePromise<unknown> => this.create(creation, owner, args);
      if (definition.scope === SINGLETON) return this.once(creation, create);
      if (definition.scope === PROTOTYPE) return create();
      return this.host.scopeOf(definition).get(definition.name, () => now(definition, create()));
    });
  }

  private ownerOf(definition: BeanDefinition, requester: Creation | undefined): MaybePromise<unknown> {
    const { owner } = definition;
    if (!owner) return undefined;
    const waiting = new Creation(definition, requester, false);
    const underWay = requester?.find(owner);
    // A configuration that is half injected would make beans that quietly lack a part.
    if (underWay && !waiting.isOnBehalfOf(owner)) throw waiting.cycleFrom(underWay);
    return this.resolve(owner, waiting);
  }

  private once(creation: Creation, create: () => MaybePromise<unknown>): MaybePromise<unknown> {
    const { definition } = creation;
    if (this.singletons.has(definition)) return this.singletons.get(definition);
    if (this.pending.has(definition)) return this.pending.get(definition)!.result;
    const created = andThen(create(), (bean) => {
      this.singletons.set(definition, bean);
      this.registry.learn(definition, bean);
      return bean;
    });
    if (!isPromise(created)) return created;
    const result = created.finally(() => this.pending.delete(definition));
    this.pending.set(definition, { creation, result });
    return result;
  }

  private create(creation: Creation, owner: unknown, given: unknown[] | undefined): MaybePromise<unknown> {
    const { definition } = creation;
    const instantiate = (args: unknown[]): unknown => {
      const made = this.tracker.run(creation, () => definition.create(args, owner));
      definition.isAsync ||= isPromise(made);
      return made;
    };
    const prerequisites = this.valuesFor(definition.dependsOn, creation);
    const args = andThen(prerequisites, () => given ?? this.valuesFor(definition.parameters, creation));
    return andThen(andThen(args, instantiate), (bean) => {
      creation.early = bean;
      return definition.isManaged && bean != null ? this.complete(creation, bean) : bean;
    });
  }

  private complete(creation: Creation, bean: object): MaybePromise<unknown> {
    const { definition } = creation;
    for (const [method, name] of definition.beanMethods) {
      const value = (...args: unknown[]): unknown => this.callBeanMethod(this.registry.local(name)!, args);
      Object.defineProperty(bean, method, { value, configurable: true, writable: true });
    }
    const settled = forEachInTurn(creation.unfinished, (other) => other);
    const injected = andThen(settled, () => this.injectMembers(creation, bean as Members));
    const initialized = andThen(injected, () =>
      this.tracker.run(creation, () => this.lifecycle.initialize(bean, definition)),
    );
    return andThen(initialized, (result) => {
      this.arrangeDestruction(definition, bean);
      return result;
    });
  }

  private arrangeDestruction(definition: BeanDefinition, bean: object): void {
    // tsyringe disposes of its transient instances too. Those made later are not kept, or they would pile up.
    if (definition.scope === PROTOTYPE && !(definition.isAdopted && this.lifecycle.isRefreshing)) return;
    const destroy = this.lifecycle.destroyerOf(bean, definition);
    if (!destroy) return;
    if (definition.hasCustomScope) this.host.scopeOf(definition).registerDestructionCallback(definition.name, destroy);
    else this.lifecycle.destroyAtClose(destroy);
  }

  private injectMembers(creation: Creation, bean: Members): MaybePromise<void> {
    return forEachInTurn(injectedMembersOf(classOf(bean)), ({ name, isMethod, points, needs }) =>
      andThen(this.valuesFor(points, creation), (values) => {
        if (needs.some((point) => values[points.indexOf(point)] === undefined)) return undefined;
        return this.tracker.run(creation, () =>
          isMethod ? Reflect.apply(bean[name] as () => unknown, bean, values) : void (bean[name] = values[0]),
        );
      }),
    );
  }

  private valuesFor(points: readonly InjectionPoint[], creation: Creation): MaybePromise<unknown[]> {
    return mapInTurn(points, (point) =>
      andThen(this.valueFor(point, creation), (value) => {
        if (!point.transform) return value;
        const transformer = this.container.resolve(point.transform.token);
        return (transformer as { transform(...args: unknown[]): unknown }).transform(value, ...point.transform.args);
      }),
    );
  }

  private valueFor(point: InjectionPoint, creation: Creation): MaybePromise<unknown> {
    const holder = creation.definition;
    const selected = this.registry.select(point, holder);
    if (this.lifecycle.isRefreshing) this.injections.push({ point, holder, selected });
    const beans = mapInTurn(selected, (each) =>
      needsProxy(point, each, holder) ? this.proxyFor(each, point.type) : this.resolve(each, creation),
    );
    return andThen(beans, (values) => {
      if (point.isList) return sortBeans(selected, values);
      if (values[0] == null && point.type && isRequired(point)) throw missingBean(point);
      return values[0] ?? undefined;
    });
  }

  private proxyFor(definition: BeanDefinition, type: Class | undefined): object {
    const lookUp = (): unknown => this.resolveNow(definition);
    return createBeanProxy(definition.type ?? type ?? Object, definition.hasCustomScope ? lookUp : lazy(lookUp));
  }

  /** Stands in for a `@Bean` method on its configuration, so that calling it gives the context's bean. */
  private callBeanMethod(definition: BeanDefinition, args: unknown[]): unknown {
    const caller = this.tracker.current;
    if (caller && needsProxy({}, definition, caller.definition)) return this.proxyFor(definition, undefined);
    const bean = this.provide(definition, args.length > 0 && args.every((arg) => arg != null) ? args : undefined);
    if (definition.isAsync) return Promise.resolve(bean);
    const early = this.pending.get(definition)?.creation.early;
    if (!isPromise(bean) || !caller || early === undefined) return now(definition, bean);
    // Only its initialisation is async. The caller gets the object now, and is itself initialised after it.
    bean.catch(() => {});
    caller.unfinished.push(bean);
    return early;
  }
}

/** Whether a dependency is looked up on use: it is lazy, or its scope may end before its holder's. */
export function needsProxy(point: { isLazy?: boolean }, dependency: BeanDefinition, holder: BeanDefinition): boolean {
  return point.isLazy === true || (dependency.hasCustomScope && dependency.scope !== holder.scope);
}

/** The beans of some definitions by order, without those whose factory returned nothing. */
export function sortBeans(definitions: readonly BeanDefinition[], beans: readonly unknown[]): unknown[] {
  const present = definitions.flatMap((each, index) => (beans[index] == null ? [] : { each, bean: beans[index] }));
  return sortByOrder(present, ({ each, bean }) => each.orderOf(bean)).map(({ bean }) => bean);
}

function now(definition: BeanDefinition, bean: unknown): unknown {
  if (!isPromise(bean)) return bean;
  bean.catch(() => {});
  throw notSynchronous(definition);
}
