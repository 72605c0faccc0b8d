export type { BindingSettings } from './binding-context';
export { ConversionService } from './conversion/conversion-service';
export { DefaultFormattingConversionService } from './conversion/default-formatting-conversion-service';
export { type Converter, type Formatter, FormatterRegistry } from './conversion/formatter-registry';
export { TypeMismatchException } from './conversion/type-mismatch-exception';
export { Field } from './fields';
export {
  CustomDateEditor,
  type PropertyEditor,
  PropertyEditorSupport,
  StringTrimmerEditor,
} from './form/property-editors';
export { WebDataBinder } from './form/web-data-binder';
export { DateFormatter, DateTimeFormat } from './format/date-time-format';
export { NumberFormat, NumberStyleFormatter } from './format/number-format';
export { Integer, mapOf, oneOf, type ResolvedType, setOf, type Type } from './types';
export { BeanPropertyBindingResult } from './validation/bean-property-binding-result';
export {
  type Constraint,
  type ConstraintAttributes,
  type ConstraintValidator,
  defineConstraint,
} from './validation/constraint';
export {
  AssertFalse,
  AssertTrue,
  DecimalMax,
  DecimalMin,
  Digits,
  Email,
  Future,
  FutureOrPresent,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Past,
  PastOrPresent,
  Pattern,
  Positive,
  PositiveOrZero,
  Size,
} from './validation/constraints';
export { BindingResult, Errors } from './validation/errors';
export {
  BindException,
  HandlerMethodValidationException,
  MethodArgumentNotValidException,
} from './validation/exceptions';
export { type ConstraintValidatorFactory, LocalValidatorFactoryBean } from './validation/local-validator-factory-bean';
export {
  DefaultMessageCodesResolver,
  type MessageCodeFormatter,
  MessageCodesResolver,
} from './validation/message-codes-resolver';
export { FieldError, ObjectError } from './validation/object-error';
export { Default, Valid, Validated } from './validation/valid';
export { ValidationUtils, Validator } from './validation/validator';
