import 'reflect-metadata';
import { types as nodeTypes } from 'node:util';
import { findAnnotation, findAnnotations, findNearestAnnotations, membersWith } from '../core/annotation';
import { type Class, decapitalize, lineageOf } from '../core/classes';
import { Order } from '../core/order';
import { toArray } from '../core/records';
import { annotationReader } from './annotation-reader';
import { Bean, Component, DependsOn, Lazy, Primary, Qualifier, Scope } from './annotations';
import { BeanDefinition } from './bean-definition';
import { SINGLETON } from './bean-scope';
import { classesFrom, informativeType } from './class-references';
import { constructorPoints, methodPoints } from './injection-point';

type Method = (...args: unknown[]) => unknown;

/** What destroys the result of a factory that names no `destroyMethod`. */
export const CLOSING_METHODS: readonly string[] = ['close', 'shutdown'];

/** The definition of a bean that is an instance of the class. */
export function defineComponent(type: Class, overrides: Partial<BeanDefinition> = {}): BeanDefinition {
  const exposed = findAnnotations(Component, type).flatMap((use) =>
    classesFrom(use.type, `@Component on ${type.name}`),
  );
  const source = `class ${type.name}`;
  return new BeanDefinition({
    ...commonAttributes(source, type),
    name: explicitNameOf(type) ?? (decapitalize(type.name) || 'anonymous'),
    source,
    types: [type, ...exposed],
    parameters: constructorPoints(type),
    create: (args) => Reflect.construct(type, args) as unknown,
    inferredDestroyMethods: ['dispose'],
    ...overrides,
  });
}

/** The definitions of a class's `@Bean` methods: its own, then those that it inherits. */
export function defineBeanMethods(type: Class, owner: BeanDefinition): BeanDefinition[] {
  const members = membersWith(Bean, type);
  const depthOf = (member: string): number =>
    lineageOf(type).findIndex((link) => Object.hasOwn(link.prototype as object, member) || Object.hasOwn(link, member));
  return members.sort((a, b) => depthOf(a) - depthOf(b)).map((member) => defineBeanMethod(type, member, owner));
}

/** The name on the nearest class that is a component: a subclass that is one itself does not take its base's name. */
export function explicitNameOf(type: Class): string | undefined {
  return findNearestAnnotations(Component, type).find((use) => use.value)?.value;
}

function defineBeanMethod(type: Class, member: string, owner: BeanDefinition): BeanDefinition {
  const attributes = findAnnotation(Bean, type, member)!;
  const isStatic = !(member in type.prototype);
  const holder = (isStatic ? type : type.prototype) as Record<string, Method>;
  const method = holder[member]!;
  const source = `${type.name}.${member}()`;
  const returnType: unknown = Reflect.getMetadata('design:returntype', holder, member);
  const [name = member, ...aliases] = toArray(attributes.name);
  if (!isStatic) owner.beanMethods.set(member, name);
  return new BeanDefinition({
    ...commonAttributes(source, type, member),
    name,
    aliases,
    source,
    types: [...toArray(informativeType(returnType)), ...classesFrom(attributes.type, `@Bean on ${source}`)],
    order: findAnnotation(Order, type, member)?.value,
    owner: isStatic ? undefined : owner,
    parameters: methodPoints(type, member),
    create: (args, instance) => method.apply(isStatic ? type : instance, args),
    isAsync: returnType === Promise || nodeTypes.isAsyncFunction(method),
    initMethod: attributes.initMethod,
    destroyMethod: attributes.destroyMethod,
    inferredDestroyMethods: attributes.destroyMethod === undefined ? CLOSING_METHODS : [],
  });
}

function commonAttributes(source: string, type: Class, member?: string): Partial<BeanDefinition> {
  const written = annotationReader([{ type, member }]);
  const lazy = written(Lazy)[0] ?? (member === undefined ? undefined : findAnnotation(Lazy, type));
  const dependsOn = written(DependsOn).flatMap((use) => toArray(use.value));
  return {
    scope: written(Scope)[0]?.scopeName ?? SINGLETON,
    isLazy: lazy !== undefined && lazy.value !== false,
    isPrimary: written(Primary).length > 0,
    qualifiers: written(Qualifier).flatMap((use) => use.value ?? []),
    dependsOn: dependsOn.map((qualifier) => ({ site: `@DependsOn on ${source}`, qualifier })),
  };
}
