/** Computes a value on first use, and keeps it. Heavy dependencies are loaded this way. */
export function lazy<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}
