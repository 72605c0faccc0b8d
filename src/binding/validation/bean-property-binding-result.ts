import { DefaultMessageSourceResolvable, type MessageArguments } from '../../context/message-source';
import type { Class } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import type { Locale } from '../../core/locale';
import type { Nullable } from '../../core/maybe-async';
import { BindingContext, type BindingSettings } from '../binding-context';
import { type Property, readPath } from '../property-path';
import { Integer } from '../types';
import { BindingResult, type Errors, type Violation } from './errors';
import { FieldError, ObjectError } from './object-error';

const NO_ERRORS: readonly ObjectError[] = Object.freeze([]);

/** The standard `BindingResult`. One without errors allocates nothing but itself. */
export class BeanPropertyBindingResult extends BindingResult {
  private readonly context: BindingContext;
  private errors: ObjectError[] | undefined;
  private unbound: Set<string> | undefined;
  private suppressed: Set<string> | undefined;
  private nestedPath = '';
  private outerPaths: string[] | undefined;

  constructor(target: unknown, objectName: string, settings?: BindingSettings);
  /** @internal A binder shares its editors with its result. */
  constructor(target: unknown, objectName: string, context: BindingContext);
  constructor(
    private target: unknown,
    private readonly objectName: string,
    settings: BindingSettings | BindingContext = {},
  ) {
    super();
    this.context = settings instanceof BindingContext ? settings : new BindingContext(settings);
  }

  getTarget(): unknown {
    return this.target;
  }

  /** @internal For a schema's output, which takes the place of what was bound. */
  replaceTarget(target: unknown): void {
    this.target = target;
  }

  getObjectName(): string {
    return this.objectName;
  }

  getLocale(): Locale {
    return this.context.getLocale();
  }

  getModel(): Record<string, unknown> {
    return { [this.objectName]: this.target, [BindingResult.MODEL_KEY_PREFIX + this.objectName]: this };
  }

  getNestedPath(): string {
    return this.nestedPath;
  }

  setNestedPath(path: Nullable<string>): void {
    this.nestedPath = withDot(path ?? '');
    this.outerPaths = undefined;
  }

  pushNestedPath(subPath: string): void {
    (this.outerPaths ??= []).push(this.nestedPath);
    this.nestedPath = withDot(this.pathOf(subPath));
  }

  popNestedPath(): void {
    const outer = this.outerPaths?.pop();
    if (outer === undefined) {
      throw new WebMvcError(
        'WEBMVC_NO_NESTED_PATH',
        `popNestedPath() on '${this.objectName}' has no pushNestedPath().`,
      );
    }
    this.nestedPath = outer;
  }

  reject(errorCode: string, args?: MessageArguments | string, defaultMessage?: Nullable<string>): void {
    this.addError(this.errorAt('', errorCode, args, defaultMessage));
  }

  rejectValue(
    field: Nullable<string>,
    code: string,
    args?: MessageArguments | string,
    message?: Nullable<string>,
  ): void {
    this.addError(this.errorAt(this.pathOf(field), code, args, message));
  }

  /** @internal */
  addViolation({ field, code, value, args, message, bindingFailure }: Violation): void {
    const { objectName } = this;
    const path = this.pathOf(field);
    if (!bindingFailure && this.unbound?.has(path)) return;
    const codes = this.codesAt(path, code);
    const label = new DefaultMessageSourceResolvable(
      path ? [`${objectName}.${path}`, path] : objectName,
      path || objectName,
    );
    const error = path
      ? new FieldError(objectName, path, value, bindingFailure, codes, [label, ...args], message)
      : new ObjectError(objectName, codes, [label, ...args], message);
    this.addError(error.withFinishedMessage());
  }

  addError(error: ObjectError): void {
    (this.errors ??= []).push(error);
    if (error instanceof FieldError && error.isBindingFailure()) (this.unbound ??= new Set()).add(error.getField());
  }

  addAllErrors(errors: Errors): void {
    for (const error of [...errors.getAllErrors()]) this.addError(error);
  }

  getAllErrors(): readonly ObjectError[] {
    return this.errors ?? NO_ERRORS;
  }

  getFieldValue(field: string): unknown {
    const path = this.pathOf(field);
    const failure = this.unbound?.has(path) && this.getFieldErrors(field).find((error) => error.isBindingFailure());
    return failure ? failure.getRejectedValue() : this.context.print(path, readPath(this.target, path));
  }

  getRawFieldValue(field: string): unknown {
    return this.propertyAt(field).value;
  }

  formatFieldValue(field: string, value: unknown): unknown {
    const { type, annotations } = this.propertyAt(field);
    const isElement = type.kind === 'list' && !Array.isArray(value) && !(value instanceof Set);
    return this.context.print(this.pathOf(field), { value, type: isElement ? type.element : type, annotations });
  }

  getFieldType(field: string): Class | undefined {
    return classForCodes(this.propertyAt(field));
  }

  resolveMessageCodes(errorCode: string, field?: string): string[] {
    return this.codesAt(field === undefined ? '' : this.pathOf(field), errorCode);
  }

  getSuppressedFields(): string[] {
    return [...(this.suppressed ?? [])];
  }

  recordSuppressedField(field: string): void {
    (this.suppressed ??= new Set()).add(field);
  }

  private propertyAt(field: string): Property {
    return readPath(this.target, this.pathOf(field));
  }

  private codesAt(path: string, errorCode: string): string[] {
    const resolver = this.context.messageCodesResolver;
    if (path === '') return resolver.resolveMessageCodes(errorCode, this.objectName);
    return resolver.resolveMessageCodes(errorCode, this.objectName, path, classForCodes(readPath(this.target, path)));
  }

  private errorAt(path: string, code: string, given?: MessageArguments | string, last?: Nullable<string>): ObjectError {
    const [args, message] = typeof given === 'string' ? [undefined, given] : [given, last];
    const codes = this.codesAt(path, code);
    if (path === '') return new ObjectError(this.objectName, codes, args, message);
    return new FieldError(this.objectName, path, readPath(this.target, path).value, false, codes, args, message);
  }
}

function withDot(path: string): string {
  return path === '' || path.endsWith('.') ? path : `${path}.`;
}

function classForCodes({ type }: Property): Class | undefined {
  if (type.kind === 'integer') return Integer;
  return type.class === Object ? undefined : type.class;
}
