import 'reflect-metadata';
import {
  container as globalContainer,
  type DependencyContainer,
  type InjectionToken,
  isFactoryProvider,
  isTokenProvider,
  isValueProvider,
  Lifecycle,
  type Provider,
} from 'tsyringe';
import { type Class, isClass } from '../core/classes';
import { defineComponent } from './annotated-definitions';
import { BeanDefinition } from './bean-definition';
import { PROTOTYPE, SINGLETON } from './bean-scope';
import { tokenPoint } from './injection-point';

interface Registration {
  readonly provider: Provider;
  readonly options: { readonly lifecycle: Lifecycle };
}

interface Registry {
  entries(): Iterable<[InjectionToken, Registration[]]>;
  getAll(token: InjectionToken): Registration[];
}

// tsyringe has no public way to list its registrations, or to tell an @injectable class from an abstract one.
const registry = (globalContainer as unknown as { _registry: Registry })._registry;
// eslint-disable-next-line @typescript-eslint/no-require-imports -- that file has no typings beside it
const { typeInfo } = require('tsyringe/dist/cjs/dependency-container') as { typeInfo: Map<Class, unknown> };

/** What the container asks of its context. */
interface BeanSupplier {
  /** The bean of a definition of this context, or a promise of it. */
  provide(definition: BeanDefinition): unknown;
  /** The bean for a name or a class, for the factories that users registered with tsyringe. */
  lookUp(token: string | Class): unknown;
  /** The component of exactly that class, if there is one. */
  componentOf(type: Class): BeanDefinition | undefined;
}

/**
 * A context's child container, through which every bean is resolved. What users registered with tsyringe gets a
 * definition here too, so that it is awaited, checked for cycles, disposed of in order, and not shared between servers.
 */
export class TsyringeContainer {
  private readonly container: DependencyContainer;
  private readonly adopted = new Map<Registration | Class, BeanDefinition>();

  constructor(
    private readonly supplier: BeanSupplier,
    private readonly parent: TsyringeContainer | undefined,
  ) {
    this.container = (parent?.container ?? globalContainer).createChildContainer();
    // A new child starts with copies of the container-scoped registrations, which get definitions instead.
    this.container.reset();
  }

  add(definition: BeanDefinition): BeanDefinition {
    this.container.register(definition.token, { useFactory: () => this.supplier.provide(definition) });
    return definition;
  }

  has(definition: BeanDefinition): boolean {
    return this.container.isRegistered(definition.token);
  }

  /** Lets tsyringe's own `resolve` find a bean by name or class. */
  expose(token: string | Class): void {
    if (this.container.isRegistered(token as InjectionToken)) return;
    this.container.register(token as InjectionToken, { useFactory: () => this.supplier.lookUp(token) });
  }

  /** Hides the global registrations behind this context's own. Beans that are exposed already keep their tokens. */
  shadowGlobalRegistrations(): void {
    for (const [token, registrations] of registry.entries()) {
      if (this.container.isRegistered(token)) continue;
      for (const registration of registrations) {
        this.container.register(token, { useFactory: () => this.resolve(this.adopt(token, registration).token) });
      }
    }
  }

  /** An ancestor's definition is resolved by the ancestor's container. */
  resolve(token: InjectionToken): unknown {
    return this.container.resolve(token);
  }

  /** What is registered with tsyringe under a token, or else the `@injectable` class itself. */
  definitionsFor(token: string | symbol | Class): BeanDefinition[] {
    const registrations = registry.getAll(token as InjectionToken);
    if (registrations.length > 0) return registrations.map((each) => this.adopt(token as InjectionToken, each));
    if (!isClass(token) || !typeInfo.has(token) || this.supplier.componentOf(token)) return [];
    return [this.remember(token, () => this.add(defineComponent(token, { scope: PROTOTYPE, isAdopted: true })))];
  }

  async dispose(): Promise<void> {
    await this.container.dispose();
  }

  private adopt(token: InjectionToken, registration: Registration): BeanDefinition {
    return this.remember(registration, () => {
      const { provider, options } = registration;
      const type = 'useClass' in provider ? tokenPoint('useClass', provider.useClass).type : undefined;
      const component = type && this.supplier.componentOf(type);
      if (component) return component;
      // One for the server: the root context keeps it.
      if (options.lifecycle === Lifecycle.Singleton && this.parent) return this.parent.adopt(token, registration);
      const isKept = options.lifecycle === Lifecycle.Singleton || options.lifecycle === Lifecycle.ContainerScoped;
      const attributes = { scope: isKept ? SINGLETON : PROTOTYPE, isAdopted: true };
      return this.add(type ? defineComponent(type, attributes) : this.defineProvider(token, provider, attributes));
    });
  }

  private defineProvider(token: InjectionToken, provider: Provider, attributes: object): BeanDefinition {
    const name = isClass(token) ? token.name : (token as string | symbol).toString();
    const source = `the tsyringe token ${name}`;
    return new BeanDefinition({
      ...attributes,
      name,
      source,
      types: isClass(token) ? [token] : [],
      isManaged: false,
      parameters: isTokenProvider(provider) ? [tokenPoint(source, provider.useToken)] : [],
      create: ([target]): unknown => {
        if (isFactoryProvider(provider)) return provider.useFactory(this.container);
        return isValueProvider(provider) ? provider.useValue : target;
      },
    });
  }

  private remember(key: Registration | Class, define: () => BeanDefinition): BeanDefinition {
    const definition = this.adopted.get(key) ?? define();
    this.adopted.set(key, definition);
    return definition;
  }
}

/** Whether it is registered globally, or is an `@injectable` class. */
export function isKnownToTsyringe(token: string | Class): boolean {
  return globalContainer.isRegistered(token as InjectionToken) || typeInfo.has(token as Class);
}
