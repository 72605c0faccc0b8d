import { resolveType, TYPE_ONLY_IMPORT } from '../../binding/types';
import { BindingResult, Errors } from '../../binding/validation/errors';
import { validationHintsOf } from '../../binding/validation/valid';
import type { Class } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import type { MethodParameter } from '../../core/method-parameter';
import type { HandlerMethod } from '../../spi/handler-method';
import { ModelAttribute, ParameterType } from '../annotations/parameters';
import type { ControllerScope } from '../call';
import { planBody } from './bodies';
import { planByType } from './by-type';
import { isFormClass, planFormObject } from './form-objects';
import { planNamedValue } from './named-values';
import { badParameter, type ParameterPlan, type Planner, type Site } from './parameter-plan';
import { planUpload } from './uploads';

/** A parameter with its plan. */
export interface PlannedParameter extends ParameterPlan {
  readonly parameter: MethodParameter;
}

const ANNOTATED: readonly Planner[] = [planUpload, planNamedValue, planBody, planModelAttribute];
const UNANNOTATED: readonly Planner[] = [planByType, planCustom];

/** Settles where each argument comes from. `planGiven` is for what only one kind of method gets, such as the error. */
export function planParameters(method: HandlerMethod, scope: ControllerScope, planGiven?: Planner): PlannedParameter[] {
  const parameters = parametersOf(method);
  const planners = [...ANNOTATED, ...UNANNOTATED, ...(planGiven ? [planGiven] : [])];
  const plans: PlannedParameter[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const site = { parameter, scope, hasErrorsParameter: takesErrors(parameters[index + 1]) };
    plans.push({ parameter, ...(takesErrors(parameter) ? planErrors(site, plans.at(-1)) : planWith(planners, site)) });
  }
  return plans;
}

/** With the types that `@ParameterType` names. */
export function parametersOf(method: HandlerMethod): MethodParameter[] {
  return method.getMethodParameters().map((parameter) => {
    const type = parameter.getParameterAnnotation(ParameterType)?.value;
    return type ? parameter.withType(type) : parameter;
  });
}

function planWith(planners: readonly Planner[], site: Site): ParameterPlan {
  for (const planner of planners) {
    const plan = planner(site);
    if (plan) return plan;
  }
  const type = site.parameter.getParameterType();
  const isValidated = validationHintsOf(site.parameter.getParameterAnnotations()) !== undefined;
  if (type && type !== Object && isFormClass(resolveType(type))) return planFormObject(site);
  if (isValidated && (type === undefined || type === Object)) return planFormObject(site);
  throw unresolvable(site.parameter, type);
}

function planModelAttribute(site: Site): ParameterPlan | undefined {
  return site.parameter.hasParameterAnnotation(ModelAttribute) ? planFormObject(site) : undefined;
}

function planCustom({ parameter, scope }: Site): ParameterPlan | undefined {
  const resolver = scope.environment.argumentResolvers.find((each) => each.supportsParameter(parameter));
  return resolver && { argument: (call) => resolver.resolveArgument(parameter, call.container, call.webRequest, call) };
}

function takesErrors(parameter: MethodParameter | undefined): boolean {
  const type = parameter?.getParameterType();
  return type === BindingResult || type === Errors;
}

function planErrors({ parameter }: Site, previous: ParameterPlan | undefined): ParameterPlan {
  if (previous?.isBound) return { argument: (call) => call.bindingResult };
  throw badParameter(parameter, 'is a BindingResult. Put it right after the form object or body that it is for.');
}

function unresolvable(parameter: MethodParameter, type: Class | undefined): WebMvcError {
  if (type === Function)
    return new WebMvcError('WEBMVC_UNKNOWN_PARAMETER_TYPE', `${String(parameter)} ${TYPE_ONLY_IMPORT}.`);
  if (type === undefined || type === Object) {
    const reason = type
      ? 'is a union, an interface or was imported with "import type"'
      : 'was compiled without "emitDecoratorMetadata"';
    return new WebMvcError(
      'WEBMVC_UNKNOWN_PARAMETER_TYPE',
      `${String(parameter)} ${reason}, so its type is erased. Name it, as in @ParameterType(Model), or say where it ` +
        "comes from, as in @RequestParam({ name: 'q', type: String }).",
    );
  }
  return badParameter(
    parameter,
    resolveType(type).kind === 'object'
      ? `is a ${type.name}, which nothing supplies. For a form object, mark its fields with @Field(); otherwise add an argument resolver.`
      : "does not say where it comes from. Write @RequestParam('name'), @PathVariable('name') or the like.",
  );
}
