import { canonicalOf } from './glob';
import type { Outline, RoutePattern } from './route-pattern';
import type { SegmentPattern } from './segment-pattern';

/** A family of paths: these segments, and then a slash, nothing, or anything. */
interface Form {
  readonly segments: readonly SegmentPattern[];
  readonly ending: 'slash' | 'nothing' | 'anything';
  /** Whether the pattern matches the whole family, and not just some of it. */
  readonly whole: boolean;
}

/**
 * True if `guard` matches every request path that `route` matches, false if it matches none of them, and `undefined`
 * if that depends on the path or cannot be told.
 */
export function covers(guard: RoutePattern, route: RoutePattern): boolean | undefined {
  if (guard.outline?.rest === 'all' && guard.outline.segments.length === 0) return true;
  if (!guard.outline || !route.outline) return undefined;
  const [guarded, routed] = [formsOf(guard.outline), formsOf(route.outline)];
  if (routed.every((inner) => guarded.some((outer) => includes(outer, inner)))) return true;
  if (routed.every((one) => guarded.every((other) => areDisjoint(one, other)))) return false;
  return undefined;
}

/** Between them, the forms hold every path that the pattern matches. */
function formsOf({ segments, rest, slash }: Outline): Form[] {
  if (rest !== 'none') return [{ segments, ending: 'anything', whole: rest === 'all' }];
  const forms: Form[] = [];
  if (slash !== 'always') forms.push({ segments, ending: 'nothing', whole: true });
  if (slash !== 'never') forms.push({ segments, ending: 'slash', whole: true });
  const last = segments.at(-1);
  if (last?.names.length === 0 && last.matches('')) {
    const whole = last.kind === 'wildcard' && slash !== 'always';
    forms.push({ segments: segments.slice(0, -1), ending: 'slash', whole });
  }
  return forms;
}

function includes(outer: Form, inner: Form): boolean {
  if (!outer.whole || !admitsEnding(outer, inner)) return false;
  return outer.segments.every((segment, index) => includesSegment(segment, inner.segments[index]!));
}

function areDisjoint(a: Form, b: Form): boolean {
  if (!admitsEnding(a, b) && !admitsEnding(b, a)) return true;
  return a.segments.some((segment, index) => {
    const other = b.segments[index];
    return other !== undefined && (refuses(segment, other) || refuses(other, segment));
  });
}

function admitsEnding(outer: Form, inner: Form): boolean {
  const extra = inner.segments.length - outer.segments.length;
  return outer.ending === 'anything' ? extra >= 0 : extra === 0 && outer.ending === inner.ending;
}

function includesSegment(outer: SegmentPattern, inner: SegmentPattern): boolean {
  if (outer.kind === 'variable' || outer.kind === 'wildcard') return true;
  if (inner.kind === 'literal' && !inner.ignoreCase) return outer.matches(inner.text);
  const isSame = outer.kind === inner.kind && canonicalOf(outer.tokens) === canonicalOf(inner.tokens);
  return isSame && outer.ignoreCase === inner.ignoreCase;
}

function refuses(segment: SegmentPattern, literal: SegmentPattern): boolean {
  if (literal.kind !== 'literal') return false;
  if (!literal.ignoreCase) return !segment.matches(literal.text);
  return segment.kind === 'literal' && !literal.matches(segment.text);
}
