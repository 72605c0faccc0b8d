import type { Outline } from './route-pattern';
import type { SegmentPattern } from './segment-pattern';

/** Children for the segments that start, or with a negative `length` end, with text of that length. */
interface Affixes<E> {
  readonly length: number;
  readonly children: Map<string, SegmentNode<E>>;
}

/**
 * A tree that files entries by the plain text in their patterns. For a path it yields every entry that may match, and
 * few others. Most nodes use one or two of their fields, so each is made on first use.
 */
export class SegmentNode<E> {
  private literals: Map<string, SegmentNode<E>> | undefined = undefined;
  private affixes: Affixes<E>[] | undefined = undefined;
  private any: SegmentNode<E> | undefined = undefined;
  /** For patterns that go on after a `**` here: filed by their last segment. */
  private tails: SegmentNode<E> | undefined = undefined;
  private ending: E[] | undefined = undefined;
  private open: E[] | undefined = undefined;

  add({ segments, rest, last }: Outline, entry: E): void {
    let node = segments.reduce<SegmentNode<E>>((parent, segment) => parent.childFor(segment), this);
    if (last) node = (node.tails ??= new SegmentNode()).childFor(last);
    if (rest === 'none' || last) (node.ending ??= []).push(entry);
    else (node.open ??= []).push(entry);
  }

  /** Adds the candidates for the segments from `depth` on to `found`, which is made only if there is one. */
  collect(segments: readonly string[], depth: number, found: readonly E[] | undefined): readonly E[] | undefined {
    if (this.open) found = append(found, this.open);
    const segment = depth < segments.length ? segments[depth]! : '';
    if (segment === '') {
      if (this.ending) found = append(found, this.ending);
      // After a closing slash, a wildcard matches the empty segment.
      return depth < segments.length && this.any?.ending ? append(found, this.any.ending) : found;
    }
    const literal = this.literals?.get(segment);
    if (literal) found = literal.collect(segments, depth + 1, found);
    if (this.any) found = this.any.collect(segments, depth + 1, found);
    if (this.affixes) {
      for (const { length, children } of this.affixes) {
        const child = children.get(length > 0 ? segment.slice(0, length) : segment.slice(length));
        if (child) found = child.collect(segments, depth + 1, found);
      }
    }
    return this.tails ? this.tails.collect(segments, segments.length - (segments.at(-1) === '' ? 2 : 1), found) : found;
  }

  private childFor({ kind, text, tokens, ignoreCase }: SegmentPattern): SegmentNode<E> {
    if (kind === 'literal') return childIn((this.literals ??= new Map()), ignoreCase ? text.toLowerCase() : text);
    const [prefix = '', suffix = ''] = [tokens[0]!, tokens.at(-1)!].map((end) => (end.kind === 'text' ? end.text : ''));
    if (ignoreCase || prefix + suffix === '') return (this.any ??= new SegmentNode());
    const [affix, length] = prefix === '' ? [suffix, -suffix.length] : [prefix, prefix.length];
    let affixes = (this.affixes ??= []).find((each) => each.length === length);
    if (!affixes) this.affixes.push((affixes = { length, children: new Map() }));
    return childIn(affixes.children, affix);
  }
}

function childIn<E>(children: Map<string, SegmentNode<E>>, key: string): SegmentNode<E> {
  let child = children.get(key);
  if (!child) children.set(key, (child = new SegmentNode()));
  return child;
}

function append<E>(found: readonly E[] | undefined, more: readonly E[]): readonly E[] {
  return found ? found.concat(more) : more;
}
