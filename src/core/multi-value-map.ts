import { createRecord } from './records';

/** A map with several values for each key, such as the parameters of a request. */
export class MultiValueMap<K extends string = string, V = string> extends Map<K, V[]> {
  getFirst(key: K): V | undefined {
    return this.get(key)?.[0];
  }

  add(key: K, value: V): void {
    const values = this.get(key);
    if (values) values.push(value);
    else this.set(key, [value]);
  }

  /** Appends the other map's values after this one's. */
  addAll(other: ReadonlyMap<K, readonly V[]>): this {
    for (const [key, values] of other) for (const value of values) this.add(key, value);
    return this;
  }

  /** The first value of each key. */
  toSingleValueMap(): Record<string, V> {
    const firsts = createRecord<V>();
    for (const [key, values] of this) if (values.length > 0) firsts[key] = values[0]!;
    return firsts;
  }
}
