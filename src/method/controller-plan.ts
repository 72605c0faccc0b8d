import { fieldsOf } from '../binding/fields';
import { WebDataBinder } from '../binding/form/web-data-binder';
import { BindingResult } from '../binding/validation/errors';
import { type AnnotationType, findAnnotation, membersWith } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { andThen, forEachInTurn, type MaybePromise } from '../core/maybe-async';
import { toArray } from '../core/records';
import { HandlerMethod } from '../spi/handler-method';
import type { Model } from '../spi/model';
import type { Advice } from './advice';
import { InitBinder, SessionAttributes } from './annotations/controllers';
import { ModelAttribute } from './annotations/parameters';
import type { Planner } from './arguments/parameter-plan';
import type { BinderInitializer, Call, ControllerScope } from './call';
import type { Environment } from './handler-method-support';
import { Invocable } from './invocable';
import { isModelMethod, ModelMethod } from './model-methods';
import { RedirectAttributes } from './redirect-attributes';
import { SessionAttributeKeeper } from './session-attributes';

/** What surrounds every handler of one controller: advice, binders, and the model before and after. */
export class ControllerPlan implements ControllerScope {
  readonly advice: readonly Advice[];
  readonly binderInitializers: readonly BinderInitializer[];
  readonly session: SessionAttributeKeeper | undefined;
  private readonly modelMethods: readonly ModelMethod[];

  constructor(
    private readonly type: Class,
    readonly environment: Environment,
  ) {
    this.advice = environment.advice.filter((advice) => advice.appliesTo(type));
    const withoutBinders = { environment, advice: this.advice, binderInitializers: [] };
    this.binderInitializers = this.methodsWith(InitBinder).map(([method, isOwn]) => {
      const invocable = new Invocable(method, isOwn, withoutBinders, planBinder);
      return {
        names: toArray(method.getMethodAnnotation(InitBinder)!.value),
        initialize: (call, binder) => invocable.invoke(call, binder),
      };
    });
    this.modelMethods = this.methodsWith(ModelAttribute)
      .filter(([method]) => isModelMethod(method))
      .map(([method, isOwn]) => new ModelMethod(new Invocable(method, isOwn, this)));
    const kept = findAnnotation(SessionAttributes, type);
    this.session = kept && new SessionAttributeKeeper(kept, type);
  }

  get preparesModel(): boolean {
    return this.session !== undefined || this.modelMethods.length > 0;
  }

  /** Flash and session attributes come first, and a `@ModelAttribute` method only fills what is still missing. */
  prepareModel(call: Call): MaybePromise<void> {
    this.session?.restore(call);
    return ModelMethod.runAll(this.modelMethods, call);
  }

  completeModel(call: Call): MaybePromise<void> {
    const { container } = call;
    this.session?.store(call);
    if (container.isRequestHandled()) return;
    const model = container.getModel();
    if (!container.isRedirect()) return addBindingResults(model, call);
    if (model instanceof RedirectAttributes)
      return andThen(call.locale(), (locale) => model.print(this.environment.conversionService, locale));
  }

  /** Those of the advice, then the controller's own. */
  private methodsWith(annotation: AnnotationType): [HandlerMethod, isOwn: boolean][] {
    const advised = this.advice.flatMap((advice) => advice.methodsWith(annotation));
    const own = membersWith(annotation, this.type).map((name) => HandlerMethod.ofClass(this.type, name));
    return [...advised, ...own].map((method) => [method, own.includes(method)]);
  }
}

const planBinder: Planner = ({ parameter }) => {
  const type = parameter.getParameterType();
  const isBinder = type === WebDataBinder || (type === undefined && parameter.getParameterIndex() === 0);
  return isBinder ? { argument: (_call, binder) => binder } : undefined;
};

/** Gives each form object in a view's model a `BindingResult`, so that its fields print as the controller reads them. */
function addBindingResults(model: Model, call: Call): MaybePromise<void> {
  return forEachInTurn(Object.keys(model.asMap()), (name) => {
    const value = model.getAttribute(name);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return;
    const key = BindingResult.MODEL_KEY_PREFIX + name;
    const result = model.getAttribute<BindingResult>(key);
    // A handler that has put another object under the name does not want the errors of the earlier one.
    if (result ? result.getTarget() === value : fieldsOf(classOf(value)).length === 0) return;
    return andThen(call.createBinder(call.webRequest, value, name), (binder) =>
      model.put(key, binder.getBindingResult()),
    );
  });
}
