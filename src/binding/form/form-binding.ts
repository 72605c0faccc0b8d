import type { AnnotationUse } from '../../core/annotation';
import { isOfType } from '../../core/contract';
import type { Limits } from '../../core/limits';
import { andThen, forEachInTurn, type MaybePromise, tryCatch } from '../../core/maybe-async';
import type { BindingContext } from '../binding-context';
import { TypeMismatchException } from '../conversion/type-mismatch-exception';
import { canonicalPath } from '../property-path';
import type { ResolvedType } from '../types';
import type { BindingResult } from '../validation/errors';
import { isEmptyUpload } from '../validation/measures';
import { expectationOf } from '../wording';
import { type Assignment, assignmentsOf, type FormValues } from './assignments';
import { findDestination, OPEN_LIST } from './destination';
import type { FieldRules } from './field-rules';
import { emptyValueOf, FormWriter, hasParts } from './form-writer';

/** One binding of a request's parameters to an object. */
export class FormBinding {
  private readonly writer: FormWriter;

  constructor(
    private readonly target: object,
    private readonly result: BindingResult,
    private readonly rules: FieldRules,
    private readonly context: BindingContext,
    private readonly limits: Limits,
  ) {
    this.writer = new FormWriter(target, limits);
  }

  bind(form: FormValues, type: ResolvedType): MaybePromise<void> {
    const sent = assignmentsOf(form, this.rules, (name) => findDestination(name, this.target, type, this.limits));
    const permitted = sent.filter((assignment) => this.isPermitted(assignment));
    const missing = this.rules.required
      .map(canonicalPath)
      .filter((path) => !permitted.some((each) => fills(each, path)));
    for (const path of missing) this.reject(path, 'required', '', 'is required');
    const assignments = permitted.filter(({ destination }) => !missing.includes(destination.path));
    return forEachInTurn(assignments, (assignment) => this.assign(assignment));
  }

  private isPermitted({ destination, values }: Assignment): boolean {
    const replacesParts = destination.end === 'reached' && (!values || destination.hops.at(-1)!.type.kind === 'list');
    const permitted = this.rules.permits(destination, replacesParts);
    if (!permitted) this.result.recordSuppressedField(destination.sent);
    return permitted;
  }

  private assign({ destination, values, isList }: Assignment): MaybePromise<void> {
    const { hops, path, annotations, end } = destination;
    const hop = hops.at(-1)!;
    const rejected = values?.length === 1 ? values[0] : values;
    if (end === 'bad index') return this.reject(path, 'typeMismatch', rejected, 'has no such index');
    if (end === 'undeclared' && !hasParts(hop.type)) return;
    if (values?.every(isEmptyUpload) && !(this.rules.bindsEmptyFiles && holdsObjects(hop.type, values))) return;
    const container = this.writer.reach(hops);
    if (!container) return this.reject(path, 'typeMismatch', rejected, 'clashes with another parameter');
    // As in Spring, naming any part of an object brings it into being, so that its constraints apply.
    if (end === 'undeclared') return void this.writer.enter(container, hop, hop.type);
    this.writer.pad(container, hop);
    if (!values) return this.writer.put(container, hop, emptyValueOf(hop.type));
    const type = isList && hop.type.kind === 'any' ? OPEN_LIST : hop.type;
    const convert = (): unknown => convertValues(values, type, annotations, this.context, path);
    return tryCatch(
      () => andThen(convert(), (value) => this.writer.put(container, hop, value)),
      (error) => {
        if (!(error instanceof TypeMismatchException)) throw error;
        this.reject(path, 'typeMismatch', rejected, `must be ${error.expected}`);
      },
    );
  }

  private reject(field: string, code: string, value: unknown, message: string): void {
    this.result.addViolation({ field, code, value, args: [], message, bindingFailure: true });
  }
}

/** Converts text, and passes on objects that already are of the type. Throws `TypeMismatchException`. */
export function convertValues(
  values: readonly unknown[],
  type: ResolvedType,
  annotations: readonly AnnotationUse[],
  context: BindingContext,
  path?: string,
): unknown {
  const parser = values.every((value) => typeof value === 'string') && context.parserFor(type, annotations, path);
  if (parser) return parser.parse(values, parser.needsLocale ? context.getLocale() : undefined);
  if (!holdsObjects(type, values)) throw new TypeMismatchException('The value', values[0], expectationOf(type));
  if (type.kind !== 'list') return values[0];
  return type.class === Set ? new Set(values) : [...values];
}

function holdsObjects(type: ResolvedType, values: readonly unknown[]): boolean {
  const single = type.kind === 'list' ? type.element : type;
  if (single.kind === 'any') return true;
  return single.class !== Object && values.every((value) => typeof value === 'object' && isOfType(value, single.class));
}

function fills({ destination, values }: Assignment, path: string): boolean {
  const isBlank = (value: unknown): boolean => (typeof value === 'string' ? value.trim() === '' : isEmptyUpload(value));
  if (destination.path !== path || destination.end !== 'reached') return false;
  return values ? !isBlank(values[0]) : emptyValueOf(destination.hops.at(-1)!.type) !== undefined;
}
