import { type Class, classOf, isClass } from '../core/classes';
import { toArray } from '../core/records';
import { CLOSING_METHODS, defineComponent } from './annotated-definitions';
import { BeanDefinition } from './bean-definition';
import { ambiguousBean, NoSuchBeanDefinitionException } from './bean-errors';
import { best } from './bean-registry';
import { PROTOTYPE, SINGLETON } from './bean-scope';
import { informativeType } from './class-references';
import { isKnownToTsyringe } from './tsyringe-container';

/** What annotations would say of a bean that is registered in code. */
export interface BeanOptions {
  /** A class to find the bean by, beside that of its value. */
  type?: Class;
  scope?: string;
  primary?: boolean;
  lazy?: boolean;
}

/** The definition for a class, a factory or a finished object. */
export function defineBean(name: string, bean: unknown, options: BeanOptions, context: unknown): BeanDefinition {
  const source = `registerBean('${name}')`;
  const isFactory = typeof bean === 'function';
  const base: Pick<BeanDefinition, 'create'> & Partial<BeanDefinition> = isEsClass(bean)
    ? defineComponent(bean)
    : {
        create: () => (isFactory ? (bean as (context: unknown) => unknown)(context) : bean),
        types: isFactory ? [] : toArray(informativeType(classOf(bean))),
        inferredDestroyMethods: isFactory ? CLOSING_METHODS : [],
      };
  return new BeanDefinition({
    ...base,
    name,
    source,
    types: [...(base.types ?? []), ...toArray(options.type)],
    scope: options.scope ?? base.scope ?? SINGLETON,
    isPrimary: options.primary ?? base.isPrimary ?? false,
    isLazy: options.lazy ?? base.isLazy ?? false,
  });
}

/** The definition for something that can be injected without being a bean. */
export function defineResolvable(type: Class, create: () => unknown): BeanDefinition {
  const { name } = type;
  return new BeanDefinition({ name, source: name, types: [type], create, scope: PROTOTYPE, isManaged: false });
}

/** Has a bean's definition yield a stand-in, as it is, under the same names and types. */
export function replaceDefinition(definitions: BeanDefinition[], target: string | Class, standIn: unknown): void {
  const isName = typeof target === 'string';
  const point = { site: 'replaceBean()', type: isName ? undefined : target };
  const matching = definitions.filter((each) => (isName ? each.isNamed(target) : each.matches(target)));
  const [original, ...rivals] = best(matching, point);
  if (rivals.length > 0) throw ambiguousBean(point, matching);
  const recipe: Partial<BeanDefinition> & Pick<BeanDefinition, 'create'> = {
    create: () => standIn,
    scope: SINGLETON,
    isLazy: false,
    isManaged: false,
    isAsync: original?.isAsync ?? false,
    owner: undefined,
    parameters: [],
    dependsOn: [],
  };
  const name = isName ? target : target.name;
  if (original) {
    Object.assign(original, recipe);
  } else if (isKnownToTsyringe(target)) {
    definitions.push(new BeanDefinition({ ...recipe, name, source: point.site, types: toArray(point.type) }));
  } else {
    throw new NoSuchBeanDefinitionException(
      `replaceBean() found no bean declared as ${name} in this context. Replace a bean whose @Bean method declares ` +
        `no class by its name, or add a new one with registerBean().`,
    );
  }
}

function isEsClass(value: unknown): value is Class {
  return isClass(value) && Function.prototype.toString.call(value).startsWith('class');
}
