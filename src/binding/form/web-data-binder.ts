import type { AnnotationUse } from '../../core/annotation';
import { type Class, classOf } from '../../core/classes';
import { DEFAULT_LIMITS } from '../../core/limits';
import { andThen, forEachInTurn, type MaybePromise, type Nullable } from '../../core/maybe-async';
import { type OneOrMany, toArray } from '../../core/records';
import { BindingContext, type BindingSettings } from '../binding-context';
import type { ConversionService } from '../conversion/conversion-service';
import { fieldTypeOf, formatOfFormatter, type Formatter } from '../conversion/formatter-registry';
import { ANY, type ResolvedType, resolveType, type Type } from '../types';
import { BeanPropertyBindingResult } from '../validation/bean-property-binding-result';
import type { BindingResult } from '../validation/errors';
import type { MessageCodesResolver } from '../validation/message-codes-resolver';
import { applySchema, isStandardSchema } from '../validation/schema';
import type { ValidationHint } from '../validation/valid';
import { checkSupport, type Validator } from '../validation/validator';
import type { FormValues } from './assignments';
import { FieldRules } from './field-rules';
import { convertValues, FormBinding } from './form-binding';
import { formatOfEditor, type PropertyEditor } from './property-editors';

/** Binds request parameters to the declared fields of one object, and validates it. `@InitBinder` methods set it up. */
export class WebDataBinder {
  private readonly context: BindingContext;
  private result: BeanPropertyBindingResult | undefined;
  private fieldRules: FieldRules | undefined;
  private validators: Validator[] | undefined;

  constructor(
    private target: unknown,
    private readonly objectName = 'target',
    private readonly settings: BindingSettings = {},
  ) {
    this.context = new BindingContext(settings);
  }

  /** The object; after validation by a schema, that schema's output. */
  getTarget(): unknown {
    return this.target;
  }

  getObjectName(): string {
    return this.objectName;
  }

  getBindingResult(): BindingResult {
    return (this.result ??= new BeanPropertyBindingResult(this.target, this.objectName, this.context));
  }

  /** Binds only these, with `*` for any text. Case matters. */
  setAllowedFields(...patterns: string[]): void {
    this.rules.allowed = patterns;
  }

  getAllowedFields(): readonly string[] {
    return this.rules.allowed;
  }

  /** Never binds these or anything inside them, however the path is spelled. */
  setDisallowedFields(...patterns: string[]): void {
    this.rules.disallowed = patterns;
  }

  getDisallowedFields(): readonly string[] {
    return this.rules.disallowed;
  }

  /** Each of these that is missing or blank gets a `required` error. */
  setRequiredFields(...fields: string[]): void {
    this.rules.required = fields;
  }

  getRequiredFields(): readonly string[] {
    return this.rules.required;
  }

  /** `_` by default. No prefix turns markers off. */
  setFieldMarkerPrefix(prefix: Nullable<string>): void {
    this.rules.markerPrefix = prefix ?? undefined;
  }

  /** `!` by default. No prefix turns defaults off. */
  setFieldDefaultPrefix(prefix: Nullable<string>): void {
    this.rules.defaultPrefix = prefix ?? undefined;
  }

  /** Whether a file input that was left empty binds as an empty file, as it does by default, or not at all. */
  setBindEmptyMultipartFiles(bind: boolean): void {
    this.rules.bindsEmptyFiles = bind;
  }

  /** For every field of a type, or for one field. `lines.sku` stands for that field of every line. */
  registerCustomEditor(type: Type, editor: PropertyEditor): void;
  registerCustomEditor(type: Nullable<Type>, field: Nullable<string>, editor: PropertyEditor): void;
  registerCustomEditor(type: Nullable<Type>, second: Nullable<string> | PropertyEditor, third?: PropertyEditor): void {
    const editor = third ?? (second as PropertyEditor);
    const field = typeof second === 'string' ? second : undefined;
    const resolved = type ? resolveType(type, 'registerCustomEditor') : undefined;
    this.context.addCustomFormat(resolved, field, (actual) => formatOfEditor(editor, actual));
  }

  /** For the given fields or types; with none, for the formatter's own `fieldType`. */
  addCustomFormatter<T>(formatter: Formatter<T>, ...fieldsOrTypes: (string | Type)[]): void {
    for (const each of fieldsOrTypes.length > 0 ? fieldsOrTypes : [fieldTypeOf(formatter)]) {
      const [type, field] = typeof each === 'string' ? [undefined, each] : [resolveType(each), undefined];
      this.context.addCustomFormat(type, field, (actual) => formatOfFormatter(formatter, actual));
    }
  }

  getConversionService(): ConversionService {
    return this.context.conversionService;
  }

  setConversionService(conversionService: ConversionService): void {
    this.context.conversionService = conversionService;
  }

  setMessageCodesResolver(resolver: MessageCodesResolver): void {
    this.context.messageCodesResolver = resolver;
  }

  /** Replaces all validators, the one that checks constraints included. */
  setValidator(validator: Nullable<Validator>): void {
    this.replaceValidators(...toArray(validator));
  }

  addValidators(...validators: Validator[]): void {
    this.replaceValidators(...this.getValidators(), ...validators);
  }

  replaceValidators(...validators: Validator[]): void {
    for (const validator of validators) checkSupport(validator, this.target);
    this.validators = validators;
  }

  getValidators(): readonly Validator[] {
    const { validator } = this.settings;
    return (
      this.validators ??
      (validator && (this.target == null || validator.supports(classOf(this.target))) ? [validator] : [])
    );
  }

  /**
   * Writes the values to declared fields, and records those of the wrong type. The result is a promise only if a
   * converter returns one. With `open`, a plain object takes every name as text, for a schema to check afterwards.
   */
  bind(values: FormValues, { open = false }: { open?: boolean } = {}): MaybePromise<void> {
    const { target, settings } = this;
    if (typeof target !== 'object' || target === null) return;
    const declared = resolveType(classOf(target));
    const type: ResolvedType = declared === ANY && !open ? { kind: 'object', class: Object } : declared;
    const limits = settings.limits ?? DEFAULT_LIMITS;
    return new FormBinding(target, this.getBindingResult(), this.rules, this.context, limits).bind(values, type);
  }

  /** Runs the validators with the given groups. A schema among the hints runs first, and they get its output. */
  validate(...hints: ValidationHint[]): MaybePromise<void> {
    const schema = hints.length === 0 ? undefined : hints.find(isStandardSchema);
    if (!schema) return this.runValidators(hints as Class[]);
    return andThen(applySchema(schema, this.target, this.getBindingResult()), (output) => {
      this.target = output;
      this.result!.replaceTarget(output);
      return this.validate(...hints.filter((hint) => hint !== schema));
    });
  }

  /** Converts as for a handler's parameter, with this binder's editors. Throws `TypeMismatchException`. */
  convertIfNecessary(
    values: OneOrMany<unknown>,
    type: Type | ResolvedType,
    annotations: readonly AnnotationUse[] = [],
  ): unknown {
    return values == null ? undefined : convertValues(toArray(values), resolveType(type), annotations, this.context);
  }

  private get rules(): FieldRules {
    return (this.fieldRules ??= new FieldRules());
  }

  private runValidators(groups: Class[]): MaybePromise<void> {
    if (this.target == null) return;
    const result = this.getBindingResult();
    return forEachInTurn(this.getValidators(), (validator) => validator.validate(this.target, result, ...groups));
  }
}
