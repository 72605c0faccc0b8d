import type { ApplicationContext } from '../../context/application-context';
import type { MessageSource } from '../../context/message-source';
import type { AnnotationUse } from '../../core/annotation';
import type { Class, ConcreteClass } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import { andThen, forEachInTurn, type MaybePromise } from '../../core/maybe-async';
import { checkAnnotations, classesWithin } from '../fields';
import { ANY, type ResolvedType } from '../types';
import { constraintsOf, type ConstraintUse } from './constraint';
import type { Errors } from './errors';
import { type Finding, Inspection } from './inspection';
import { Plans } from './plans';
import { applySchema } from './schema';
import { Validator } from './validator';
import { pathOfSteps, ViolationBudget } from './violations';

/** Creates the `validatedBy` classes of constraints. */
export interface ConstraintValidatorFactory {
  getInstance<T>(type: ConcreteClass<T>): T;
}

/** A handler's parameter, as its constraints need it. */
interface ConstrainedParameter {
  /** As the client knows it. */
  readonly name: string;
  readonly index: number;
  readonly type: ResolvedType;
  readonly annotations: readonly AnnotationUse[];
  /** As start-up errors name it. */
  readonly where: string;
}

/** Checks a handler's arguments. It asks for `errors` only if it may have something to record. */
export type ArgumentsCheck = (args: readonly unknown[], errors: () => Errors) => MaybePromise<void>;

const PLACEHOLDER = /\{([^{}]+)\}/g;
const COMMON_ATTRIBUTES = new Set(['message', 'groups', 'each', 'field']);

/** The default validator, which checks constraint decorators. */
export class LocalValidatorFactoryBean extends Validator {
  private messageSource: MessageSource | undefined;
  private context: ApplicationContext | undefined;
  private factory: ConstraintValidatorFactory = { getInstance: (type) => this.beanOrInstanceOf(type) };
  private readonly plans = new Plans((type) => this.factory.getInstance(type));

  /** Called for a bean. The context supplies messages, and the `validatedBy` classes that are beans. */
  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
    this.messageSource ??= context;
  }

  /** Where `{key}` in a constraint's message is looked up. */
  setValidationMessageSource(messageSource: MessageSource): void {
    this.messageSource = messageSource;
  }

  setConstraintValidatorFactory(factory: ConstraintValidatorFactory): void {
    this.factory = factory;
  }

  supports(_type: Class): boolean {
    return true;
  }

  /** A list or map is checked element by element. */
  validate(target: unknown, errors: Errors, ...groups: Class[]): MaybePromise<void> {
    const inspection = new Inspection(groups.length === 0 ? this.plans : this.plans.withGroups(groups));
    inspection.visit(target, ANY);
    return inspection.findings && this.report(inspection.findings, errors);
  }

  /** @internal Plans every class within a type now, so that a mistake stops the start. */
  prepare(type: ResolvedType, groups: readonly Class[] = []): void {
    for (const each of classesWithin(type)) this.plans.withGroups(groups).forClass(each);
  }

  /** @internal The check of constraints written directly on parameters; `undefined` if there are none. */
  forParameters(parameters: readonly ConstrainedParameter[]): ArgumentsCheck | undefined {
    for (const { annotations, type, where } of parameters) checkAnnotations(annotations, type, where);
    if (parameters.every(({ annotations }) => constraintsOf(annotations).length === 0)) return undefined;
    const run = this.plans.forParameters(parameters.map((parameter) => ({ ...parameter, key: parameter.index })));
    return (args, errors) => {
      const inspection = new Inspection(this.plans);
      run(args, inspection);
      return inspection.findings && this.report(inspection.findings, errors());
    };
  }

  private beanOrInstanceOf<T>(type: ConcreteClass<T>): T {
    const [bean] = this.context?.getOrderedBeans(type) ?? [];
    if (bean || type.length === 0) return bean ?? new type();
    throw new WebMvcError(
      'WEBMVC_BAD_CONSTRAINT',
      `The constraint validator ${type.name} has constructor parameters, but is not a bean. Make it a @Component.`,
    );
  }

  private report(findings: readonly Finding[], errors: Errors): MaybePromise<void> {
    const budget = new ViolationBudget();
    return forEachInTurn(findings, (finding) => {
      const { steps, value } = finding;
      if ('schema' in finding) {
        return andThen(applySchema(finding.schema, value, errors, steps, budget), (output) => {
          if (output !== value) Reflect.set(finding.owner, steps.at(-1) as string, output);
        });
      }
      return andThen(finding.valid, (valid) => {
        if (valid || !budget.allows(steps.length)) return;
        const { use } = finding;
        const [field, message] = [pathOfSteps(steps), this.messageOf(use, errors)];
        errors.addViolation({ field, code: use.name, value, args: argumentsOf(use), message, bindingFailure: false });
      });
    });
  }

  private messageOf({ attributes, rule }: ConstraintUse, errors: Errors): string {
    const template = attributes.message ?? (typeof rule.message === 'string' ? rule.message : rule.message(attributes));
    const isAttribute = (name: string): boolean => Object.hasOwn(attributes, name);
    const lookUp = (key: string): string | undefined =>
      this.messageSource?.getMessage(key, undefined, undefined, errors.getLocale());
    return template
      .replace(PLACEHOLDER, (whole, key: string) => (isAttribute(key) ? whole : (lookUp(key) ?? whole)))
      .replace(PLACEHOLDER, (whole, key: string) => (isAttribute(key) ? String(shown(attributes[key])) : whole));
  }
}

/** In Spring's order, which is alphabetical: `@Size` gives `max`, then `min`. */
function argumentsOf({ attributes }: ConstraintUse): unknown[] {
  const names = Object.keys(attributes).filter((name) => !COMMON_ATTRIBUTES.has(name));
  return names.sort().map((name) => shown(attributes[name]));
}

function shown(attribute: unknown): unknown {
  return attribute instanceof RegExp ? attribute.source : attribute;
}
