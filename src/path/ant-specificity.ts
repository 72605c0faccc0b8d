import { BoundedCache } from '../core/bounded-cache';

interface Measures {
  readonly variables: number;
  readonly stars: number;
  readonly doubleStars: number;
  /** With each variable as one character. */
  readonly length: number;
}

const measures = new BoundedCache(4096, (pattern: string): Measures => {
  const wildcards = [...pattern.matchAll(/\*\*?/g)];
  // Spring counts neither a star that opens the pattern nor that of a closing `.*`.
  const stars = wildcards.filter(
    ({ 0: text, index }) => text === '*' && index > 0 && pattern.slice(index - 1) !== '.*',
  );
  return {
    variables: pattern.split('{').length - 1,
    stars: stars.length,
    doubleStars: wildcards.filter(([text]) => text === '**').length,
    length: pattern.replace(/\{[^/]+?\}/g, '#').length,
  };
});

/** Negative if the Ant pattern `first` is the more specific for a path, positive if `second` is. */
export function compareAntPatterns(first: string, second: string, path: string, separator: string): number {
  const everything = `${separator}**`;
  if (first === everything || second === everything)
    return Number(first === everything) - Number(second === everything);
  if (first === path || second === path) return Number(second === path) - Number(first === path);
  const [a, b] = [measures.get(first), measures.get(second)];
  const [aIsPrefix, bIsPrefix] = [first.endsWith(everything), second.endsWith(everything)];
  if (aIsPrefix && bIsPrefix) return b.length - a.length;
  if (aIsPrefix && b.doubleStars === 0) return 1;
  if (bIsPrefix && a.doubleStars === 0) return -1;
  return vagueness(a) - vagueness(b) || b.length - a.length || a.stars - b.stars || a.variables - b.variables;
}

function vagueness({ variables, stars, doubleStars }: Measures): number {
  return variables + stars + 2 * doubleStars;
}
