export { ConversionService } from './conversion/conversion-service';
export { DefaultFormattingConversionService } from './conversion/default-formatting-conversion-service';
export { type Converter, type Formatter, FormatterRegistry } from './conversion/formatter-registry';
export { TypeMismatchException } from './conversion/type-mismatch-exception';
export { Field } from './fields';
export { DateFormatter, DateTimeFormat } from './format/date-time-format';
export { NumberFormat, NumberStyleFormatter } from './format/number-format';
export { Integer, mapOf, setOf, type Type } from './types';
