import { annotationsAt, type AnnotationSite, type AnnotationType, findAnnotations } from '../core/annotation';
import type { Class } from '../core/classes';

/** Reads some sites once, and answers with the uses of any annotation on them, nearest first. */
export function annotationReader(
  sites: readonly AnnotationSite[],
): <A extends object>(annotation: AnnotationType<A>) => A[] {
  const uses = sites.flatMap(annotationsAt);
  return <A extends object>(annotation: AnnotationType<A>) =>
    uses.filter((use) => use.annotation === annotation).map((use) => use.attributes as A);
}

/** The uses of an annotation on a class, without those that it inherits. */
export function ownAnnotations<A extends object>(annotation: AnnotationType<A>, type: Class): A[] {
  const uses = findAnnotations(annotation, type);
  return uses.slice(0, uses.length - findAnnotations(annotation, Object.getPrototypeOf(type) as Class).length);
}
