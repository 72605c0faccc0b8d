import type { AnnotationUse } from '../core/annotation';
import { lazy } from '../core/lazy';
import type { Limits } from '../core/limits';
import { DEFAULT_LOCALE, type Locale } from '../core/locale';
import type { ConversionContext, ConversionService } from './conversion/conversion-service';
import { DefaultFormattingConversionService } from './conversion/default-formatting-conversion-service';
import type { TextFormat } from './conversion/text-format';
import type { ValueParser } from './conversion/value-parsers';
import { canonicalPath, type Property, withoutKeys } from './property-path';
import type { ResolvedType } from './types';
import { DefaultMessageCodesResolver, type MessageCodesResolver } from './validation/message-codes-resolver';
import type { Validator } from './validation/validator';

/** What an application gives to each data binder. All of it is optional. */
export interface BindingSettings {
  readonly conversionService?: ConversionService | undefined;
  readonly validator?: Validator | undefined;
  readonly messageCodesResolver?: MessageCodesResolver | undefined;
  readonly limits?: Limits | undefined;
  /** A function is called only if something needs the locale. */
  readonly locale?: Locale | (() => Locale) | undefined;
}

/** An editor or formatter of one binder, for a type, a field, or both. */
interface CustomFormat {
  readonly type: ResolvedType | undefined;
  readonly field: string | undefined;
  readonly formatFor: (type: ResolvedType) => TextFormat;
}

const STANDARD_CODES = new DefaultMessageCodesResolver();
const standardConversions = lazy(() => new DefaultFormattingConversionService());

/** What a binder and its result share, so that a field prints the way that it is read. */
export class BindingContext {
  messageCodesResolver: MessageCodesResolver;
  conversionService: ConversionService;
  private customFormats: CustomFormat[] | undefined;

  constructor(private readonly settings: BindingSettings) {
    this.messageCodesResolver = settings.messageCodesResolver ?? STANDARD_CODES;
    this.conversionService = settings.conversionService ?? standardConversions();
  }

  getLocale(): Locale {
    const { locale } = this.settings;
    return (typeof locale === 'function' ? locale() : locale) ?? DEFAULT_LOCALE;
  }

  addCustomFormat(
    type: ResolvedType | undefined,
    field: string | undefined,
    formatFor: CustomFormat['formatFor'],
  ): void {
    (this.customFormats ??= []).push({ type, field: field && canonicalPath(field), formatFor });
  }

  /** With no path, the parser of a handler's parameter. */
  parserFor(type: ResolvedType, annotations: readonly AnnotationUse[], path?: string): ValueParser | undefined {
    return this.conversionService.parserFor(type, annotations, this.conversionAt(path));
  }

  /** The value as text, or as it is if nothing prints its type. */
  print(path: string, { value, type, annotations }: Property): unknown {
    if (value == null) return undefined;
    // A schema or a custom converter may have left a value of another type than the declared one.
    if (type.kind === 'date' && !isValidDate(value)) return value;
    if (type.kind === 'any' && typeof value === 'object') return value;
    const printer = this.conversionService.printerFor(type, annotations, this.conversionAt(path));
    return printer ? printer.print(value, printer.needsLocale ? this.getLocale() : undefined) : value;
  }

  private conversionAt(path: string | undefined): ConversionContext {
    const customs = this.customFormats;
    const customFormat = (type: ResolvedType): TextFormat | undefined => {
      const at = (field: string | undefined): CustomFormat | undefined =>
        customs!.findLast((custom) => custom.field === field && covers(custom.type, type));
      const forField = path === undefined ? undefined : (at(path) ?? at(withoutKeys(path)));
      return (forField ?? at(undefined))?.formatFor(type);
    };
    return { formField: path !== undefined, customFormat: customs && customFormat };
  }
}

/** No type covers every type, and a bare `Array` or `Set` covers any elements. */
function covers(registered: ResolvedType | undefined, type: ResolvedType): boolean {
  if (registered === undefined || registered === type) return true;
  return registered.kind === 'list' && registered.element.kind === 'any' && registered.class === type.class;
}

function isValidDate(value: unknown): boolean {
  return !Number.isNaN((value as Partial<Date>).getTime?.() ?? NaN);
}
