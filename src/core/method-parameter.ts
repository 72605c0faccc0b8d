import {
  type AnnotationType,
  type AnnotationUse,
  annotatedParameterCount,
  annotationsAt,
  findAnnotation,
} from './annotation';
import type { Class } from './classes';
import { emittedParameterTypes } from './emitted-types';

const RETURN_VALUE = -1;

/** A parameter of a method, or its return value, with its type and annotations. */
export class MethodParameter {
  private readonly annotations: readonly AnnotationUse[];

  private constructor(
    private readonly owner: Class,
    private readonly methodName: string,
    private readonly index: number,
    private readonly type: Class | undefined,
  ) {
    this.annotations = annotationsAt({ type: owner, member: methodName, index });
  }

  /** All parameters of a method. */
  static allOf(owner: Class, methodName: string): MethodParameter[] {
    const types = emittedParameterTypes(owner, methodName);
    const method = (owner.prototype as Record<string, { length: number } | undefined>)[methodName];
    const length = Math.max(types?.length ?? 0, method?.length ?? 0, annotatedParameterCount(owner, methodName));
    return Array.from({ length }, (_, index) => new MethodParameter(owner, methodName, index, types?.[index]));
  }

  /** @internal A method's return value. `Promise<T>` hides `T`, so `type` is the class of what it did return. */
  static forReturnValue(owner: Class, methodName: string, type: Class | undefined): MethodParameter {
    return new MethodParameter(owner, methodName, RETURN_VALUE, type);
  }

  /** @internal The same parameter, with a type that was named in an annotation. */
  withType(type: Class): MethodParameter {
    return new MethodParameter(this.owner, this.methodName, this.index, type);
  }

  getContainingClass(): Class {
    return this.owner;
  }

  getMethodName(): string {
    return this.methodName;
  }

  /** From 0; -1 for the return value. */
  getParameterIndex(): number {
    return this.index;
  }

  /** `Object` for a union or an interface; `undefined` where the compiler emitted no types, or nothing was returned. */
  getParameterType(): Class | undefined {
    return this.type;
  }

  getParameterAnnotations(): readonly AnnotationUse[] {
    return this.annotations;
  }

  getParameterAnnotation<A extends object>(annotation: AnnotationType<A>): A | undefined {
    return this.annotations.find((use) => use.annotation === annotation)?.attributes as A | undefined;
  }

  hasParameterAnnotation(annotation: AnnotationType): boolean {
    return this.getParameterAnnotation(annotation) !== undefined;
  }

  getMethodAnnotation<A extends object>(annotation: AnnotationType<A>): A | undefined {
    return findAnnotation(annotation, this.owner, this.methodName);
  }

  hasMethodAnnotation(annotation: AnnotationType): boolean {
    return this.getMethodAnnotation(annotation) !== undefined;
  }

  /** As errors name it: `OrderController.list, parameter 2`, counted from 1. */
  toString(): string {
    const position = this.index === RETURN_VALUE ? 'return value' : `parameter ${this.index + 1}`;
    return `${this.owner.name}.${this.methodName}, ${position}`;
  }
}
