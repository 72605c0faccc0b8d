import type { Class } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { Locale } from '../core/locale';
import { isPlainObject } from '../core/records';

/** Names a `number` that must be whole, and within ±(2^53 - 1). */
export abstract class Integer {}

/** A TypeScript `enum`, or an `as const` object of strings or numbers. */
export type EnumObject = Readonly<Record<string, string | number>>;

/** What `mapOf` and `setOf` return. */
export class ContainerType {
  constructor(
    readonly kind: 'list' | 'map',
    readonly container: Class,
    readonly element: Type,
  ) {}
}

/** What `oneOf` returns: an enum whose members are named as their values. */
export class LiteralsType implements EnumType {
  readonly kind = 'enum';
  readonly class: Class = Object;

  constructor(readonly members: ReadonlyMap<string, string | number>) {}
}

/** Names an erased type: a class, `Integer`, `[T]`, an enum, `oneOf(...)`, `mapOf(T)`, `setOf(T)` or `() => T`. */
export type Type =
  Class | BigIntConstructor | readonly Type[] | EnumObject | ContainerType | LiteralsType | (() => Type);

/** Values by string key: a `Map` where that is the declared type or the second argument, else a record. */
export function mapOf(value: Type, container: MapConstructor | ObjectConstructor = Object): Type {
  return new ContainerType('map', container, value);
}

/** A `Set`. Where the compiler emits types, `[T]` on something declared as a `Set` means the same. */
export function setOf(element: Type): Type {
  return new ContainerType('list', Set, element);
}

/** A union of literals: `oneOf('S', 'M')` for `'S' | 'M'`. It binds as an enum does. */
export function oneOf(...values: readonly (string | number)[]): Type {
  return new LiteralsType(new Map(values.map((value) => [String(value), value])));
}

/** The types that have no parts. `any` is whatever was parsed. */
export type SimpleKind =
  'any' | 'string' | 'number' | 'integer' | 'bigint' | 'boolean' | 'date' | 'locale' | 'url' | 'bytes';

/** A `Type` in one canonical form: equal types are the same object. `class` is the class of the values. */
export type ResolvedType =
  | { readonly kind: SimpleKind; readonly class: Class }
  | { readonly kind: 'object'; readonly class: Class }
  | EnumType
  | CollectionType;

/** An enum. Its `class` is `Object`, so that nothing takes it for free text. */
export interface EnumType {
  readonly kind: 'enum';
  readonly class: Class;
  /** Values by name, in order of declaration. */
  readonly members: ReadonlyMap<string, string | number>;
}

/** A list, whose `class` is `Array` or `Set`, or a map, whose `class` is `Map` or, for a record, `Object`. */
export type CollectionType =
  | { readonly kind: 'list'; readonly class: Class; readonly element: ResolvedType }
  | { readonly kind: 'map'; readonly class: Class; readonly element: ResolvedType };

const collections = new WeakMap<ResolvedType, Map<Class, CollectionType>>();

/** Whatever was parsed. */
export const ANY: ResolvedType = { kind: 'any', class: Object };

const resolved = new WeakMap<object, ResolvedType>([
  [Object, ANY],
  [String, { kind: 'string', class: String }],
  [Number, { kind: 'number', class: Number }],
  [Integer, { kind: 'integer', class: Number }],
  [BigInt, { kind: 'bigint', class: BigInt as unknown as Class }],
  [Boolean, { kind: 'boolean', class: Boolean }],
  [Date, { kind: 'date', class: Date }],
  [Locale, { kind: 'locale', class: Locale }],
  [URL, { kind: 'url', class: URL }],
  [Buffer, { kind: 'bytes', class: Buffer }],
  [Uint8Array, { kind: 'bytes', class: Uint8Array }],
  [Array, collectionOf('list', Array, ANY)],
  [Set, collectionOf('list', Set, ANY)],
  [Map, collectionOf('map', Map, ANY)],
]);

