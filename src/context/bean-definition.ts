import { findAnnotation } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { isOfType, isSubtype } from '../core/contract';
import { Order, Ordered, orderOf } from '../core/order';
import { isBeanProxy } from './bean-proxy';
import { PROTOTYPE, SINGLETON } from './bean-scope';
import { injectedMembersOf, type InjectionPoint } from './injection-point';

type Recipe = Pick<BeanDefinition, 'name' | 'source' | 'create'> & Partial<BeanDefinition>;

/** How one context makes one bean, and what it has learnt of it. */
export class BeanDefinition {
  name!: string;
  /** Where it is declared, as errors name it: `AppConfig.dataSource()`. */
  readonly source!: string;
  readonly create!: (args: unknown[], owner: unknown) => unknown;

  /** Its key in the context's tsyringe container. */
  readonly token: symbol = Symbol();
  readonly aliases: readonly string[] = [];
  /** The classes that it is declared as, the most telling first. Empty if only its value can tell. */
  readonly types: readonly Class[] = [];
  readonly scope: string = SINGLETON;
  readonly isLazy: boolean = false;
  readonly isPrimary: boolean = false;
  /** Off for an object that someone else made: it is not injected, initialised or destroyed. */
  readonly isManaged: boolean = true;
  /** On for what tsyringe declares, which has no name in the context. */
  readonly isAdopted: boolean = false;
  readonly qualifiers: readonly string[] = [];
  readonly order: number | undefined;
  readonly dependsOn: readonly InjectionPoint[] = [];
  readonly parameters: readonly InjectionPoint[] = [];
  /** The bean whose `@Bean` method this is. */
  readonly owner: BeanDefinition | undefined;
  /** The name of the bean that each of its own `@Bean` methods makes. */
  readonly beanMethods: Map<string, string> = new Map();
  readonly initMethod: string | undefined;
  readonly destroyMethod: string | undefined;
  /** Methods of which the first that the bean has destroys it. */
  readonly inferredDestroyMethods: readonly string[] = [];

  /** Whether `create` returns a promise. */
  isAsync: boolean = false;
  /** The singleton, or a first instance of a prototype whose type was not declared. */
  sample: { readonly value: unknown } | undefined;

  constructor(recipe: Recipe) {
    Object.assign(this, recipe);
  }

  get hasCustomScope(): boolean {
    return this.scope !== SINGLETON && this.scope !== PROTOTYPE;
  }

  get isEager(): boolean {
    return this.scope === SINGLETON && !this.isLazy;
  }

  get isOfUnknownType(): boolean {
    return this.types.length === 0 && !this.sample;
  }

  /** The class of the bean if there is one, else the declared one. */
  get type(): Class | undefined {
    return this.sample?.value == null ? this.types[0] : classOf(this.sample.value);
  }

  /** The points of its `@Autowired` members, as far as they are known before it exists. */
  get memberPoints(): InjectionPoint[] {
    return this.isManaged && this.type ? injectedMembersOf(this.type).flatMap((member) => member.points) : [];
  }

  matches(type: Class): boolean {
    const { sample } = this;
    if (sample && sample.value == null) return false;
    if (this.types.some((declared) => isSubtype(declared, type))) return true;
    if (!sample) return false;
    return isBeanProxy(sample.value) ? isSubtype(classOf(sample.value), type) : isOfType(sample.value, type);
  }

  isNamed(name: unknown): boolean {
    return name === this.name || this.aliases.includes(name as string);
  }

  /** A proxy cannot be asked for its order, as its target may not exist yet. */
  orderOf(bean: unknown): number {
    if (this.order !== undefined) return this.order;
    if (!isBeanProxy(bean)) return orderOf(bean);
    return findAnnotation(Order, classOf(bean))?.value ?? Ordered.LOWEST_PRECEDENCE;
  }

  toString(): string {
    return `"${this.name}" (${this.source})`;
  }
}
