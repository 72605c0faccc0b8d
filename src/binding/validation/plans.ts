import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type AnnotationUse, annotationsAt } from '../../core/annotation';
import { type Class, lineageOf } from '../../core/classes';
import { fieldsOf } from '../fields';
import { FunctionBuilder, propertyOf } from '../function-builder';
import type { ResolvedType } from '../types';
import { constraintsOf, type ConstraintUse, type Instantiate, type Test } from './constraint';
import type { Inspection } from './inspection';
import { isStandardSchema } from './schema';
import { Default, groupsAmong, type ValidationHint, validationHintsOf } from './valid';

/** A constraint, ready to run. */
export interface Check {
  readonly test: Test;
  readonly use: ConstraintUse;
}

/** A field or parameter that may have annotations. */
interface Subject {
  /** As errors name it. */
  readonly name: string;
  /** Where its owner has it: a parameter's owner is the list of arguments. */
  readonly key: string | number;
  readonly type: ResolvedType;
  readonly annotations: readonly AnnotationUse[];
}

/** What is to be done with the inside of a field or parameter. */
export interface Descent {
  readonly name: string;
  readonly type: ResolvedType;
  readonly elementChecks: readonly Check[];
  readonly cascades: boolean;
  readonly schema: StandardSchemaV1 | undefined;
}

/** What is to be done with an object. */
export interface Plan {
  readonly run: (owner: object, inspection: Inspection) => void;
  /** Only an object that leads to others can be part of a cycle. */
  readonly cascades: boolean;
}

/** The plans for one combination of groups, each made once. */
export class Plans {
  private readonly byClass = new WeakMap<Class, Plan>();
  private readonly wider = new WeakMap<Class, Plans>();
  private readonly active: ReadonlySet<Class>;

  constructor(
    private readonly instantiate: Instantiate,
    private readonly groups: readonly Class[] = [],
  ) {
    this.active = new Set(groups.length > 0 ? groups.flatMap(lineageOf) : [Default]);
  }

  withGroups(groups: readonly Class[]): Plans {
    return groups.reduce<Plans>((plans, group) => plans.withGroup(group), this);
  }

  /** The plan of a class that has been met before. It takes anything, such as a `constructor` key that was sent. */
  known(type: unknown): Plan | undefined {
    return type === Object ? undefined : this.byClass.get(type as Class);
  }

  forClass(type: Class): Plan {
    let plan = this.byClass.get(type);
    if (!plan) {
      const code = new FunctionBuilder();
      const fields = fieldsOf(type);
      for (const field of fields)
        this.addChecks(code, { ...field, key: field.name }, validationHintsOf(field.annotations));
      for (const { test, use } of this.checksOf(annotationsAt({ type }))) {
        const { field } = use.attributes;
        addCheck(code, { test, use }, 'owner', field, field === undefined ? 'owner' : propertyOf('owner', field));
      }
      const cascades = fields.some((field) => validationHintsOf(field.annotations));
      plan = { run: code.build('owner', 'inspection'), cascades };
      this.byClass.set(type, plan);
    }
    return plan;
  }

  /** Checks only the constraints: what has `@Valid` is validated by its own binder. */
  forParameters(parameters: readonly Subject[]): Plan['run'] {
    const code = new FunctionBuilder();
    for (const parameter of parameters) {
      const groups = groupsAmong(validationHintsOf(parameter.annotations));
      this.withGroups([Default, ...groups]).addChecks(code, parameter, undefined);
    }
    return code.build('owner', 'inspection');
  }

  private addChecks(code: FunctionBuilder, subject: Subject, hints: ValidationHint[] | undefined): void {
    const checks = this.checksOf(subject.annotations);
    const elementChecks = checks.filter((check) => check.use.attributes.each);
    const value = `${propertyOf('owner', subject.key)} ?? undefined`;
    for (const check of checks) if (!elementChecks.includes(check)) addCheck(code, check, value, subject.name);
    if (!hints && elementChecks.length === 0) return;
    const { name, type } = subject;
    const descent: Descent = {
      name,
      type,
      elementChecks,
      cascades: Boolean(hints),
      schema: hints?.find(isStandardSchema),
    };
    code.add(`inspection.descend(owner, ${value}, ${code.refer(descent)});`);
  }

  private withGroup(group: Class): Plans {
    let plans = this.wider.get(group);
    if (!plans) this.wider.set(group, (plans = new Plans(this.instantiate, [...this.groups, group])));
    return plans;
  }

  private checksOf(annotations: readonly AnnotationUse[]): Check[] {
    return constraintsOf(annotations)
      .filter((use) => use.groups.some((group) => this.active.has(group)))
      .map((use) => ({ test: use.rule.prepare(use.attributes, this.instantiate), use }));
  }
}

function addCheck(
  code: FunctionBuilder,
  { test, use }: Check,
  value: string,
  name: string | undefined,
  rejected = 'value',
): void {
  code.add(`{
    const value = ${value}, valid = ${code.refer(test)}(value);
    if (valid !== true) inspection.record(${code.refer(use)}, valid, ${rejected}, ${code.refer(name)});
  }`);
}
