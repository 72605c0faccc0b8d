import 'reflect-metadata';
import type { InjectionToken } from 'tsyringe';
import { annotatedParameterCount, type AnnotationSite, findAnnotation, membersWith } from '../core/annotation';
import { type Class, lineageOf } from '../core/classes';
import { emittedFieldType } from '../core/emitted-types';
import { WebMvcError } from '../core/errors';
import { annotationReader } from './annotation-reader';
import { Autowired, Bean, Lazy, Qualifier } from './annotations';
import { classFrom, dereference, informativeType } from './class-references';

/** A place that needs a bean, or a list of beans. With neither a type nor a qualifier, it is left to its default. */
export interface InjectionPoint {
  /** As errors name it: `OrderService, constructor parameter 1`. */
  readonly site: string;
  readonly type?: Class | undefined;
  /** A bean's name or label, or a token registered with tsyringe. */
  readonly qualifier?: string | symbol | undefined;
  readonly isList?: boolean;
  readonly isOptional?: boolean;
  readonly isLazy?: boolean;
  /** Settles a tie between beans, as in Spring. */
  readonly fieldName?: string;
  readonly transform?: { readonly token: InjectionToken; readonly args: readonly unknown[] } | undefined;
}

/** An `@Autowired` field or method. */
interface InjectedMember {
  readonly name: string;
  readonly isMethod: boolean;
  readonly points: readonly InjectionPoint[];
  /** The points without which the member is left alone. */
  readonly needs: readonly InjectionPoint[];
}

/** What tsyringe's `@inject` and its kin leave on a class, for each parameter. */
interface TsyringeParameter {
  token: unknown;
  multiple?: boolean;
  isOptional?: boolean;
  transform?: InjectionToken;
  transformArgs?: unknown[];
}

const PARAMETER_TYPES = 'design:paramtypes';
const VALUE_TYPES: readonly unknown[] = [String, Number, Boolean, BigInt, Array];

const membersByClass = new WeakMap<Class, readonly InjectedMember[]>();

/** The parameters of a class's constructor, with what tsyringe's decorators say of them. */
export function constructorPoints(type: Class): InjectionPoint[] {
  const owner = constructorOwner(type);
  if (!owner) return [];
  const emitted = (Reflect.getOwnMetadata(PARAMETER_TYPES, owner) ?? []) as unknown[];
  const injected = tsyringeParameters(owner);
  const length = Math.max(emitted.length, owner.length, annotatedParameterCount(owner), injected.length);
  return Array.from({ length }, (_, index) => {
    const site = `${owner.name}, constructor parameter ${index + 1}`;
    const parameter = injected[index];
    if (!parameter) return pointAt(site, [{ type: owner, index }], emitted[index], index >= owner.length);
    const { token, multiple, isOptional = false, transform, transformArgs: args = [] } = parameter;
    const point = { ...tokenPoint(site, token), isList: multiple ?? false, isOptional };
    return { ...point, transform: transform ? { token: transform, args } : undefined };
  });
}

/** The parameters of a `@Bean` method, which may be static, or of an `@Autowired` one. */
export function methodPoints(type: Class, member: string): InjectionPoint[] {
  const holder = (member in type.prototype ? type.prototype : type) as Record<string, () => unknown>;
  const emitted = (Reflect.getMetadata(PARAMETER_TYPES, holder, member) ?? []) as unknown[];
  const withoutDefault = holder[member]!.length;
  const length = Math.max(emitted.length, withoutDefault, annotatedParameterCount(type, member));
  // What is written on a setter is about its parameters; on a @Bean method, it is about the bean.
  const onMethod = findAnnotation(Bean, type, member) ? [] : [{ type, member }];
  return Array.from({ length }, (_, index) => {
    const site = `${type.name}.${member}, parameter ${index + 1}`;
    return pointAt(site, [{ type, member, index }, ...onMethod], emitted[index], index >= withoutDefault);
  });
}

