import { compareText } from '../core/text';
import type { JsonSchema } from './model';

/** A named schema. It stands as the value of a `$ref`, and gets its name once all are known. */
export class Component {
  schema: JsonSchema = {};
  name = '';

  constructor(
    /** The class, or whatever else it is a variant of. */
    readonly owner: unknown,
    readonly ownName: string,
    /** Tells it from the owner's other variants, if they differ: `Input`, or the names of validation groups. */
    readonly variant: string,
    /** Tells it from other owners of the same name: the first controller to use it. */
    readonly user: string,
  ) {}

  toJSON(): string {
    return `#/components/schemas/${this.name}`;
  }
}

/** A document's named schemas. */
export class Components {
  /** The controller that is being described. */
  user = '';
  private readonly all: Component[] = [];

  /** Its schema is filled in afterwards, so that it can refer to itself. */
  add(owner: unknown, name: string, variant: string): Component {
    const component = new Component(owner, name, variant, this.user);
    this.all.push(component);
    return component;
  }

  /** Names every component, with as short a name as tells it from the others. */
  finish(): Record<string, JsonSchema> {
    const sets = this.alike();
    const taken = new Set<string>();
    const named = sets.map((set): [string, JsonSchema] => {
      const { owner, ownName, variant, schema } = set.toSorted((a, b) => compareText(a.variant, b.variant))[0]!;
      const namesakes = sets.map(([first]) => first!).filter((other) => other.ownName === ownName);
      const variants = namesakes.filter((other) => other.owner === owner);
      const prefix = variants.length < namesakes.length ? variants[0]!.user : '';
      const name = claimName(asComponentName(prefix + ownName + (variants.length > 1 ? variant : '')), taken);
      for (const component of set) component.name = name;
      return [name, schema];
    });
    return Object.fromEntries(named.sort(([a], [b]) => compareText(a, b)));
  }

  /** Groups the variants that say the same. Each round splits those that refer to groups which the last round split. */
  private alike(): Component[][] {
    let sets = groupBy(this.all, ({ owner }) => owner);
    for (let count = 0; count < sets.length;) {
      count = sets.length;
      sets.forEach((set, index) => set.forEach((component) => (component.name = String(index))));
      sets = groupBy(this.all, ({ name, schema }) => name + JSON.stringify(schema));
    }
    return sets;
  }
}

/** Groups in order of first appearance. Node 20 has no `Map.groupBy`. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

/** The name, with a number if it is taken. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}

/** OpenAPI allows only these characters. */
function asComponentName(name: string): string {
  return (
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w.-]/gu, '_') || 'Anonymous'
  );
}
