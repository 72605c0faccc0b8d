import type { MessageArguments } from '../../context/message-source';
import { type Class, classOf } from '../../core/classes';
import { defineContract, isSubtype } from '../../core/contract';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import type { Errors } from './errors';

/** Checks objects in code, and records what is wrong with them. */
export abstract class Validator {
  /** A validator for one class and its subclasses. */
  static forInstanceOf<T>(type: Class<T>, validate: (target: T, errors: Errors) => MaybePromise<void>): Validator {
    return { supports: (candidate) => isSubtype(candidate, type), validate };
  }

  abstract supports(type: Class): boolean;

  /** `groups` are those of `@Validated`. */
  abstract validate(target: unknown, errors: Errors, ...groups: Class[]): MaybePromise<void>;
}
defineContract(Validator, { all: ['supports', 'validate'] });

type Rejection = [defaultMessage?: string] | [args: MessageArguments, defaultMessage?: Nullable<string>];

/** Shorthands for writing a `Validator`. */
export const ValidationUtils = {
  /** Runs another validator. Await the result if that one is async. */
  invokeValidator(validator: Validator, target: unknown, errors: Errors, ...groups: Class[]): MaybePromise<void> {
    checkSupport(validator, target);
    return validator.validate(target, errors, ...groups);
  },

  rejectIfEmpty(errors: Errors, field: string, errorCode: string, ...rejection: Rejection): void {
    if ((errors.getFieldValue(field) ?? '') === '') errors.rejectValue(field, errorCode, ...(rejection as [string]));
  },

  rejectIfEmptyOrWhitespace(errors: Errors, field: string, errorCode: string, ...rejection: Rejection): void {
    const value = errors.getFieldValue(field) ?? '';
    if (typeof value === 'string' && value.trim() === '')
      errors.rejectValue(field, errorCode, ...(rejection as [string]));
  },
};

/** Throws if the validator is not for the target's class. */
export function checkSupport(validator: Validator, target: unknown): void {
  if (target == null || validator.supports(classOf(target))) return;
  throw new WebMvcError(
    'WEBMVC_UNSUPPORTED_TARGET',
    `The validator ${classOf(validator).name} does not support ${classOf(target).name}. ` +
      `If an @InitBinder method adds it, name the attribute that it is for: @InitBinder('order').`,
  );
}
