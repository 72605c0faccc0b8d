import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromise, type MaybePromise } from '../../core/maybe-async';
import { entriesOf, isPlainObject } from '../../core/records';
import { effectiveClass } from '../property-path';
import { ANY, type ResolvedType } from '../types';
import type { ConstraintUse } from './constraint';
import type { Check, Descent, Plan, Plans } from './plans';
import { type Step, ViolationBudget } from './violations';

type Entries = Record<string, unknown>;

/** A constraint that failed or has yet to answer, or a schema that is still to be run. */
export type Finding = { readonly steps: readonly Step[]; readonly value: unknown } & (
  | { readonly use: ConstraintUse; readonly valid: MaybePromise<boolean> }
  | { readonly schema: StandardSchemaV1; readonly owner: object }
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
    const plan = this.planFor(value, type);
    if (plan) return !plan.cascades || this.isFirstVisit(value) ? plan.run(value, this) : undefined;
    const element = type.kind === 'list' || type.kind === 'map' ? type.element : ANY;
    if (element === ANY && !this.isFirstVisit(value)) return;
    if (!Array.isArray(value)) return this.eachElement(value, (item) => this.visit(item, element));
    for (let index = 0; index < value.length; index++) {
      this.steps.push(index);
      this.visit(value[index], element);
      this.steps.pop();
    }
  }

  /** Goes inside one field or parameter. */
  descend(owner: object, value: unknown, { name, type, elementChecks, cascades, schema }: Descent): void {
    this.steps.push(name);
    if (elementChecks.length > 0) this.checkElements(value, elementChecks);
    if (cascades) this.visit(value, type);
    if (schema) (this.findings ??= []).push({ steps: [...this.steps], value, schema, owner });
    this.steps.pop();
  }

  /** Takes the answer of a constraint that did not simply say `true`. */
  record(use: ConstraintUse, valid: MaybePromise<boolean>, value: unknown, name: string | undefined): void {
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

  /** `undefined` for a container. Where an object is declared, its constraints apply to whatever came in its place. */
  private planFor(value: object, type: ResolvedType): Plan | undefined {
    if (type.kind !== 'object' && type !== ANY) return undefined;
    const known = type === ANY || value.constructor === type.class ? this.plans.known(value.constructor) : undefined;
    if (known || (type === ANY && isContainer(value))) return known;
    return this.plans.forClass(effectiveClass(value, type));
  }

  private checkElements(container: unknown, checks: readonly Check[]): void {
    this.eachElement(container, (item) => {
      for (const { test, use } of checks) this.record(use, test((item ?? undefined) as never), item, undefined);
    });
  }

  private eachElement(container: unknown, visit: (item: unknown) => void): void {
    if (!isContainer(container)) return;
    const isList = Array.isArray(container) || container instanceof Set;
    for (const [key, item] of isList ? [...container].entries() : entriesOf(container as Entries)) {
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

function isContainer(value: unknown): value is unknown[] | Set<unknown> | Map<string, unknown> | Entries {
  return Array.isArray(value) || value instanceof Set || value instanceof Map || isPlainObject(value);
}
