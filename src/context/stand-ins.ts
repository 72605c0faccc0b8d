import { AsyncLocalStorage } from 'node:async_hooks';
import type { Class } from '../core/classes';
import type { BeanDefinition } from './bean-definition';
import { NoSuchBeanDefinitionException } from './bean-errors';
import { replaceDefinition } from './manual-definitions';

type Target = string | Class;

// It costs nothing until a test runs something in it.
const current = new AsyncLocalStorage<StandIns>();

/** A test's replacements for beans, in contexts that the test does not create itself. */
export class StandIns {
  private readonly used = new Set<Target>();

  constructor(private readonly standIns: ReadonlyMap<Target, unknown>) {}

  /** Called by every context as it starts. */
  static applyTo(definitions: BeanDefinition[]): void {
    current.getStore()?.replaceIn(definitions);
  }

  /** Applies them to every context that `work` starts. */
  during<T>(work: () => Promise<T>): Promise<T> {
    return this.standIns.size === 0 ? work() : current.run(this, work);
  }

  unused(): Target[] {
    return [...this.standIns.keys()].filter((target) => !this.used.has(target));
  }

  private replaceIn(definitions: BeanDefinition[]): void {
    for (const [target, standIn] of this.standIns) {
      try {
        replaceDefinition(definitions, target, standIn);
        this.used.add(target);
      } catch (error) {
        // Another context may have the bean.
        if (!(error instanceof NoSuchBeanDefinitionException)) throw error;
      }
    }
  }
}
