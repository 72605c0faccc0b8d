import { Configuration } from '../context/annotations';
import type { ApplicationContext } from '../context/application-context';
import { annotatedMembersOf, findAnnotation } from '../core/annotation';
import { type Class, methodNamesOf } from '../core/classes';
import { isSubtype } from '../core/contract';
import { isWithinEdits } from '../core/spelling';
import { HOOKS, WebMvcConfigurer } from './web-mvc-configurer';

/** Every hook is optional, so the compiler says nothing of `addInterceptor`, and it would silently never run. */
export function warnOfMisspeltHooks(context: ApplicationContext): void {
  for (const beanName of context.getBeanDefinitionNames()) {
    const type = context.getType(beanName);
    if (!type) continue;
    const isLikely = isSubtype(type, WebMvcConfigurer) || findAnnotation(Configuration, type) !== undefined;
    const hasOwnMethods = (isLikely || type === Object) && context.isSingleton(beanName);
    const names = [...methodNamesOf(type), ...(hasOwnMethods ? functionsOf(context.getBean(beanName)) : [])];
    const slips = slipsAmong(names, type);
    // A service with an `addFormatter` among its other methods was never meant to be a configurer.
    if (!isLikely && slips.length < names.length && !HOOKS.some((hook) => names.includes(hook))) continue;
    const owner = type === Object ? beanName : type.name;
    for (const { name, hook } of slips) {
      const message = `${owner}.${name} is no WebMvcConfigurer hook, and is never called. Did you mean ${hook}?`;
      context.getLogger().warn({}, message);
    }
  }
}

/** An annotated method, such as `@Bean jwtValidator()`, has a purpose of its own, and so has a setter. */
function slipsAmong(names: readonly string[], type: Class): { name: string; hook: string }[] {
  const missing = HOOKS.filter((hook) => !names.includes(hook));
  return names.flatMap((name) => {
    const hook = missing.find((each) => isWithinEdits(name, each, 2));
    return hook && !name.startsWith('set') && !annotatedMembersOf(type).includes(name) ? [{ name, hook }] : [];
  });
}

/** Getters are not run. */
function functionsOf(bean: unknown): string[] {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(bean ?? {}));
  return properties.filter(([, { value }]) => typeof value === 'function').map(([name]) => name);
}
