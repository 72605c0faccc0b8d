import { annotationsAt, type AnnotationSite, type AnnotationType } from '../core/annotation';

/** Reads some sites once, and answers with the uses of any annotation on them, nearest first. */
export function annotationReader(
  sites: readonly AnnotationSite[],
): <A extends object>(annotation: AnnotationType<A>) => A[] {
  const uses = sites.flatMap(annotationsAt);
  return <A extends object>(annotation: AnnotationType<A>) =>
    uses.filter((use) => use.annotation === annotation).map((use) => use.attributes as A);
}
