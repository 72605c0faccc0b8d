import { types as nodeTypes } from 'node:util';
import type { BeanDefinition } from './bean-definition';
import { dependencyCycle, notSynchronous } from './bean-errors';
import { type BeanFactory, type FactoryHost, needsProxy, sortBeans } from './bean-factory';
import { initMethodsOf } from './bean-lifecycle';
import type { BeanRegistry } from './bean-registry';
import { SINGLETON } from './bean-scope';
import { BeanPostProcessor } from './lifecycle';
import { checkInjections, discoverTypes } from './type-discovery';

/** Creates a context's singletons, and checks that its other beans could be created. */
export async function startBeans(factory: BeanFactory, host: FactoryHost): Promise<void> {
  const { registry, lifecycle } = factory;
  const scoped = registry.definitions.filter((definition) => definition.hasCustomScope);
  for (const scope of new Set(scoped.map((definition) => host.scopeOf(definition)))) scope.activate?.();

  const declaredProcessors = registry.localOfType(BeanPostProcessor);
  // A post-processor that takes nothing is made first, to see every bean. Others may need beans of unknown type.
  const independent = declaredProcessors.filter((each) => isIndependent(each));
  await usePostProcessors(factory, independent);
  await discoverTypes(factory);
  await usePostProcessors(factory, registry.localOfType(BeanPostProcessor));

  for (const definition of registry.definitions) if (definition.isEager) await factory.resolve(definition);
  checkInjections(factory, host.getLogger());
  checkDeferredBeans(registry);
  await lifecycle.finishRefresh();
}

function isIndependent({ parameters, dependsOn, memberPoints, owner }: BeanDefinition): boolean {
  return parameters.length + dependsOn.length + memberPoints.length === 0 && (!owner || isIndependent(owner));
}

async function usePostProcessors(factory: BeanFactory, definitions: readonly BeanDefinition[]): Promise<void> {
  const processors: unknown[] = [];
  for (const definition of definitions) processors.push(await factory.resolve(definition));
  factory.lifecycle.postProcessors = sortBeans(definitions, processors) as BeanPostProcessor[];
}

/** Lazy, prototype and scoped beans are made on demand, but their mistakes can be seen now. */
function checkDeferredBeans(registry: BeanRegistry): void {
  const checked = new Set<BeanDefinition>();
  const check = (definition: BeanDefinition, path: readonly BeanDefinition[]): void => {
    if (path.includes(definition)) throw dependencyCycle([...path.slice(path.indexOf(definition)), definition]);
    if (checked.has(definition) || definition.sample || !registry.owns(definition)) return;
    checked.add(definition);
    const isOnDemand = [...path, definition].some((each) => each.hasCustomScope);
    if (isOnDemand && isPlainlyAsync(definition)) throw notSynchronous(definition);
    const { dependsOn, parameters, memberPoints } = definition;
    for (const point of [...dependsOn, ...parameters, ...memberPoints]) {
      const mayLoop = definition.scope === SINGLETON && memberPoints.includes(point);
      for (const each of registry.select(point, definition)) {
        check(each, mayLoop || needsProxy(point, each, definition) ? [] : [...path, definition]);
      }
    }
  };
  for (const definition of registry.definitions) check(definition, []);
}

function isPlainlyAsync(definition: BeanDefinition): boolean {
  const blank = Object.create((definition.type ?? Object).prototype as object) as Record<string, unknown>;
  return definition.isAsync || initMethodsOf(blank).some((name) => nodeTypes.isAsyncFunction(blank[name]));
}
