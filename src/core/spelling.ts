/** Whether so many insertions, deletions or replacements turn one text into the other. Meant for one or two. */
export function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  if (a === '' || b === '') return true;
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), edits);
  const changes = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
  ] as const;
  return edits > 0 && changes.some(([x, y]) => isWithinEdits(x, y, edits - 1));
}
