import { conventionalName, Model } from '../spi/model';

/** What a redirect takes along: attributes go into its URL as text, and flash attributes to its target as they are. */
export class RedirectAttributes extends Model {
  private readonly flashAttributes = new Map<string, unknown>();

  override put(name: string, value: unknown): void {
    super.put(name, value == null ? undefined : textOf(value));
  }

  addFlashAttribute(value: object): this;
  addFlashAttribute(name: string, value: unknown): this;
  addFlashAttribute(nameOrValue: string | object, value?: unknown): this {
    if (typeof nameOrValue === 'string') this.flashAttributes.set(nameOrValue, value);
    else this.flashAttributes.set(conventionalName(nameOrValue), nameOrValue);
    return this;
  }

  getFlashAttributes(): ReadonlyMap<string, unknown> {
    return this.flashAttributes;
  }
}

function textOf(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return [...(value as unknown[])].map(textOf).join(',');
  return value instanceof Date ? value.toISOString().replace('T00:00:00.000Z', '') : String(value);
}
