/** Attributes that are worked out only if someone asks, so that a request pays nothing for having them. */
export interface AttributeSource {
  attributeNames(): readonly string[];
  getAttribute(name: string): unknown;
}

interface SourceLink {
  readonly source: AttributeSource;
  readonly older: SourceLink | undefined;
}

/** A request's attributes. Whatever was set or exposed last wins. */
export class Attributes {
  /** An entry without a value hides a source's attribute. */
  private values: Map<string, unknown> | undefined;
  private newest: SourceLink | undefined;

  get(name: string): unknown {
    if (this.values?.has(name)) return this.values.get(name);
    for (let link = this.newest; link; link = link.older) {
      const value = link.source.getAttribute(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** What the first source to have it said, whatever came later. */
  earliest(name: string): unknown {
    let value: unknown;
    for (let link = this.newest; link; link = link.older) value = link.source.getAttribute(name) ?? value;
    return value ?? this.values?.get(name);
  }

  set(name: string, value: unknown): void {
    (this.values ??= new Map()).set(name, value ?? undefined);
  }

  expose(source: AttributeSource): void {
    if (this.values) for (const name of source.attributeNames()) this.values.delete(name);
    this.newest = { source, older: this.newest };
  }

  names(): string[] {
    const names = new Set(this.values?.keys());
    for (let link = this.newest; link; link = link.older)
      link.source.attributeNames().forEach((name) => names.add(name));
    return [...names].filter((name) => this.get(name) !== undefined);
  }

  /** Returns a function that brings the attributes back to how they are now, except those that `keep` accepts. */
  snapshot(keep: (name: string) => boolean): () => void {
    const { newest } = this;
    const before = [...(this.values ?? [])].filter(([name]) => !keep(name));
    return () => {
      const kept = [...(this.values ?? [])].filter(([name]) => keep(name));
      this.values = new Map([...before, ...kept]);
      this.newest = newest;
    };
  }
}
