import { WebMvcError } from '../core/errors';
import type { Logger } from '../core/logger';
import type { BeanDefinition } from './bean-definition';
import { type BeanFactory, needsProxy } from './bean-factory';
import { type BeanRegistry, isRequired } from './bean-registry';
import type { InjectionPoint } from './injection-point';

/** How likely it is that a bean would be injected differently if every type were known. */
enum Doubt {
  None,
  /** Each point has its bean, though another could turn up. */
  Rival,
  EmptyOptional,
  OwnList,
  /** A dependency takes a list. A configuration that collects beans is created last, for all its `@Bean` methods. */
  DependencyList,
  Unsatisfied,
}

/**
 * Creates the beans whose type only their value can tell, before any bean that might want them. Nothing is created on
 * speculation in the middle of another bean, so no false cycle can arise.
 */
export async function discoverTypes(factory: BeanFactory): Promise<void> {
  for (let next = nextToCreate(factory.registry); next.length > 0; next = nextToCreate(factory.registry)) {
    for (const definition of next) factory.registry.learn(definition, await factory.resolve(definition));
  }
}

/** Makes sure that no bean's type came to light after a point that should have got it was injected. */
export function checkInjections({ injections, registry }: BeanFactory, logger: Logger): void {
  for (const { point, holder, selected } of injections.splice(0)) {
    const given = new Set(selected);
    for (const late of registry.candidates(point, holder).filter((each) => !given.has(each))) {
      const type = point.type?.name;
      const message =
        `The bean ${late.toString()} turned out to be a ${type} after ${point.site} had been injected without it. ` +
        `Add { type: ${type} } to its annotation.`;
      if (late.types.length === 0) {
        registry.select(point, holder);
        throw new WebMvcError('WEBMVC_BEAN_TYPE_KNOWN_TOO_LATE', message);
      }
      if (point.isList) logger.warn({}, message);
    }
  }
}

function nextToCreate(registry: BeanRegistry): BeanDefinition[] {
  const unknown = registry.definitions.filter((each) => each.isOfUnknownType && !each.hasCustomScope);
  if (unknown.length === 0) return [];
  const doubtOf = doubtsIn(registry);
  const leastDoubtful = (definitions: BeanDefinition[]): BeanDefinition[] => {
    const least = definitions.reduce((doubt, each) => Math.min(doubt, doubtOf(each)), Doubt.Unsatisfied);
    const tied = definitions.filter((each) => doubtOf(each) === least);
    tied.sort((a, b) => Number(b.isPrimary) - Number(a.isPrimary));
    return least <= Doubt.Rival ? tied : tied.slice(0, 1);
  };
  const eager = leastDoubtful(unknown.filter((each) => each.isEager));
  if (eager.some((each) => doubtOf(each) < Doubt.Unsatisfied)) return eager;
  // A lazy bean or a prototype is made to learn its type only if the start would fail otherwise.
  const isStuck = registry.definitions.some((each) => doubtOf(each) === Doubt.Unsatisfied);
  const [deferred] = isStuck ? leastDoubtful(unknown.filter((each) => !each.isEager)) : [];
  return deferred && doubtOf(deferred) < Doubt.Unsatisfied ? [deferred] : eager;
}

function doubtsIn(registry: BeanRegistry): (definition: BeanDefinition) => Doubt {
  const known = new Map<BeanDefinition, Doubt>();

  const inherited = (dependency: BeanDefinition): Doubt => {
    const doubt = doubtOf(dependency);
    return doubt === Doubt.OwnList ? Doubt.DependencyList : doubt;
  };

  const atPoint = (point: InjectionPoint, holder: BeanDefinition): Doubt => {
    const found = registry.candidates(point, holder);
    if (found.length === 0 ? isRequired(point) : found.length > 1 && !point.isList) return Doubt.Unsatisfied;
    const direct = found.filter((each) => !needsProxy(point, each, holder));
    return direct.reduce((doubt, each) => Math.max(doubt, inherited(each)), ownDoubt(point, found.length));
  };

  const doubtOf = (definition: BeanDefinition): Doubt => {
    if (definition.sample || !registry.owns(definition)) return Doubt.None;
    if (!known.has(definition)) {
      // A cycle ends here, and is reported when the bean is created.
      known.set(definition, Doubt.None);
      const points = [...definition.dependsOn, ...definition.parameters, ...definition.memberPoints];
      const ofOwner = definition.owner ? inherited(definition.owner) : Doubt.None;
      known.set(definition, Math.max(ofOwner, ...points.map((point) => atPoint(point, definition))));
    }
    return known.get(definition)!;
  };

  return doubtOf;
}

function ownDoubt({ type, qualifier, isList }: InjectionPoint, found: number): Doubt {
  if (!type || qualifier !== undefined) return Doubt.None;
  if (isList) return Doubt.OwnList;
  return found === 0 ? Doubt.EmptyOptional : Doubt.Rival;
}
