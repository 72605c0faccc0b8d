import { type Class, lineageOf } from '../core/classes';
import { isOfType } from '../core/contract';
import type { BeanDefinition } from './bean-definition';

/** Is of every type that goes by methods, and of no other. */
const HAS_EVERY_METHOD: object = new Proxy({}, { get: () => () => {} });

/** Finds definitions by type without a look at each of them, which would make start-up quadratic. */
export class TypeIndex {
  private readonly byClass = new Map<Class, Set<BeanDefinition>>();
  /** A contract has to be tried on every definition, but there are few of them, and each is tried once. */
  private readonly byContract = new Map<Class, Set<BeanDefinition>>();
  private readonly positions: ReadonlyMap<BeanDefinition, number>;

  constructor(private readonly definitions: readonly BeanDefinition[]) {
    this.positions = new Map(definitions.map((definition, position) => [definition, position]));
    for (const definition of definitions) this.update(definition);
  }

  /** In order of registration. */
  find(type: Class): BeanDefinition[] {
    const found =
      this.byContract.get(type) ?? (isOfType(HAS_EVERY_METHOD, type) ? this.scan(type) : this.byClass.get(type));
    return [...(found ?? [])]
      .filter((definition) => definition.matches(type))
      .sort((a, b) => this.positions.get(a)! - this.positions.get(b)!);
  }

  /** Call it when a definition's value is known, as that can be of more types than were declared. */
  update(definition: BeanDefinition): void {
    if (!this.positions.has(definition)) return;
    for (const type of [definition.type ?? Object, ...definition.types].flatMap(lineageOf)) {
      this.byClass.set(type, (this.byClass.get(type) ?? new Set<BeanDefinition>()).add(definition));
    }
    for (const [contract, found] of this.byContract) if (definition.matches(contract)) found.add(definition);
  }

  private scan(contract: Class): Set<BeanDefinition> {
    const found = new Set(this.definitions.filter((definition) => definition.matches(contract)));
    this.byContract.set(contract, found);
    return found;
  }
}
