import { fieldsOf } from '../../binding/fields';
import type { WebDataBinder } from '../../binding/form/web-data-binder';
import type { ResolvedType } from '../../binding/types';
import { constraintsOf } from '../../binding/validation/constraint';
import { MethodArgumentNotValidException } from '../../binding/validation/exceptions';
import { LocalValidatorFactoryBean } from '../../binding/validation/local-validator-factory-bean';
import { isStandardSchema } from '../../binding/validation/schema';
import { groupsAmong, type ValidationHint, validationHintsOf } from '../../binding/validation/valid';
import { annotationsAt } from '../../core/annotation';
import { decapitalize } from '../../core/classes';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import { type Call, initializersFor } from '../call';
import type { Site } from './parameter-plan';

/** The last step for a form object, body or part: `@Valid` if it is there, then a 400 unless the handler takes the errors. */
export class Validation {
  readonly isAsked: boolean;
  readonly hasSchema: boolean;
  private readonly hints: readonly ValidationHint[];

  constructor(
    private readonly site: Site,
    type: ResolvedType,
  ) {
    const hints = validationHintsOf(site.parameter.getParameterAnnotations());
    this.hints = hints ?? [];
    this.isAsked = hints !== undefined;
    this.hasSchema = this.hints.some(isStandardSchema);
    const { validator } = site.scope.environment;
    if (hints && validator instanceof LocalValidatorFactoryBean) validator.prepare(type, groupsAmong(hints));
  }

  /** Gives the argument, which a schema may have replaced. */
  run(binder: WebDataBinder, call: Call): MaybePromise<unknown> {
    return andThen(this.isAsked ? binder.validate(...this.hints) : undefined, () => {
      const result = (call.bindingResult = binder.getBindingResult());
      if (result.hasErrors() && !this.site.hasErrorsParameter)
        throw new MethodArgumentNotValidException(this.site.parameter, result);
      return binder.getTarget();
    });
  }
}

/** Taking the errors of a class with constraints suggests that `@Valid` was forgotten, unless a binder sees to them. */
export function warnIfUnvalidated(
  { parameter, scope, hasErrorsParameter }: Site,
  type: ResolvedType,
  name: string,
): void {
  if (!hasErrorsParameter || type.kind !== 'object' || validationHintsOf(parameter.getParameterAnnotations())) return;
  const annotations = [annotationsAt({ type: type.class }), ...fieldsOf(type.class).map((field) => field.annotations)];
  if (constraintsOf(annotations.flat()).length === 0 || initializersFor(scope, name).length > 0) return;
  scope.environment.context
    .getLogger()
    .warn(
      {},
      `${String(parameter)} has a BindingResult but no @Valid, so the constraints of ${type.class.name} are not checked.`,
    );
}

/** The name that errors and `@InitBinder` know an object by: `orderForm`, or `orderFormList` for a list of them. */
export function objectNameOf(type: ResolvedType): string {
  return type.kind === 'list' ? `${objectNameOf(type.element)}List` : decapitalize(type.class.name);
}
