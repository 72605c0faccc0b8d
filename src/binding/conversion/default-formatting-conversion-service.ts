import type { AnnotationType, AnnotationUse } from '../../core/annotation';
import { type Class, classOf, lineageOf } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import { DateTimeFormat, dateTimeFormat } from '../format/date-time-format';
import { NumberFormat, numberFormat } from '../format/number-format';
import { type ResolvedType, resolveType, type Type } from '../types';
import { type ConversionContext, ConversionService } from './conversion-service';
import {
  type Converter,
  customExpectationOf,
  fieldTypeOf,
  formatOfFormatter,
  type Formatter,
  type FormatterRegistry,
} from './formatter-registry';
import { defaultFormat, type TextFormat } from './text-format';
import {
  AS_SENT,
  listParser,
  listPrinter,
  singleValueParser,
  singleValuePrinter,
  type ValueParser,
  type ValuePrinter,
} from './value-parsers';

type Convert = (source: never) => unknown;
type AnnotatedFormat = (attributes: never, type: ResolvedType, formField: boolean) => TextFormat | undefined;
type Annotations = readonly AnnotationUse[];

const STRING = resolveType(String);

/** The standard conversions, `@DateTimeFormat` and `@NumberFormat`, and whatever is added to them. */
export class DefaultFormattingConversionService extends ConversionService implements FormatterRegistry {
  private readonly parsing = new Map<ResolvedType, TextFormat>();
  private readonly printing = new Map<ResolvedType, TextFormat>();
  private readonly converters = new Map<ResolvedType, Map<ResolvedType, Convert>>();
  private readonly annotated = new Map<AnnotationType, AnnotatedFormat>([
    [DateTimeFormat, dateTimeFormat],
    [NumberFormat, numberFormat],
  ]);
  private splitsAtCommas = true;

  addConverter<T>(
    sourceType: StringConstructor,
    targetType: Type,
    converter: Converter<string, T> | ((source: string) => T),
  ): void;
  addConverter<S, T>(sourceType: Type, targetType: Type, converter: Converter<S, T> | ((source: S) => T)): void;
  addConverter(sourceType: Type, targetType: Type, converter: Converter<never, unknown> | Convert): void {
    const source = resolveType(sourceType, 'addConverter');
    const target = resolveType(targetType, 'addConverter');
    const convert: Convert = (value) => (typeof converter === 'function' ? converter(value) : converter.convert(value));
    const format: TextFormat = {
      expected: customExpectationOf(target),
      needsLocale: false,
      verbatim: target === STRING,
      parse: convert,
      print: (value) => String(convert(value) ?? ''),
    };
    if (source === STRING) this.parsing.set(target, format);
    else if (target === STRING) this.printing.set(source, format);
    else this.converters.set(target, (this.converters.get(target) ?? new Map()).set(source, convert));
  }

  addFormatter<T>(formatter: Formatter<T>): void {
    this.addFormatterForFieldType(fieldTypeOf(formatter), formatter);
  }

  addFormatterForFieldType<T>(fieldType: Type, formatter: Formatter<T>): void {
    const type = resolveType(fieldType, 'addFormatterForFieldType');
    const format = formatOfFormatter(formatter, type);
    this.parsing.set(type, format);
    this.printing.set(type, format);
  }

  addFormatterForFieldAnnotation<A extends object, T>(
    annotation: AnnotationType<A>,
    factory: (attributes: A) => Formatter<T>,
  ): void {
    this.annotated.set(annotation, (attributes: A, type) => formatOfFormatter(factory(attributes), type));
  }

  setSplitAtCommas(split: boolean): void {
    this.splitsAtCommas = split;
  }

  /** @internal */
  parserFor(type: ResolvedType, annotations: Annotations, context: ConversionContext = {}): ValueParser | undefined {
    const chosen = this.chosenFormat(this.parsing, type, annotations, context);
    if (!chosen && type.kind === 'any') return AS_SENT;
    if (!chosen && type.kind === 'list') {
      const element = type.element.kind === 'list' ? undefined : this.parserFor(type.element, annotations, context);
      return element && listParser(type, element, this.splitsAtCommas && !mayContainCommas(annotations));
    }
    const format = chosen ?? defaultFormat(type);
    return format && singleValueParser(format);
  }

  /** @internal */
  printerFor(type: ResolvedType, annotations: Annotations, context: ConversionContext = {}): ValuePrinter | undefined {
    const format = this.chosenFormat(this.printing, type, annotations, context) ?? defaultFormat(type);
    if (format) return singleValuePrinter(format);
    const element = type.kind === 'list' ? this.printerFor(type.element, annotations, context) : undefined;
    return element && listPrinter(element);
  }

  canConvert(sourceType: Type, targetType: Type): boolean {
    return this.conversion(resolveType(sourceType), resolveType(targetType)) !== undefined;
  }

  convert(source: unknown, targetType: StringConstructor): string | undefined;
  convert(source: unknown, targetType: NumberConstructor): number | undefined;
  convert(source: unknown, targetType: BooleanConstructor): boolean | undefined;
  convert<T>(source: unknown, targetType: Class<T>): T | undefined;
  convert(source: unknown, targetType: Type): unknown;
  convert(source: unknown, targetType: Type): unknown {
    if (source == null) return undefined;
    const target = resolveType(targetType);
    for (const sourceClass of [...lineageOf(classOf(source)), Object]) {
      const convert = this.conversion(resolveType(sourceClass), target);
      if (convert) return convert(source as never) ?? undefined;
    }
    throw new WebMvcError(
      'WEBMVC_NO_CONVERTER',
      `Nothing converts ${classOf(source).name} to ${target.class.name}. Add a converter in addFormatters().`,
    );
  }

  private conversion(source: ResolvedType, target: ResolvedType): Convert | undefined {
    if (source === target) return (value) => value;
    const parser = this.parserFor(target, []);
    const printer = source.kind === 'any' ? undefined : this.printerFor(source, []);
    if (source === STRING) return parser && ((text) => parser.parse(text, undefined));
    if (target === STRING) return printer && ((value) => printer.print(value, undefined));
    const registered = this.converters.get(target)?.get(source);
    if (registered || !isNumeric(source) || !isNumeric(target)) return registered;
    return (value) => parser!.parse(printer!.print(value, undefined), undefined);
  }

  /** The format that someone asked for: a binder, else an annotation, else a registration. */
  private chosenFormat(
    registered: ReadonlyMap<ResolvedType, TextFormat>,
    type: ResolvedType,
    annotations: Annotations,
    { customFormat, formField = false }: ConversionContext,
  ): TextFormat | undefined {
    let format = customFormat?.(type);
    // An annotation on a list is about its elements.
    for (const { annotation, attributes } of type.kind === 'list' ? [] : annotations) {
      format ??= this.annotated.get(annotation)?.(attributes as never, type, formField);
    }
    return format ?? registered.get(type);
  }
}

/** In a number that follows the locale, a comma is part of the value, as in 1,5. */
function mayContainCommas(annotations: Annotations): boolean {
  return annotations.some((use) => use.annotation === NumberFormat);
}

function isNumeric({ kind }: ResolvedType): boolean {
  return kind === 'number' || kind === 'integer' || kind === 'bigint';
}
