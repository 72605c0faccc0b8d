import { DefaultMessageSourceResolvable, type MessageArguments } from '../../context/message-source';
import type { Nullable } from '../../core/maybe-async';

type Codes = Nullable<readonly string[]>;

/** Something wrong with an object as a whole. A `MessageSource` turns it into text. */
export class ObjectError extends DefaultMessageSourceResolvable {
  private finished = false;

  constructor(objectName: string, defaultMessage: string);
  constructor(objectName: string, codes: Codes, args: MessageArguments, defaultMessage: Nullable<string>);
  constructor(
    private readonly objectName: string,
    codes: Codes | string,
    args?: MessageArguments,
    defaultMessage?: Nullable<string>,
  ) {
    super(typeof codes === 'string' ? [] : codes, args, typeof codes === 'string' ? codes : defaultMessage);
  }

  getObjectName(): string {
    return this.objectName;
  }

  /** @internal Marks the default message as text that is not to be read as a pattern: it may quote the user. */
  withFinishedMessage(): this {
    this.finished = true;
    return this;
  }

  override shouldRenderDefaultMessage(): boolean {
    return !this.finished;
  }
}

/** Something wrong with one field. */
export class FieldError extends ObjectError {
  private readonly rejectedValue: unknown;

  constructor(objectName: string, field: string, defaultMessage: string);
  constructor(
    objectName: string,
    field: string,
    rejectedValue: unknown,
    bindingFailure: boolean,
    codes: Codes,
    args: MessageArguments,
    defaultMessage: Nullable<string>,
  );
  constructor(
    objectName: string,
    private readonly field: string,
    valueOrMessage: unknown,
    private readonly bindingFailure?: boolean,
    codes?: Codes,
    args?: MessageArguments,
    defaultMessage?: Nullable<string>,
  ) {
    const isShortForm = bindingFailure === undefined;
    super(objectName, codes, args, isShortForm ? (valueOrMessage as string) : defaultMessage);
    this.rejectedValue = isShortForm ? undefined : valueOrMessage;
  }

  /** The whole path, such as `lines[0].sku`. */
  getField(): string {
    return this.field;
  }

  /** After a binding failure, what the user sent; else the field's value. */
  getRejectedValue(): unknown {
    return this.rejectedValue;
  }

  /** True if the value never reached the field, false if it did and is not valid. */
  isBindingFailure(): boolean {
    return this.bindingFailure ?? false;
  }
}
