import { Configuration } from '../context/annotations';
import type { ApplicationContext } from '../context/application-context';
import { findAnnotation } from '../core/annotation';
import { methodNamesOf } from '../core/classes';
import { isSubtype } from '../core/contract';
import { HOOKS, WebMvcConfigurer } from './web-mvc-configurer';

/** Every hook is optional, so the compiler says nothing of `addInterceptor`, and it would silently never run. */
export function warnOfMisspeltHooks(context: ApplicationContext): void {
  for (const beanName of context.getBeanDefinitionNames()) {
    const type = context.getType(beanName);
    if (!type || !(isSubtype(type, WebMvcConfigurer) || findAnnotation(Configuration, type))) continue;
    const names = methodNamesOf(type);
    for (const name of names) {
      const hook = HOOKS.find((each) => !names.includes(each) && isWithinEdits(name, each, 2));
      if (hook)
        context
          .getLogger()
          .warn({}, `${type.name}.${name} is no WebMvcConfigurer hook, and is never called. Did you mean ${hook}?`);
    }
  }
}

function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  if (a === '' || b === '') return true;
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), edits);
  const changes = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
  ] as const;
  return edits > 0 && changes.some(([x, y]) => isWithinEdits(x, y, edits - 1));
}
