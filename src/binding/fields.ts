import {
  annotationsAt,
  type AnnotationSite,
  type AnnotationUse,
  defineAnnotation,
  findAnnotations,
  membersWith,
} from '../core/annotation';
import { type Class, lineageOf } from '../core/classes';
import { emittedFieldType } from '../core/emitted-types';
import { WebMvcError } from '../core/errors';
import { declaredType, isEnumObject, type ResolvedType, type Type } from './types';

/** Lets a field bind from forms and JSON, as any constraint does too, and names its type where that is erased. */
export const Field = defineAnnotation<{ type?: Type }, 'field', Type>('Field', {
  main: 'type',
  mainIsClass: true,
  isMainValue: isEnumObject,
});

/** The `implies` of an annotation that declares the field that it is written on. */
export function declaresField(_attributes: object, { member, index }: AnnotationSite): unknown[] {
  return member !== undefined && index === undefined ? [Field] : [];
}

/** `Order.lines` or `OrderController.list, parameter 2`, as errors name a place. */
export function describeSite({ type, member, index }: AnnotationSite): string {
  return `${type.name}${member ? `.${member}` : ''}${index === undefined ? '' : `, parameter ${index + 1}`}`;
}

/** A field that was declared with `@Field` or a constraint. */
export interface DeclaredField {
  readonly name: string;
  readonly type: ResolvedType;
  readonly annotations: readonly AnnotationUse[];
  /** False for a getter without a setter, which is validated but never bound. */
  readonly writable: boolean;
  /** `Order.lines`, as errors name it. */
  readonly where: string;
}

/** An annotation that suits only some types. */
export interface TypeSensitive {
  /** What is wrong, to follow "@Size on Order.count". */
  objectionTo(type: ResolvedType, attributes: object): string | undefined;
}

const declared = new WeakMap<Class, ReadonlyMap<string, DeclaredField>>();

/** The declared fields of a class, inherited ones first. */
export function fieldsOf(owner: Class): DeclaredField[] {
  return [...fieldsByName(owner).values()];
}

/** One declared field. Any name is safe to ask for. */
export function findField(owner: Class, name: string): DeclaredField | undefined {
  return fieldsByName(owner).get(name);
}

/** Every class that a value of this type can hold, at any depth. */
export function classesWithin(type: ResolvedType, found = new Set<Class>()): Set<Class> {
  if (type.kind === 'list' || type.kind === 'map') return classesWithin(type.element, found);
  if (type.kind !== 'object' || found.has(type.class)) return found;
  found.add(type.class);
  for (const field of fieldsOf(type.class)) classesWithin(field.type, found);
  return found;
}

/** Reads every declaration that the type leads to, so that a mistake in one stops the start. */
export function checkType(type: ResolvedType): void {
  classesWithin(type);
}

/** Refuses an annotation that makes no sense for the type, such as `@Size` on a number. */
export function checkAnnotations(annotations: readonly AnnotationUse[], type: ResolvedType, where: string): void {
  for (const { annotation, attributes } of annotations) {
    const problem = (annotation as Partial<TypeSensitive>).objectionTo?.(type, attributes);
    if (problem)
      throw new WebMvcError('WEBMVC_MISPLACED_ANNOTATION', `@${annotation.annotationName} on ${where} ${problem}.`);
  }
}

function fieldsByName(owner: Class): ReadonlyMap<string, DeclaredField> {
  let fields = declared.get(owner);
  if (!fields) {
    fields = new Map(membersWith(Field, owner).map((name) => [name, describeField(owner, name)]));
    declared.set(owner, fields);
  }
  return fields;
}

function describeField(owner: Class, name: string): DeclaredField {
  const where = `${owner.name}.${name}`;
  const inherited = lineageOf(owner)
    .map((link) => Object.getOwnPropertyDescriptor(link.prototype, name))
    .find((property) => property !== undefined);
  if (typeof inherited?.value === 'function') {
    throw new WebMvcError(
      'WEBMVC_MISPLACED_ANNOTATION',
      `${where} is a method. Only a field or a getter can be declared.`,
    );
  }
  const explicit = findAnnotations(Field, owner, name).find((use) => use.type !== undefined)?.type;
  const remedy = (example: string): string => `@Field(${example})`;
  const type = declaredType(explicit, emittedFieldType(owner, name), where, remedy, 'WEBMVC_UNKNOWN_FIELD_TYPE');
  const annotations = annotationsAt({ type: owner, member: name });
  checkAnnotations(annotations, type, where);
  return { name, type, annotations, writable: !inherited?.get || inherited.set !== undefined, where };
}