/** The canonical form of a type. It runs any `() => T`, so call it once the modules have loaded. */
export function resolveType(type: Type | ResolvedType, where = 'A declaration'): ResolvedType {
  if (isResolved(type)) return type;
  const known = resolved.get(type);
  if (known) return known;
  if (type instanceof ContainerType) return collectionOf(type.kind, type.container, resolveType(type.element, where));
  if (Array.isArray(type) && type.length === 1) return collectionOf('list', Array, resolveType(type[0] as Type, where));
  if (isEnumObject(type)) return remember(type, { kind: 'enum', class: Object, members: membersOf(type) });
  if (typeof type === 'function') {
    if (type.prototype) return remember(type, { kind: 'object', class: type as Class });
    return resolveType((type as () => Type)(), where);
  }
  throw new WebMvcError(
    'WEBMVC_BAD_TYPE',
    `${where} names ${type === undefined ? 'a type that is undefined' : 'something that is not a type'}. ` +
      `Write a class, Integer, [T], an enum, mapOf(T) or setOf(T); if the class is defined later, write () => T.`,
  );
}

/** Why the compiler emits `Function` for a class, to follow the name of a parameter or field. */
export const TYPE_ONLY_IMPORT = 'is a function, or a class from an "import type". Remove "type" from the import';

/**
 * The type of a parameter or field: the one written out, else the one that the compiler emitted.
 * `remedy` turns an example such as `[Integer]` into the annotation that the user should write.
 */
export function declaredType(
  explicit: Type | undefined,
  emitted: Class | undefined,
  where: string,
  remedy: (example: string) => string,
  code: 'WEBMVC_UNKNOWN_PARAMETER_TYPE' | 'WEBMVC_UNKNOWN_FIELD_TYPE' = 'WEBMVC_UNKNOWN_PARAMETER_TYPE',
): ResolvedType {
  if (explicit !== undefined) return inEmittedContainer(resolveType(explicit, where), emitted);
  const refuse = (problem: string, example: string): never => {
    throw new WebMvcError(code, `${where} ${problem}: ${remedy(example)}.`);
  };
  switch (emitted) {
    case undefined:
      return refuse('has no type at run time. Turn on "emitDecoratorMetadata", or name it', 'String');
    case Object:
      return refuse(
        'is a union, an interface or has no type annotation, so its type is erased. ' +
          'Annotate it with one type, such as ": string", or name it',
        'String',
      );
    case Function:
      throw new WebMvcError(code, `${where} ${TYPE_ONLY_IMPORT}.`);
    case Array:
      return refuse('is an array of unknown elements. Name them', '[Integer]');
    case Set:
      return refuse('is a set of unknown elements. Name them', 'setOf(String)');
    case Map:
      return refuse('is a map of unknown values. Name them', 'mapOf(String)');
    default:
      return resolveType(emitted, where);
  }
}

/** Tells an enum from an annotation's attributes, whose `type` is never a string or a number. */
export function isEnumObject(value: unknown): value is EnumObject {
  const members = isPlainObject(value) ? Object.values(value) : [];
  return members.length > 0 && members.every((member) => typeof member === 'string' || typeof member === 'number');
}

/** An enum's values by the texts that stand for them: each value, and each name that is not another's value. */
export function enumValuesByText({ members }: EnumType): ReadonlyMap<string, string | number> {
  return new Map([...members, ...[...members.values()].map((value) => [String(value), value] as const)]);
}

function isResolved(type: Type | ResolvedType): type is ResolvedType {
  return typeof type === 'object' && typeof (type as ResolvedType | null)?.class === 'function';
}

function inEmittedContainer(type: ResolvedType, emitted: Class | undefined): ResolvedType {
  if (type.kind === 'list' && emitted === Set) return collectionOf('list', Set, type.element);
  if (type.kind === 'map' && emitted === Map) return collectionOf('map', Map, type.element);
  return type;
}

function collectionOf(kind: 'list' | 'map', container: Class, element: ResolvedType): CollectionType {
  const byContainer = collections.get(element) ?? new Map<Class, CollectionType>();
  const type = byContainer.get(container) ?? { kind, class: container, element };
  collections.set(element, byContainer.set(container, type));
  return type;
}

function remember(key: object, type: ResolvedType): ResolvedType {
  resolved.set(key, type);
  return type;
}

function membersOf(type: EnumObject): Map<string, string | number> {
  // A numeric enum also maps each value back to its name.
  const isReverse = (key: string, value: string | number): boolean =>
    typeof type[value] === 'number' && String(type[value]) === key;
  return new Map(Object.entries(type).filter(([key, value]) => !isReverse(key, value)));
}