/** A class's injected fields, then its injected methods. */
export function injectedMembersOf(type: Class): readonly InjectedMember[] {
  let members = membersByClass.get(type);
  if (!members) {
    members = membersWith(Autowired, type)
      .filter((name) => !findAnnotation(Bean, type, name))
      .map((name) => injectedMember(type, name))
      .sort((a, b) => Number(a.isMethod) - Number(b.isMethod));
    membersByClass.set(type, members);
  }
  return members;
}

/** The point for one of tsyringe's tokens: a string, a symbol, a class or `delay(() => Class)`. */
export function tokenPoint(site: string, token: unknown): InjectionPoint {
  if (typeof token === 'string' || typeof token === 'symbol') return { site, qualifier: token };
  const delayed = typeof token === 'object' ? (token as { wrap?: unknown } | null)?.wrap : undefined;
  return { site, type: classFrom(delayed ?? token, site), isLazy: delayed !== undefined };
}

function injectedMember(type: Class, name: string): InjectedMember {
  const isMethod = lineageOf(type).some(
    (link) => typeof Object.getOwnPropertyDescriptor(link.prototype, name)?.value === 'function',
  );
  if (isMethod) {
    const points = methodPoints(type, name);
    const needs = points.filter((_, index) => findAnnotation(Autowired, type, name, index)?.required !== false);
    return { name, isMethod, points, needs: needs.filter((point) => point.type ?? point.qualifier) };
  }
  const point = pointAt(`${type.name}.${name}`, [{ type, member: name }], emittedFieldType(type, name), false);
  const points = [{ ...point, fieldName: name }];
  return { name, isMethod, points, needs: points };
}

function pointAt(site: string, sites: AnnotationSite[], emitted: unknown, hasDefault: boolean): InjectionPoint {
  const written = annotationReader(sites);
  const autowired = written(Autowired);
  const qualifier = written(Qualifier)[0]?.value;
  const token = dereference(autowired.find((use) => use.type)?.type);
  const isList = Array.isArray(token);
  const type = token === undefined ? informativeType(emitted) : classFrom(isList ? token[0] : token, site);
  if (token === undefined && qualifier === undefined && (!type || VALUE_TYPES.includes(type))) {
    if (hasDefault && autowired.length === 0) return { site, isOptional: true };
    if (!type || type === Array) throw unknownType(site, emitted);
  }
  const isOptional = autowired.find((use) => use.required !== undefined)?.required === false;
  return { site, type, qualifier, isList, isOptional, isLazy: written(Lazy).some((use) => use.value !== false) };
}

/** The class whose constructor takes the arguments: a class that declares none hands them to its base. */
function constructorOwner(type: Class): Class | undefined {
  for (const link of lineageOf(type)) {
    const isAnnotated = annotatedParameterCount(link) > 0 || tsyringeParameters(link).length > 0;
    if (isAnnotated || Reflect.hasOwnMetadata(PARAMETER_TYPES, link)) return link;
    const source = Function.prototype.toString.call(link);
    // Node's own bases, such as EventEmitter, are functions whose parameters are options.
    if (link !== type && !source.startsWith('class')) return undefined;
    if (link.length > 0 || /\bconstructor\s*\(\s*\)/.test(source)) return link;
  }
  return undefined;
}

function tsyringeParameters(type: Class): (TsyringeParameter | undefined)[] {
  return Object.assign([], Reflect.getOwnMetadata('injectionTokens', type) as object | undefined);
}

function unknownType(site: string, emitted: unknown): WebMvcError {
  const problem =
    emitted === Array
      ? 'is an array of unknown elements. Name them: @Autowired([TheClass]).'
      : `has no class at run time: it is an interface or a union, its file is in an import cycle, its class has no ` +
        `decorator, or the compiler emits no metadata (tsx, esbuild). Say what to inject: @Autowired(TheClass), ` +
        `@Autowired(() => TheClass) or @Qualifier('beanName').`;
  return new WebMvcError('WEBMVC_UNKNOWN_DEPENDENCY_TYPE', `${site} ${problem}`);
}
