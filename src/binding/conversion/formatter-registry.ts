import type { AnnotationType } from '../../core/annotation';
import { classOf } from '../../core/classes';
import { defineContract } from '../../core/contract';
import { WebMvcError } from '../../core/errors';
import type { Locale } from '../../core/locale';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import type { ResolvedType, Type } from '../types';
import { expectationOf } from '../wording';
import type { TextFormat } from './text-format';

/** Converts one type to another. It refuses a value by throwing. */
export interface Converter<S, T> {
  convert(source: S): MaybePromise<Nullable<T>>;
}

/** Reads and writes a type in the user's locale. It refuses text by throwing, and is never given blank text. */
export interface Formatter<T> {
  /** The type that it formats, where that is not given on registration. */
  readonly fieldType?: Type;
  parse(text: string, locale: Locale): MaybePromise<Nullable<T>>;
  print(value: T, locale: Locale): string;
}

/** Where converters and formatters are added. Of two for the same type, the later one counts. */
export abstract class FormatterRegistry {
  abstract addConverter<T>(
    sourceType: StringConstructor,
    targetType: Type,
    converter: Converter<string, T> | ((source: string) => T),
  ): void;
  abstract addConverter<S, T>(
    sourceType: Type,
    targetType: Type,
    converter: Converter<S, T> | ((source: S) => T),
  ): void;

  /** Adds a formatter for its own `fieldType`. */
  abstract addFormatter<T>(formatter: Formatter<T>): void;

  abstract addFormatterForFieldType<T>(fieldType: Type, formatter: Formatter<T>): void;

  /** Formats the fields and parameters that have an annotation, with a formatter made from its attributes. */
  abstract addFormatterForFieldAnnotation<A extends object, T>(
    annotation: AnnotationType<A>,
    factory: (attributes: A) => Formatter<T>,
  ): void;

  /** Whether a lone `a,b` sent for a list is two elements, as it is by default, or one. */
  abstract setSplitAtCommas(split: boolean): void;
}
defineContract(FormatterRegistry, { all: ['addConverter', 'addFormatter', 'addFormatterForFieldType'] });

/** The type that a formatter says it is for. One that does not say is an error. */
export function fieldTypeOf(formatter: Formatter<unknown>): Type {
  if (formatter.fieldType) return formatter.fieldType;
  throw new WebMvcError(
    'WEBMVC_UNKNOWN_FORMATTER_TYPE',
    `The formatter ${classOf(formatter).name} does not say what it formats. ` +
      `Give it a "fieldType" property, or use addFormatterForFieldType(type, formatter).`,
  );
}

/** An application's formatter, in the form that conversion works with. */
export function formatOfFormatter(formatter: Formatter<unknown>, type: ResolvedType): TextFormat {
  return {
    expected: customExpectationOf(type),
    needsLocale: true,
    verbatim: false,
    parse: (text, locale) => formatter.parse(text, locale),
    print: (value, locale) => formatter.print(value, locale),
  };
}

/** Only the user knows what their own converter takes. */
export function customExpectationOf(type: ResolvedType): string {
  if (type.kind === 'object') return `a valid ${type.class.name}`;
  return type.kind === 'number' || type.kind === 'integer' ? expectationOf(type) : 'a valid value';
}
