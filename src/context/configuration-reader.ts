import { findAnnotations, ownAnnotations } from '../core/annotation';
import { type Class, lineageOf } from '../core/classes';
import type { Logger } from '../core/logger';
import { toArray } from '../core/records';
import { defineBeanMethods, defineComponent, explicitNameOf } from './annotated-definitions';
import { ComponentScan, Import } from './annotations';
import type { BeanDefinition } from './bean-definition';
import type { BeanRegistry } from './bean-registry';
import { classesFrom, classFrom } from './class-references';
import { ComponentScanner, type ScanRequest } from './component-scanner';
import { originOf } from './declarations';
import { anyOf } from './type-filters';

/** Follows `@ComponentScan` and `@Import` from some classes, and lists the beans that they declare in Spring's order. */
export class ConfigurationReader {
  private readonly scanner = new ComponentScanner();
  private readonly registered = new Set<Class>();
  private readonly scanned = new Set<Class>();
  private readonly imports = new Map<Class, Class[]>();
  /** Each class after those that it scans and imports. */
  private readonly visited: Class[] = [];

  constructor(
    private readonly logger: Logger,
    private readonly parent: BeanRegistry | undefined,
  ) {}

  async read(classes: readonly Class[], scans: readonly ScanRequest[]): Promise<BeanDefinition[]> {
    for (const type of classes) this.registered.add(type);
    for (const request of scans) await this.scan(request);
    for (const type of classes) await this.visit(type);
    this.warnOfCopies();
    return this.define();
  }

  private warnOfCopies(): void {
    const copies = [...this.scanned].filter((type) => this.parent?.componentOf(type));
    if (copies.length === 0) return;
    this.logger.warn(
      {},
      `The component scan creates a second copy of what a parent context has: ` +
        `${copies.map(({ name }) => name).join(', ')}. Scan separate folders, or give @ComponentScan excludeFilters.`,
    );
  }

  private async scan(request: ScanRequest): Promise<void> {
    const found = (await this.scanner.scan(request)).filter(
      (type) => !this.scanned.has(type) && !request.excludes?.(type),
    );
    for (const type of found) this.scanned.add(type);
    for (const type of found) await this.visit(type);
  }

  private async visit(type: Class): Promise<void> {
    if (this.imports.has(type)) return;
    const imported = importsOf(type);
    this.imports.set(type, imported);
    for (const request of scansOf(type)) await this.scan(request);
    for (const other of imported) await this.visit(other);
    this.visited.push(type);
  }

  private define(): BeanDefinition[] {
    const bases = this.scannedBaseClasses();
    const listed = [...new Set([...this.registered, ...this.scanned])].filter((type) => !bases.has(type));
    const components = new Map(listed.map((type) => [type, defineComponent(type)]));
    const definitions = [...components.values()];
    const freelyNamed: BeanDefinition[] = [];
    const products = new Map<string, { declarer: Class; index: number }>();
    for (const type of this.visited.filter((each) => !bases.has(each))) {
      const component = components.get(type) ?? defineComponent(type);
      if (!components.has(type)) definitions.push(component);
      if (!components.has(type) && explicitNameOf(type) === undefined) freelyNamed.push(component);
      for (const product of defineBeanMethods(type, component)) {
        const earlier = products.get(product.name);
        const overrides = earlier && earlier.declarer !== type && this.importedBy(type).has(earlier.declarer);
        const index = overrides ? earlier.index : definitions.length;
        definitions[index] = product;
        products.set(product.name, { declarer: type, index });
      }
    }
    giveUniqueNames(freelyNamed, definitions);
    return definitions;
  }

  /** `abstract` leaves no trace at run time, so a scanned class that another bean extends is taken to be abstract. */
  private scannedBaseClasses(): Set<Class> {
    const wanted = new Set([...this.registered, ...[...this.imports.values()].flat()]);
    const bases = new Set<Class>();
    for (const type of this.visited) {
      for (const base of lineageOf(type).slice(1)) {
        if (!this.scanned.has(base) || wanted.has(base) || bases.has(base) || explicitNameOf(base)) continue;
        bases.add(base);
        this.logger.warn(
          {},
          `The component scan left out ${base.name}, because ${type.name} extends it. If it is abstract, remove its ` +
            `component annotation. If it is a bean too, give it a name there or @Import it.`,
        );
      }
    }
    return bases;
  }

  private importedBy(type: Class): Set<Class> {
    const all = new Set(this.imports.get(type));
    for (const imported of all) for (const next of this.imports.get(imported) ?? []) all.add(next);
    return all;
  }
}

function importsOf(type: Class): Class[] {
  const site = `@Import on ${type.name}`;
  return findAnnotations(Import, type).flatMap(({ value }) =>
    value === undefined ? classFrom(value, site) : classesFrom(value, site),
  );
}

function scansOf(type: Class): ScanRequest[] {
  return lineageOf(type).flatMap((link) =>
    ownAnnotations(ComponentScan, link).flatMap(({ basePackages = '.', excludeFilters }) => {
      const source = `@ComponentScan on ${link.name}`;
      const excludes = anyOf(toArray(excludeFilters), source);
      return toArray(basePackages).map((folder) => ({ folder, origin: originOf(link)!, source, excludes }));
    }),
  );
}

/** Spring names an imported class after its package too, so that it clashes with nothing. A number does that here. */
function giveUniqueNames(freelyNamed: readonly BeanDefinition[], all: readonly BeanDefinition[]): void {
  const free = new Set(freelyNamed);
  const taken = new Set(all.filter((each) => !free.has(each)).flatMap((each) => [each.name, ...each.aliases]));
  const counts = new Map<string, number>();
  for (const definition of freelyNamed) {
    const { name } = definition;
    const count = (counts.get(name) ?? Number(taken.has(name))) + 1;
    counts.set(name, count);
    if (count > 1) definition.name = `${name}#${count}`;
  }
}
