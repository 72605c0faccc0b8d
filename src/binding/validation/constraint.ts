import { type Annotation, type AnnotationType, type AnnotationUse, defineAnnotation } from '../../core/annotation';
import type { Class, ConcreteClass } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { type OneOrMany, toArray } from '../../core/records';
import { declaresField, describeSite, type TypeSensitive } from '../fields';
import type { ResolvedType } from '../types';
import { expectationOf } from '../wording';
import { Default } from './valid';

/** What every constraint accepts. */
export interface ConstraintAttributes {
  /** `{min}` stands for an attribute, and any other `{key}` for a message of the `MessageSource`. */
  message?: string;
  groups?: OneOrMany<Class>;
  /** Applies the constraint to each element of a list or value of a map. */
  each?: boolean;
  /** For a constraint on a class: the field that gets the error, in place of the object. */
  field?: string;
}

/** Checks values for a constraint. Make it a bean to give it dependencies. */
export interface ConstraintValidator<A = object, T = unknown> {
  /** Called once, so a bean that has it must be a prototype. */
  initialize?(attributes: A): void;
  isValid(value: T | undefined, attributes: A): MaybePromise<boolean>;
}

/** Finds or creates a `ConstraintValidator`. */
export type Instantiate = <T>(type: ConcreteClass<T>) => T;

/** Whether a value meets one use of a constraint. */
export type Test = (value: never) => MaybePromise<boolean>;

interface Description<A> {
  /** The default message. */
  message: string | ((attributes: A) => string);
  /** The attribute that a lone value sets. */
  main?: keyof A & string;
  defaults?: Partial<A & ConstraintAttributes>;
}

/** A constraint of your own: a function, or a class. Either is also asked about a missing value. */
export type ConstraintDefinition<A, T> = Description<A> &
  (
    | { isValid(value: T | undefined, attributes: A): MaybePromise<boolean> }
    | { validatedBy: ConcreteClass<ConstraintValidator<A, T>> }
  );

/** The form that every constraint has inside. */
export interface Rule<A> extends Description<A> {
  /** The kinds of type that it can be written on; by default, all. */
  kinds?: readonly ResolvedType['kind'][];
  /** What is wrong with the attributes, to follow "@Min on Order.count". */
  objection?(attributes: A): string | undefined;
  prepare(attributes: A, instantiate: Instantiate): Test;
}

/** A constraint decorator with the attributes `A` and the main value `V`. */
export type Constraint<A extends object = object, V = never> = Annotation<
  A & ConstraintAttributes,
  'class' | 'field' | 'parameter',
  V
>;

/** One use of a constraint. */
export interface ConstraintUse {
  readonly name: string;
  /** With the defaults filled in. */
  readonly attributes: ConstraintAttributes & Readonly<Record<string, unknown>>;
  readonly groups: readonly Class[];
  readonly rule: Rule<object>;
}

const rules = new WeakMap<AnnotationType, Rule<object>>();
const initialized = new WeakSet<object>();

/** Creates a constraint for fields, parameters and classes. Its name is its error code. */
export function defineConstraint<A extends object = object, T = unknown>(
  name: string,
  definition: ConstraintDefinition<A, T>,
): Constraint<A, A[keyof A]> {
  return defineRule<A, A[keyof A]>(name, {
    ...definition,
    prepare(attributes, instantiate) {
      if ('isValid' in definition) return (value: T) => definition.isValid(value, attributes);
      const validator = instantiate(definition.validatedBy);
      initializeOnce(validator, attributes);
      return (value: T) => validator.isValid(value, attributes);
    },
  });
}

/** Creates the annotation for a rule, which checks its attributes where it is written. */
export function defineRule<A extends object = object, V = never>(name: string, rule: Rule<A>): Constraint<A, V> {
  const annotation = defineAnnotation<A & ConstraintAttributes, 'class' | 'field' | 'parameter', V>(name, {
    main: rule.main,
    implies(attributes, site) {
      const problem = rule.objection?.({ ...rule.defaults, ...attributes });
      if (problem) throw new WebMvcError('WEBMVC_BAD_CONSTRAINT', `@${name} on ${describeSite(site)} ${problem}.`);
      return declaresField(attributes, site);
    },
  });
  const sensitive: TypeSensitive = { objectionTo: (type, attributes) => objectionTo(type, rule.kinds, attributes) };
  rules.set(annotation, rule as unknown as Rule<object>);
  return Object.assign(annotation, sensitive);
}

/** The constraints among some annotations. */
export function constraintsOf(annotations: readonly AnnotationUse[]): ConstraintUse[] {
  return annotations.flatMap((use) => {
    const rule = rules.get(use.annotation);
    if (!rule) return [];
    const given = Object.entries(use.attributes).filter(([, value]) => value !== undefined);
    const attributes: ConstraintUse['attributes'] = { ...rule.defaults, ...Object.fromEntries(given) };
    const groups = toArray(attributes.groups);
    return { name: use.annotation.annotationName, attributes, groups: groups.length > 0 ? groups : [Default], rule };
  });
}

function initializeOnce<A>(validator: ConstraintValidator<A, never>, attributes: A): void {
  if (!validator.initialize) return;
  if (initialized.has(validator)) {
    throw new WebMvcError(
      'WEBMVC_BAD_CONSTRAINT',
      `The bean ${validator.constructor.name} has initialize(), but is shared by several uses of its constraint. ` +
        `Give it @Scope('prototype'), or read the attributes from the second argument of isValid().`,
    );
  }
  initialized.add(validator);
  validator.initialize(attributes);
}

function objectionTo(type: ResolvedType, kinds: Rule<object>['kinds'], { each }: ConstraintAttributes) {
  const element = type.kind === 'list' || type.kind === 'map' ? type.element : undefined;
  const suits = ({ kind }: ResolvedType): boolean => kind === 'any' || (kinds?.includes(kind) ?? true);
  if (each && !element) return type.kind === 'any' ? undefined : 'has "each", but is not on a list or a map. Remove it';
  const checked = each ? element! : type;
  if (suits(checked)) return undefined;
  const remedy =
    !each && element && suits(element) ? 'To check each element, add { each: true }' : 'Use another constraint';
  return `cannot check ${checked.kind === 'enum' ? 'an enum' : expectationOf(checked)}. ${remedy}`;
}
