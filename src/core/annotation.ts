import { type Class, lineageOf } from './classes';
import { WebMvcError } from './errors';
import { isPlainObject } from './records';

/** Where an annotation can be written. `parameter` covers methods and constructors. */
export type AnnotationTarget = 'class' | 'method' | 'field' | 'parameter';

interface Signatures {
  class: (type: Class) => void;
  method: (owner: object, name: string, descriptor: PropertyDescriptor) => void;
  field: (owner: object, name: string) => void;
  parameter: (owner: object, name: string | undefined, index: number) => void;
}

type Intersection<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void ? I : never;

/** A TypeScript decorator for the given targets. */
export type Decorator<T extends AnnotationTarget = AnnotationTarget> = Intersection<Signatures[T]>;

declare const attributeType: unique symbol;

/** An annotation as a key, to look up the attributes `A` that it was written with. */
export interface AnnotationType<A extends object = object> {
  readonly annotationName: string;
  readonly [attributeType]?: A;
}

/** A decorator that works bare, or called with its main value `V` or with its attributes `A`. */
export type Annotation<A extends object, T extends AnnotationTarget, V = never> = AnnotationType<A> &
  ((attributes?: V | ([keyof A] extends [never] ? never : A)) => Decorator<T>) &
  Decorator<T>;

/** A class; with `member`, one of its methods or fields; with `index`, a parameter of that method or the constructor. */
export interface AnnotationSite {
  readonly type: Class;
  readonly member?: string | undefined;
  readonly index?: number | undefined;
}

/** How an annotation reads its argument, and what else writing it does. */
export interface AnnotationDefinition<A extends object> {
  /** The attribute that a lone value sets. `value` is accepted as its alias. */
  main?: keyof A & string;
  /** Set where the main value can be a class, so that `@Import(Other)` is not taken for a bare use on `Other`. */
  mainIsClass?: boolean;
  /** Tells a plain object that is the main value, such as an enum, from an object of attributes. */
  isMainValue?: (argument: object) => boolean;
  /** Decorators that this one stands for too, as `@RestController` stands for `@Controller` and `@ResponseBody`. */
  implies?: (attributes: A, site: AnnotationSite) => readonly unknown[];
}

/** One use of an annotation. */
export interface AnnotationUse<A extends object = object> {
  readonly annotation: AnnotationType<A>;
  readonly attributes: A;
}

const written = new WeakMap<Class, Map<string | undefined, Map<number | undefined, AnnotationUse[]>>>();

/** Creates an annotation. Its uses are read with `MethodParameter`, `HandlerMethod` or `findAnnotation`. */
export function defineAnnotation<A extends object = object, T extends AnnotationTarget = AnnotationTarget, V = never>(
  name: string,
  definition: AnnotationDefinition<A> = {},
): Annotation<A, T, V> {
  const decorate = (attributes: A, args: unknown[]): void => {
    const site = siteOf(name, args);
    record(site, { annotation, attributes });
    applyAll(definition.implies?.(attributes, site) ?? [], args);
  };
  const decorator = (...args: unknown[]): unknown => {
    if (isBareUse(args, definition)) return decorate({} as A, args);
    const attributes = attributesOf(args.length > 1 ? args : args[0], definition);
    return (...siteArgs: unknown[]) => decorate(attributes, siteArgs);
  };
  const annotation = Object.assign(decorator, { annotationName: name });
  return annotation as unknown as Annotation<A, T, V>;
}

/** One decorator that applies several, as a composed annotation does in Spring. */
export function composeAnnotations(...decorators: ((...args: never[]) => unknown)[]): Decorator {
  return (...args: unknown[]) => applyAll(decorators, args);
}

/** Every annotation at a site, in order of writing: the class's own, then those of its base classes. */
export function annotationsAt({ type, member, index }: AnnotationSite): AnnotationUse[] {
  // Constructors are not inherited piecemeal: a subclass's parameters have nothing to do with its base's.
  const owners = member === undefined && index !== undefined ? [type] : lineageOf(type);
  // Start-up asks this tens of thousands of times, and `flatMap` is several times slower than a loop.
  const found: AnnotationUse[] = [];
  for (const owner of owners) {
    const uses = written.get(owner)?.get(member)?.get(index);
    if (uses) found.push(...uses);
  }
  return found;
}

