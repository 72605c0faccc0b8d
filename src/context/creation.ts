import { type MaybePromise, tryCatch, tryFinally } from '../core/maybe-async';
import type { BeanDefinition } from './bean-definition';
import { creationFailure, dependencyCycle } from './bean-errors';

/** One bean in the making, linked to the one that asked for it. */
export class Creation {
  /** The bean from when it is constructed, before it is injected and initialised. */
  early: unknown;
  /** Beans that its factory was handed before their async initialisation had ended. */
  readonly unfinished: Promise<unknown>[] = [];

  constructor(
    readonly definition: BeanDefinition,
    readonly requester: Creation | undefined,
    /** Off while it only waits for the configuration that has its `@Bean` method, which may inject it meanwhile. */
    readonly hasBegun = true,
  ) {}

  /** The creation of that bean, if it is this one or one that led to it. */
  find(definition: BeanDefinition): Creation | undefined {
    return this.hasBegun && this.definition === definition ? this : this.requester?.find(definition);
  }

  /** Whether `owner` asked for this bean itself, or through other beans of its own. */
  isOnBehalfOf(owner: BeanDefinition): boolean {
    return this.definition === owner || (this.definition.owner === owner && !!this.requester?.isOnBehalfOf(owner));
  }

  /** The error for asking again for a bean that led to this one. */
  cycleFrom(start: Creation): Error {
    return dependencyCycle([...this.pathFrom(start), start.definition]);
  }

  private pathFrom(start: Creation): BeanDefinition[] {
    return [...(this === start ? [] : this.requester!.pathFrom(start)), this.definition];
  }
}

/** Knows on whose behalf a bean is asked for, even when a bean's own code does the asking. */
export class CreationTracker {
  private running: Creation | undefined;
  private outermost: Creation | undefined;

  /** After an `await` nothing is on the stack, and the outermost code that has not finished takes the blame. */
  get current(): Creation | undefined {
    return this.running ?? this.outermost;
  }

  as<T>(creation: Creation | undefined, work: () => T): T {
    const outer = this.running;
    this.running = creation;
    try {
      return work();
    } finally {
      this.running = outer;
    }
  }

  /** Runs a bean's own code, and names the bean if that fails. */
  run<T>(creation: Creation, work: () => MaybePromise<T>): MaybePromise<T> {
    const guarded = (): MaybePromise<T> =>
      tryCatch(
        () => this.as(creation, work),
        (error) => {
          throw creationFailure(creation.definition.toString(), error);
        },
      );
    if (this.outermost) return guarded();
    this.outermost = creation;
    return tryFinally(guarded, () => (this.outermost = undefined));
  }
}
