import type { MessageArguments } from '../../context/message-source';
import type { Class } from '../../core/classes';
import type { Locale } from '../../core/locale';
import type { Nullable } from '../../core/maybe-async';
import { canonicalPath } from '../property-path';
import { FieldError, type ObjectError } from './object-error';

/** What is wrong with one object. Field names are relative to the nested path, and may end in `*` when asking. */
export abstract class Errors {
  abstract getObjectName(): string;

  /** Empty, or a path that ends in a dot. */
  abstract getNestedPath(): string;
  abstract setNestedPath(path: Nullable<string>): void;

  /** Goes into a nested object, so that a validator written for it can run, until `popNestedPath`. */
  abstract pushNestedPath(subPath: string): void;
  abstract popNestedPath(): void;

  /** Rejects the object as a whole. */
  abstract reject(errorCode: string, defaultMessage?: string): void;
  abstract reject(errorCode: string, args: MessageArguments, defaultMessage?: Nullable<string>): void;

  /** Rejects a field or, with no field, the object at the nested path. */
  abstract rejectValue(field: Nullable<string>, errorCode: string, defaultMessage?: string): void;
  abstract rejectValue(
    field: Nullable<string>,
    errorCode: string,
    args: MessageArguments,
    defaultMessage?: Nullable<string>,
  ): void;

  abstract addAllErrors(errors: Errors): void;
  abstract getAllErrors(): readonly ObjectError[];

  /** What a form shows: the text that was rejected, else the value as its editor or formatter prints it. */
  abstract getFieldValue(field: string): unknown;

  /** The declared class, `Integer` for a whole number; `undefined` if it is not known. */
  abstract getFieldType(field: string): Class | undefined;

  /** The language of the request that is being bound. */
  abstract getLocale(): Locale;

  /** @internal Records a failed constraint, unless the field has a binding failure, which says more. */
  abstract addViolation(violation: Violation): void;

  hasErrors(): boolean {
    return this.getErrorCount() > 0;
  }

  getErrorCount(): number {
    return this.getAllErrors().length;
  }

  hasGlobalErrors(): boolean {
    return this.getGlobalErrorCount() > 0;
  }

  getGlobalErrorCount(): number {
    return this.getGlobalErrors().length;
  }

  getGlobalErrors(): ObjectError[] {
    return this.getAllErrors().filter((error) => !(error instanceof FieldError));
  }

  getGlobalError(): ObjectError | undefined {
    return this.getGlobalErrors()[0];
  }

  hasFieldErrors(field?: string): boolean {
    return this.getFieldErrorCount(field) > 0;
  }

  getFieldErrorCount(field?: string): number {
    return this.getFieldErrors(field).length;
  }

  getFieldErrors(field?: string): FieldError[] {
    const errors = this.getAllErrors().filter((error) => error instanceof FieldError);
    if (field === undefined) return errors;
    const path = this.pathOf(field);
    const prefix = path.endsWith('*') ? path.slice(0, -1) : undefined;
    return errors.filter((error) =>
      prefix === undefined ? error.getField() === path : error.getField().startsWith(prefix),
    );
  }

  getFieldError(field?: string): FieldError | undefined {
    return this.getFieldErrors(field)[0];
  }

  /** @internal The whole path of a field under the nested path. */
  protected pathOf(field: Nullable<string>): string {
    const nested = this.getNestedPath();
    return canonicalPath(field && !field.startsWith('[') ? nested + field : nested.slice(0, -1) + (field ?? ''));
  }
}

/** A failure that the framework found itself. */
export interface Violation {
  /** Empty for the object as a whole. */
  readonly field: string;
  readonly code: string;
  readonly value: unknown;
  /** The arguments from `{1}` on. `{0}` is the field's name. */
  readonly args: readonly unknown[];
  readonly message: string;
  readonly bindingFailure: boolean;
}

/** The errors of binding and validating an object. As a handler parameter, it follows that object's. */
export abstract class BindingResult extends Errors {
  /** A model holds each object's result under this prefix and the object's name. */
  static readonly MODEL_KEY_PREFIX: string = 'webmvc.BindingResult.';

  abstract getTarget(): unknown;

  /** The target under its name, and this result under its key. */
  abstract getModel(): Record<string, unknown>;

  /** The field's value as it is, whatever was rejected. */
  abstract getRawFieldValue(field: string): unknown;

  /** Prints any value, such as an option's, as the field or one of its elements would be printed. */
  abstract formatFieldValue(field: string, value: unknown): unknown;

  abstract addError(error: ObjectError): void;
  abstract resolveMessageCodes(errorCode: string, field?: string): string[];

  /** The fields that were sent but not allowed. */
  abstract getSuppressedFields(): string[];
  abstract recordSuppressedField(field: string): void;
}
