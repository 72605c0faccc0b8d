import type { AnnotationUse } from '../../core/annotation';
import type { Class } from '../../core/classes';
import { defineContract } from '../../core/contract';
import type { ResolvedType, Type } from '../types';
import type { TextFormat } from './text-format';
import type { ValueParser, ValuePrinter } from './value-parsers';

/** What a data binder adds to a conversion. */
export interface ConversionContext {
  /** A form field also accepts whatever HTML's date inputs send, whichever format it is annotated with. */
  readonly formField?: boolean;
  /** The binder's own editor or formatter for a type, which comes before all others. */
  readonly customFormat?: ((type: ResolvedType) => TextFormat | undefined) | undefined;
}

/** Converts between types, above all from and to text. For one of your own, extend `DefaultFormattingConversionService`. */
export abstract class ConversionService {
  abstract canConvert(sourceType: Type, targetType: Type): boolean;

  /** Throws `TypeMismatchException` for a value that does not fit. */
  abstract convert(source: unknown, targetType: StringConstructor): string | undefined;
  abstract convert(source: unknown, targetType: NumberConstructor): number | undefined;
  abstract convert(source: unknown, targetType: BooleanConstructor): boolean | undefined;
  abstract convert<T>(source: unknown, targetType: Class<T>): T | undefined;
  abstract convert(source: unknown, targetType: Type): unknown;

  /** @internal Chooses once how to read text as the type; `undefined` if nothing does. */
  abstract parserFor(
    type: ResolvedType,
    annotations: readonly AnnotationUse[],
    context?: ConversionContext,
  ): ValueParser | undefined;

  /** @internal Chooses once how to write the type as text; `undefined` if nothing does. */
  abstract printerFor(
    type: ResolvedType,
    annotations: readonly AnnotationUse[],
    context?: ConversionContext,
  ): ValuePrinter | undefined;
}
defineContract(ConversionService, { all: ['canConvert', 'convert', 'parserFor', 'printerFor'] });
