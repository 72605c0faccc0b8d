import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type AnnotationUse, annotationsAt } from '../../core/annotation';
import { type Class, lineageOf } from '../../core/classes';
import { fieldsOf } from '../fields';
import type { ResolvedType } from '../types';
import { constraintsOf, type ConstraintUse, type Instantiate, type Test } from './constraint';
import { isStandardSchema } from './schema';
import { Default, validationHintsOf } from './valid';

/** A constraint, ready to run. */
export interface Check {
  readonly test: Test;
  readonly use: ConstraintUse;
}

/** What is to be done with one field or parameter. */
export interface ValuePlan {
  readonly name: string;
  readonly type: ResolvedType;
  readonly checks: readonly Check[];
  readonly elementChecks: readonly Check[];
  readonly cascades: boolean;
  readonly schema: StandardSchemaV1 | undefined;
}

/** What is to be done with an object. */
export interface ClassPlan {
  readonly fields: readonly ValuePlan[];
  readonly checks: readonly Check[];
  /** Only an object that leads to others can be part of a cycle. */
  readonly cascades: boolean;
}

/** The plans for one combination of groups, each made once. */
export class Plans {
  private readonly byClass = new WeakMap<Class, ClassPlan>();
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

  forClass(type: Class): ClassPlan {
    let plan = this.byClass.get(type);
    if (!plan) {
      const fields = fieldsOf(type)
        .map(({ name, type, annotations }) => this.forValue(name, type, annotations, true))
        .filter((field) => field !== undefined);
      plan = {
        fields,
        checks: this.checksOf(annotationsAt({ type })),
        cascades: fields.some((field) => field.cascades),
      };
      this.byClass.set(type, plan);
    }
    return plan;
  }

  /** `undefined` if there is nothing to check. `@Valid` counts only if `followsValid`. */
  forValue(
    name: string,
    type: ResolvedType,
    annotations: readonly AnnotationUse[],
    followsValid: boolean,
  ): ValuePlan | undefined {
    const all = this.checksOf(annotations);
    const hints = followsValid ? validationHintsOf(annotations) : undefined;
    if (all.length === 0 && !hints) return undefined;
    const checks = all.filter((check) => !check.use.attributes.each);
    const elementChecks = all.filter((check) => check.use.attributes.each);
    return { name, type, checks, elementChecks, cascades: hints !== undefined, schema: hints?.find(isStandardSchema) };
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
