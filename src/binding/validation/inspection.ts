import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromise, type MaybePromise } from '../../core/maybe-async';
import { entriesOf, isPlainObject } from '../../core/records';
import { effectiveClass } from '../property-path';
import { ANY, type ResolvedType } from '../types';
import type { ConstraintUse } from './constraint';
import type { Check, Plans, ValuePlan } from './plans';
import { type Step, ViolationBudget } from './violations';

type Owner = Record<string, unknown>;

/** A constraint that failed or has yet to answer, or a schema that is still to be run. */
export type Finding = { readonly steps: readonly Step[]; readonly value: unknown } & (
  | { readonly use: ConstraintUse; readonly valid: MaybePromise<boolean> }
  | { readonly schema: StandardSchemaV1; readonly owner: Owner }
);

/** One walk over an object graph. While all is valid, it builds no path, no error and no promise. */
export class Inspection {
  findings: Finding[] | undefined;
  private readonly steps: Step[] = [];
  private budget: ViolationBudget | undefined;
  private root: object | undefined;
  private visited: Set<object> | undefined;

  constructor(private readonly plans: Plans) {}

  /** Checks an object, or every object in a list or map. */
  visit(value: unknown, type: ResolvedType): void {
    if (typeof value !== 'object' || value === null) return;
    // Where an object is declared, its constraints apply to whatever came in its place.
    if (type.kind === 'object') return this.visitObject(value as Owner, type);
    const element = type.kind === 'list' || type.kind === 'map' ? type.element : ANY;
    if (type === ANY && !isContainer(value)) return this.visitObject(value as Owner, type);
    if (element === ANY && !this.isFirstVisit(value)) return;
    if (!Array.isArray(value)) return this.eachElement(value, (item) => this.visit(item, element));
    for (let index = 0; index < value.length; index++) {
      this.steps.push(index);
      this.visit(value[index], element);
      this.steps.pop();
    }
  }

  /** Checks one field or parameter. */
  visitValue(value: unknown, plan: ValuePlan): void {
    const { name, checks, elementChecks } = plan;
    for (let index = 0; index < checks.length; index++) this.check(checks[index]!, value, name);
    if (value == null || (!plan.cascades && elementChecks.length === 0)) return;
    this.steps.push(name);
    if (elementChecks.length > 0) this.checkElements(value, elementChecks);
    if (plan.cascades) this.visit(value, plan.type);
    this.steps.pop();
  }

  private visitObject(owner: Owner, type: ResolvedType): void {
    const { fields, checks, cascades } = this.plans.forClass(effectiveClass(owner, type));
    if (cascades && !this.isFirstVisit(owner)) return;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const value = owner[field.name];
      this.visitValue(value, field);
      if (field.schema)
        (this.findings ??= []).push({ steps: [...this.steps, field.name], value, schema: field.schema, owner });
    }
    for (let index = 0; index < checks.length; index++) {
      const check = checks[index]!;
      const { field } = check.use.attributes;
      const valid = check.test(owner as never);
      if (valid !== true) this.record(check.use, valid, field === undefined ? owner : owner[field], field);
    }
  }

  private checkElements(container: unknown, checks: readonly Check[]): void {
    this.eachElement(container, (item) => checks.forEach((check) => this.check(check, item, undefined)));
  }

  private check({ test, use }: Check, value: unknown, name: string | undefined): void {
    const valid = test((value ?? undefined) as never);
    if (valid !== true) this.record(use, valid, value, name);
  }

  private record(use: ConstraintUse, valid: MaybePromise<boolean>, value: unknown, name: string | undefined): void {
    // The rejection is passed on when this finding's turn comes, and must not count as unhandled until then.
    if (isPromise(valid)) valid.then(undefined, () => {});
    else if (valid || !(this.budget ??= new ViolationBudget()).allows(this.steps.length + 1)) return;
    (this.findings ??= []).push({
      steps: name === undefined ? [...this.steps] : [...this.steps, name],
      value,
      use,
      valid,
    });
  }

  private eachElement(container: unknown, visit: (item: unknown) => void): void {
    if (!isContainer(container)) return;
    const isList = Array.isArray(container) || container instanceof Set;
    for (const [key, item] of isList ? [...container].entries() : entriesOf(container as Owner)) {
      this.steps.push(isList ? key : { key: String(key) });
      visit(item);
      this.steps.pop();
    }
  }

  private isFirstVisit(value: object): boolean {
    if (this.root === value || this.visited?.has(value)) return false;
    if (this.root) (this.visited ??= new Set()).add(value);
    else this.root = value;
    return true;
  }
}

function isContainer(value: unknown): value is unknown[] | Set<unknown> | Map<string, unknown> | Owner {
  return Array.isArray(value) || value instanceof Set || value instanceof Map || isPlainObject(value);
}
