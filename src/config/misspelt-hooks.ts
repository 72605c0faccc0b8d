import { Configuration } from '../context/annotations';
import type { ApplicationContext } from '../context/application-context';
import { annotatedMembersOf, findAnnotation } from '../core/annotation';
import { methodNamesOf } from '../core/classes';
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
    const annotated = annotatedMembersOf(type);
    // An annotated method, such as `@Bean jwtValidator()`, has a purpose of its own, and so has a setter.
    const meantBy = (name: string): string | undefined =>
      annotated.includes(name) || name.startsWith('set')
        ? undefined
        : HOOKS.find((hook) => !names.includes(hook) && isWithinEdits(name, hook, 2));
    // A service with an `addFormatter` among its other methods was never meant to be a configurer.
    if (!isLikely && !names.every(meantBy) && !HOOKS.some((hook) => names.includes(hook))) continue;
    const owner = type === Object ? beanName : type.name;
    for (const name of names.filter(meantBy)) {
      const message = `${owner}.${name} is no WebMvcConfigurer hook, and is never called. Did you mean ${meantBy(name)}?`;
      context.getLogger().warn({}, message);
    }
  }
}

/** Getters are not run. */
function functionsOf(bean: unknown): string[] {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(bean ?? {}));
  return properties.filter(([, { value }]) => typeof value === 'function').map(([name]) => name);
}
