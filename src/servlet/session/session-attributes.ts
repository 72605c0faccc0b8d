import type { AttributeFormat } from './format/attribute-format';
import { applyChanges } from './session-store';

/** A session's attributes as one request sees them, and how they differ from what the store has. */
export class SessionAttributes {
  /** What the application has set, removed (no value) or, from text, read and perhaps changed inside. */
  private readonly held = new Map<string, unknown>();

  constructor(
    private readonly stored: Map<string, unknown>,
    /** Missing where the store keeps objects. */
    private readonly format: AttributeFormat | undefined,
  ) {}

  has(name: string): boolean {
    return this.held.has(name) ? this.held.get(name) !== undefined : this.stored.has(name);
  }

  get(name: string): unknown {
    if (this.held.has(name)) return this.held.get(name);
    const value = this.valueOf(name, this.stored.get(name));
    if (this.format && value !== undefined) this.held.set(name, value);
    return value;
  }

  /** The present value, which is read only if someone asks. */
  capture(name: string): () => unknown {
    const isHeld = this.held.has(name);
    const value = (isHeld ? this.held : this.stored).get(name);
    return () => (isHeld ? value : this.valueOf(name, value));
  }

  set(name: string, value: unknown): void {
    this.held.set(name, value);
  }

  /** Drops an attribute that has left the store by other means. */
  forget(name: string): void {
    this.held.delete(name);
    this.stored.delete(name);
  }

  names(): string[] {
    if (this.held.size === 0) return [...this.stored.keys()];
    return [...new Set([...this.stored.keys(), ...this.held.keys()])].filter((name) => this.has(name));
  }

  /** In the store's form. Comparing text is what finds a change inside an object. */
  changes(): Map<string, unknown> {
    const changes = new Map<string, unknown>();
    for (const [name, value] of this.held) {
      const next = this.format && value !== undefined ? this.format.write(name, value, this.held) : value;
      if (!Object.is(next, this.stored.get(name))) changes.set(name, next);
    }
    return changes;
  }

  markSaved(changes: ReadonlyMap<string, unknown>): void {
    applyChanges(this.stored, changes);
    // The store's own map shows what other requests set, too.
    if (!this.format) this.held.clear();
  }

  discardChanges(): void {
    this.held.clear();
  }

  private valueOf(name: string, stored: unknown): unknown {
    return this.format && stored !== undefined ? this.format.read(name, stored as string) : stored;
  }
}