/** The attributes of the nearest use of an annotation on a class, one of its members, or a parameter. */
export function findAnnotation<A extends object>(
  annotation: AnnotationType<A>,
  type: Class,
  member?: string,
  index?: number,
): A | undefined {
  return annotationsAt({ type, member, index }).find((use) => use.annotation === annotation)?.attributes as
    A | undefined;
}

/** The attributes of every use of an annotation at a site, nearest first. */
export function findAnnotations<A extends object>(
  annotation: AnnotationType<A>,
  type: Class,
  member?: string,
  index?: number,
): A[] {
  const uses = annotationsAt({ type, member, index });
  return uses.filter((use) => use.annotation === annotation).map((use) => use.attributes as A);
}

/** The uses of an annotation that are written on this very class or its member, and not inherited. */
export function ownAnnotations<A extends object>(annotation: AnnotationType<A>, type: Class, member?: string): A[] {
  const uses = written.get(type)?.get(member)?.get(undefined) ?? [];
  return uses.filter((use) => use.annotation === annotation).map((use) => use.attributes as A);
}

/** Every use of an annotation in the nearest class that has any: an override replaces them all. */
export function findNearestAnnotations<A extends object>(
  annotation: AnnotationType<A>,
  type: Class,
  member?: string,
): A[] {
  for (const owner of lineageOf(type)) {
    const uses = ownAnnotations(annotation, owner, member);
    if (uses.length > 0) return uses;
  }
  return [];
}

/** The methods and fields that have an annotation on themselves or on a parameter, inherited ones first. */
export function annotatedMembersOf(type: Class): string[] {
  const members: string[] = [];
  for (const owner of lineageOf(type).reverse()) {
    for (const member of written.get(owner)?.keys() ?? []) {
      if (member !== undefined && !members.includes(member)) members.push(member);
    }
  }
  return members;
}

/** The methods and fields that have this annotation, inherited ones first. */
export function membersWith(annotation: AnnotationType, type: Class): string[] {
  return annotatedMembersOf(type).filter((member) => findAnnotation(annotation, type, member));
}

/** How many parameters the annotations of a method, or with no `member` the constructor, account for. */
export function annotatedParameterCount(type: Class, member?: string): number {
  let count = 0;
  for (const owner of member === undefined ? [type] : lineageOf(type)) {
    for (const index of written.get(owner)?.get(member)?.keys() ?? []) count = Math.max(count, (index ?? -1) + 1);
  }
  return count;
}

function applyAll(decorators: readonly unknown[], args: unknown[]): void {
  for (const decorator of decorators) (decorator as (...args: unknown[]) => void)(...args);
}

function isBareUse(args: unknown[], { mainIsClass }: { mainIsClass?: boolean }): boolean {
  const [owner, member, detail] = args;
  if (args.length === 1) return typeof owner === 'function' && !mainIsClass;
  if (typeof detail === 'number' || isStandardDecoratorContext(member)) return true;
  return typeof member === 'string' && (typeof owner === 'object' || typeof detail === 'object');
}

function isStandardDecoratorContext(value: unknown): boolean {
  return isPlainObject(value) && 'kind' in value && 'addInitializer' in value;
}

function attributesOf<A extends object>(argument: unknown, { main, isMainValue }: AnnotationDefinition<A>): A {
  if (argument === undefined) return {} as A;
  if (!isPlainObject(argument) || isMainValue?.(argument)) return { [main ?? 'value']: argument } as A;
  const { value, ...others } = argument;
  return (value === undefined ? others : { ...others, [main ?? 'value']: value }) as A;
}

function siteOf(name: string, [owner, member, detail]: unknown[]): AnnotationSite {
  if (isStandardDecoratorContext(member)) {
    throw new WebMvcError(
      'WEBMVC_STANDARD_DECORATORS',
      `@${name} was compiled as a standard decorator. Set "experimentalDecorators": true in tsconfig.json.`,
    );
  }
  return {
    type: (typeof owner === 'function' ? owner : (owner as object).constructor) as Class,
    member: member as string | undefined,
    index: typeof detail === 'number' ? detail : undefined,
  };
}

function record({ type, member, index }: AnnotationSite, use: AnnotationUse): void {
  const members = written.get(type) ?? new Map<string | undefined, Map<number | undefined, AnnotationUse[]>>();
  const sites = members.get(member) ?? new Map<number | undefined, AnnotationUse[]>();
  // Decorators run from the last written to the first.
  sites.set(index, [use, ...(sites.get(index) ?? [])]);
  written.set(type, members.set(member, sites));
}
