import type { ConversionService } from '../binding/conversion/conversion-service';
import { resolveType } from '../binding/types';
import { classOf } from '../core/classes';
import { WebMvcError } from '../core/errors';
import type { Locale } from '../core/locale';
import { isPlainObject } from '../core/records';
import { conventionalName, Model } from '../spi/model';

/** What a redirect takes along: attributes go into its URL as text, and flash attributes to its target as they are. */
export class RedirectAttributes extends Model {
  private readonly flashAttributes = new Map<string, unknown>();

  override put(name: string, value: unknown): void {
    super.put(name, isPrimitive(value) ? String(value) : value);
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

  /** @internal Turns the objects into text, with the formatters that will read them at the target. */
  print(conversionService: ConversionService, locale: Locale): void {
    const textOf = (value: unknown, name: string): string => {
      if (value == null || isPrimitive(value)) return String(value ?? '');
      if (Array.isArray(value) || value instanceof Set)
        return [...(value as unknown[])].map((element) => textOf(element, name)).join(',');
      const printer = isPlainObject(value) ? undefined : conversionService.printerFor(resolveType(classOf(value)), []);
      return printer ? printer.print(value, locale) : ownTextOf(value, name);
    };
    for (const [name, value] of Object.entries(this.asMap())) if (value != null) this.put(name, textOf(value, name));
  }
}

function isPrimitive(value: unknown): value is string | number | boolean | bigint {
  return value !== undefined && typeof value !== 'object';
}

function ownTextOf(value: { toString?(): string }, name: string): string {
  const text = value.toString?.();
  if (text !== undefined && !text.startsWith('[object ')) return text;
  throw new WebMvcError(
    'WEBMVC_NO_CONVERTER',
    `The redirect attribute "${name}" is an object that nothing turns into text for the URL. ` +
      'Pass it with addFlashAttribute, or add a formatter in addFormatters().',
  );
}
