import type { Class } from '../../core/classes';
import { defineContract } from '../../core/contract';
import type { Nullable } from '../../core/maybe-async';
import { parsePath, type PathStep, printPath } from '../property-path';

/** Turns an error code into the message codes to try, most specific first. */
export abstract class MessageCodesResolver {
  abstract resolveMessageCodes(errorCode: string, objectName: string, field?: string, fieldType?: Class): string[];
}
defineContract(MessageCodesResolver, { all: ['resolveMessageCodes'] });

/** Joins the parts of one message code. */
export interface MessageCodeFormatter {
  format(errorCode: string, objectName: string | undefined, field: string | undefined): string;
}

const join = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join('.');

/** Gives `Size.signup.name`, `Size.name`, `Size.String` and `Size`; for a path, also its forms without indexes. */
export class DefaultMessageCodesResolver extends MessageCodesResolver {
  static readonly Format: Readonly<Record<'PREFIX_ERROR_CODE' | 'POSTFIX_ERROR_CODE', MessageCodeFormatter>> = {
    PREFIX_ERROR_CODE: { format: (code, objectName, field) => join(code, objectName, field) },
    POSTFIX_ERROR_CODE: { format: (code, objectName, field) => join(objectName, field, code) },
  };

  private prefix = '';
  private formatter = DefaultMessageCodesResolver.Format.PREFIX_ERROR_CODE;

  /** Put before every code, as `validation.` is in `validation.Size`. */
  setPrefix(prefix: Nullable<string>): void {
    this.prefix = prefix ?? '';
  }

  setMessageCodeFormatter(formatter: MessageCodeFormatter): void {
    this.formatter = formatter;
  }

  resolveMessageCodes(errorCode: string, objectName: string, field?: string, fieldType?: Class): string[] {
    const steps = field ? (parsePath(field) ?? [{ key: field, bracketed: false }]) : [];
    const paths = generalisations(steps);
    const ownName = steps.findLastIndex((step) => !step.bracketed);
    const unqualified = [...paths, ...generalisations(steps.slice(Math.max(ownName, 0))), fieldType?.name, undefined];
    const codes = [
      ...paths.map((path) => this.formatter.format(errorCode, objectName, path || undefined)),
      ...unqualified.filter((path) => path !== '').map((path) => this.formatter.format(errorCode, undefined, path)),
    ];
    return [...new Set(codes)].map((code) => this.prefix + code);
  }
}

/** The path, then the path with one index fewer each time, from the last to the first. */
function generalisations(steps: readonly PathStep[]): string[] {
  const rest = [...steps];
  const paths = [printPath(rest)];
  for (let index = rest.length - 1; index >= 0; index--) {
    if (!rest[index]!.bracketed) continue;
    rest.splice(index, 1);
    paths.push(printPath(rest));
  }
  return paths;
}
