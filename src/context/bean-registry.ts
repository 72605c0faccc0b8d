import { type Class, classOf, lineageOf } from '../core/classes';
import { MultiValueMap } from '../core/multi-value-map';
import type { BeanDefinition } from './bean-definition';
import { ambiguousBean, duplicateName, missingBean } from './bean-errors';
import type { InjectionPoint } from './injection-point';
import { MessageSource } from './message-source';
import type { TsyringeContainer } from './tsyringe-container';
import { TypeIndex } from './type-index';

/** The bean that a context takes its messages from. */
export const MESSAGE_SOURCE_BEAN_NAME = 'messageSource';

/** A context's definitions, and the rules for which of them an injection point gets. It creates nothing. */
export class BeanRegistry {
  private readonly byName = new Map<string, BeanDefinition>();
  private readonly byQualifier = new MultiValueMap<string, BeanDefinition>();
  private readonly byType: TypeIndex;

  constructor(
    readonly definitions: readonly BeanDefinition[],
    /** What can be injected without being a bean, such as the context itself. */
    private readonly resolvables: ReadonlyMap<Class, BeanDefinition>,
    private readonly container: TsyringeContainer,
    private readonly parent: BeanRegistry | undefined,
  ) {
    this.byType = new TypeIndex(definitions);
    for (const definition of definitions) {
      const names = [definition.name, ...definition.aliases];
      container.add(definition);
      for (const name of names) this.addName(name, definition);
      for (const label of new Set([...names, ...definition.qualifiers])) this.byQualifier.add(label, definition);
      for (const type of definition.types.flatMap(lineageOf)) container.expose(type);
    }
    for (const [type, definition] of resolvables) {
      container.add(definition);
      container.expose(type);
    }
    container.shadowGlobalRegistrations();
  }

  local(name: string): BeanDefinition | undefined {
    return this.byName.get(name);
  }

  named(name: string): BeanDefinition | undefined {
    return this.byName.get(name) ?? this.parent?.named(name);
  }

  /** Whether this context is the one that creates the bean. */
  owns(definition: BeanDefinition): boolean {
    return this.container.has(definition);
  }

  componentOf(type: Class): BeanDefinition | undefined {
    return this.localOfType(type).find((each) => each.types[0] === type) ?? this.parent?.componentOf(type);
  }

  localOfType(type: Class): readonly BeanDefinition[] {
    return this.byType.find(type);
  }

  /** Notes a definition's value, which may be of more types than were declared. */
  learn(definition: BeanDefinition, value: unknown): void {
    definition.sample = { value };
    if (definition.isAdopted) return;
    this.byType.update(definition);
    for (const type of lineageOf(classOf(value))) this.container.expose(type);
  }

  /** The definitions to inject at a point of `holder`. Throws if it needs one, and there is none or no best one. */
  select(point: InjectionPoint, holder?: BeanDefinition): BeanDefinition[] {
    const candidates = this.candidates(point, holder);
    if (candidates.length === 0 && isRequired(point)) {
      const untyped = this.definitions.filter((each) => each.isOfUnknownType && each !== holder);
      throw missingBean(point, untyped);
    }
    if (candidates.length > 1 && !point.isList) throw ambiguousBean(point, candidates);
    return candidates;
  }

  /** As `select`, but a tie or a gap is left for the caller to see. */
  candidates(point: InjectionPoint, holder?: BeanDefinition): BeanDefinition[] {
    const token = point.qualifier ?? point.type;
    if (token === undefined) return [];
    const isOther = (each: BeanDefinition): boolean => each !== holder && !(holder && each.owner === holder);
    if (point.isList) {
      return [...new Set([...this.tiers(point).flat(), ...this.container.definitionsFor(token)])].filter(isOther);
    }
    const builtIn = this.builtIn(point, holder);
    if (builtIn) return [builtIn];
    const tiers = this.tiers(point);
    const nearest =
      tiers.map((tier) => tier.filter(isOther)).find((tier) => tier.length > 0) ??
      tiers[0]!.filter((each) => each !== holder);
    return nearest.length > 0 ? best(nearest, point) : this.container.definitionsFor(token).slice(-1);
  }

  /** The matching definitions of this context, then of each ancestor. A name hides the same name further up. */
  private tiers(point: InjectionPoint): (readonly BeanDefinition[])[] {
    const above = this.parent?.tiers(point) ?? [];
    return [this.localMatches(point), ...above.map((tier) => tier.filter((each) => !this.byName.has(each.name)))];
  }

  private localMatches({ type, qualifier }: InjectionPoint): readonly BeanDefinition[] {
    if (qualifier === undefined) return this.localOfType(type!);
    const labelled = this.byQualifier.get(qualifier as string) ?? [];
    return labelled.filter((each) => !type || each.isOfUnknownType || each.matches(type));
  }

  private builtIn({ type, qualifier }: InjectionPoint, holder: BeanDefinition | undefined): BeanDefinition | undefined {
    if (!type || qualifier !== undefined) return undefined;
    const messageSource = type === MessageSource ? this.local(MESSAGE_SOURCE_BEAN_NAME) : undefined;
    if (messageSource && messageSource !== holder) return messageSource;
    const inherited = this.parent?.builtIn({ site: '', type }, holder);
    return inherited?.name === MESSAGE_SOURCE_BEAN_NAME ? inherited : (this.resolvables.get(type) ?? inherited);
  }

  private addName(name: string, definition: BeanDefinition): void {
    const other = this.byName.get(name);
    if (other && other !== definition) throw duplicateName(name, other, definition);
    this.byName.set(name, definition);
    this.container.expose(name);
  }
}

/** A list of a type may be empty. A list under a name may not, since a mistyped name would go unnoticed. */
export function isRequired(point: InjectionPoint): boolean {
  return !point.isOptional && !(point.isList && point.qualifier === undefined);
}

/** Narrows beans down to the primary ones, or else to the one that is named like the field or the qualifier. */
export function best(candidates: readonly BeanDefinition[], point: InjectionPoint): BeanDefinition[] {
  const primary = candidates.filter((each) => each.isPrimary);
  if (primary.length > 0) return primary;
  const named = candidates.find((each) => each.isNamed(point.qualifier ?? point.fieldName));
  return named ? [named] : [...candidates];
}
