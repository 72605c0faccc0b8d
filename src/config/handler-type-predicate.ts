import { type AnnotationType, findAnnotation } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';

/** Common tests of a controller's class, for `PathMatchConfigurer.addPathPrefix`. */
export class HandlerTypePredicate {
  static forAnyHandlerType(): (type: Class) => boolean {
    return () => true;
  }

  /** The class has one of the annotations, by itself, by inheritance or through a composed one. */
  static forAnnotation(...annotations: AnnotationType[]): (type: Class) => boolean {
    return (type) => annotations.some((annotation) => findAnnotation(annotation, type) !== undefined);
  }

  /** The class is one of these, or extends one. */
  static forAssignableType(...bases: Class[]): (type: Class) => boolean {
    return (type) => bases.some((base) => isSubtype(type, base));
  }
}
