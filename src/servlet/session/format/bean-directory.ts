import type { BeanDefinition } from '../../../context/bean-definition';
import type { BeanFactory } from '../../../context/bean-factory';
import { isBeanProxy } from '../../../context/bean-proxy';
import { PROTOTYPE, SINGLETON } from '../../../context/bean-scope';
import { classOf } from '../../../core/classes';

/** A session-scoped bean is the attribute of this prefix and its name. */
export const SESSION_BEAN_PREFIX = 'scopedTarget.';

interface Entry {
  readonly factory: BeanFactory;
  readonly definition: BeanDefinition;
}

/** Names the beans that a stored object may hold, so that another process can put its own in their place. */
export class BeanDirectory {
  private readonly entries = new Map<string, Entry>();
  private readonly names = new WeakMap<object, string>();
  /** Lazy singletons that have not been created so far. */
  private readonly awaited = new Map<string, BeanDefinition>();

  constructor(factories: readonly BeanFactory[]) {
    const seen = new Set<BeanDefinition>();
    for (const factory of factories) {
      for (const definition of factory.registry.definitions) this.add({ factory, definition }, seen);
    }
  }

  definitions(): BeanDefinition[] {
    return [...this.entries.values()].map(({ definition }) => definition);
  }

  /** Catches up with the singletons that were created since the last call. */
  update(): void {
    for (const [name, { sample }] of this.awaited) {
      if (!sample) continue;
      this.remember(sample.value, name);
      this.awaited.delete(name);
    }
  }

  /** `attributes` are the session's others, among which its scoped beans are. */
  nameOf(value: object, attributes: ReadonlyMap<string, unknown>): string | undefined {
    const name = this.names.get(value);
    if (name !== undefined) return name;
    if (isBeanProxy(value)) {
      const behind = this.nameBehind(value, attributes);
      if (behind !== undefined) this.remember(value, behind);
      return behind;
    }
    for (const [attribute, bean] of attributes) {
      if (bean === value && attribute.startsWith(SESSION_BEAN_PREFIX))
        return attribute.slice(SESSION_BEAN_PREFIX.length);
    }
    return undefined;
  }

  /** A scoped bean comes as a proxy. */
  find(name: string): unknown {
    const entry = this.entries.get(name);
    return entry && this.remember(entry.factory.referenceTo(entry.definition, undefined), name);
  }

  private add({ factory, definition }: Entry, seen: Set<BeanDefinition>): void {
    if (seen.has(definition)) return;
    seen.add(definition);
    let name = definition.name;
    for (let count = 2; this.entries.has(name); count++) name = `${definition.name}#${count}`;
    this.entries.set(name, { factory, definition });
    if (definition.scope === SINGLETON) return void this.awaited.set(name, definition);
    // The context, the ServletContext and values registered with tsyringe are given out afresh, but are the same.
    if (definition.scope === PROTOTYPE && !definition.isManaged) this.sample(name);
    // What is injected need not be a bean of these contexts.
    for (const point of [...definition.parameters, ...definition.memberPoints]) {
      for (const each of factory.registry.candidates(point, definition)) this.add({ factory, definition: each }, seen);
    }
  }

  private sample(name: string): void {
    try {
      this.find(name);
    } catch {
      // What can be made only later, or only with waiting, is not the same each time either.
    }
  }

  private nameBehind(proxy: object, attributes: ReadonlyMap<string, unknown>): string | undefined {
    const ofType = [...this.entries].filter(([, { definition }]) => definition.type === classOf(proxy));
    if (ofType.length === 1) return ofType[0]![0];
    // Only the target can tell which it is, at the price of creating it.
    const target = proxy.valueOf();
    const scoped = [...this.entries].filter(([, { definition }]) => definition.hasCustomScope);
    const candidates = ofType.length > 0 ? ofType : scoped.filter(([, { definition }]) => !definition.type);
    const match = candidates.find(([, { factory, definition }]) => factory.resolveNow(definition) === target);
    return match?.[0] ?? this.nameOf(target, attributes);
  }

  private remember(bean: unknown, name: string): unknown {
    if (Object(bean) === bean && !this.names.has(bean as object)) this.names.set(bean as object, name);
    return bean;
  }
}
