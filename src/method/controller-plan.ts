import { fieldsOf } from '../binding/fields';
import { WebDataBinder } from '../binding/form/web-data-binder';
import { BindingResult } from '../binding/validation/errors';
import { type AnnotationType, findAnnotation } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { andThen, forEachInTurn, type MaybePromise } from '../core/maybe-async';
import { toArray } from '../core/records';
import { HandlerMethod } from '../spi/handler-method';
import { conventionalName } from '../spi/model';
import { type Advice, methodNamesWith } from './advice';
import { InitBinder, SessionAttributes } from './annotations/controllers';
import { RequestMapping } from './annotations/mapping';
import { ModelAttribute } from './annotations/parameters';
import type { Planner } from './arguments/parameter-plan';
import type { BinderInitializer, Call, ControllerScope } from './call';
import type { Environment } from './handler-method-support';
import { Invocable } from './invocable';
import { SessionAttributeKeeper } from './session-attributes';

interface ModelMethod {
  readonly name: string | undefined;
  readonly invocable: Invocable;
}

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
    const modelMethods = this.methodsWith(ModelAttribute)
      .filter(([method]) => !method.hasMethodAnnotation(RequestMapping))
      .map(([method, isOwn]) => ({
        name: method.getMethodAnnotation(ModelAttribute)!.name,
        invocable: new Invocable(method, isOwn, this),
      }));
    this.modelMethods = dependenciesFirst(modelMethods);
    const kept = findAnnotation(SessionAttributes, type);
    this.session = kept && new SessionAttributeKeeper(kept, type);
  }

  get preparesModel(): boolean {
    return this.session !== undefined || this.modelMethods.length > 0;
  }

  /** Flash and session attributes come first, and a `@ModelAttribute` method only fills what is still missing. */
  prepareModel(call: Call): MaybePromise<void> {
    this.session?.restore(call);
    const model = call.container.getDefaultModel();
    return forEachInTurn(this.modelMethods, ({ name, invocable }) => {
      if (name !== undefined && model.containsAttribute(name)) return;
      return andThen(invocable.invoke(call), (value) => {
        if (name !== undefined || value != null)
          model.mergeAttributes(new Map([[name ?? conventionalName(value), value]]));
      });
    });
  }

  /** Gives each form object in a view's model a `BindingResult`, so that its fields print as the controller reads them. */
  completeModel(call: Call): MaybePromise<void> {
    const { container } = call;
    this.session?.store(call);
    if (container.isRequestHandled() || container.isRedirect()) return;
    const model = container.getDefaultModel();
    return forEachInTurn(Object.keys(model.asMap()), (name) => {
      const value = model.getAttribute(name);
      if (!isFormObject(value)) return;
      const key = BindingResult.MODEL_KEY_PREFIX + name;
      if (model.getAttribute<BindingResult>(key)?.getTarget() === value) return;
      return andThen(call.createBinder(call.webRequest, value, name), (binder) =>
        model.put(key, binder.getBindingResult()),
      );
    });
  }

  /** Those of the advice, then the controller's own. */
  private methodsWith(annotation: AnnotationType): [HandlerMethod, isOwn: boolean][] {
    const advised = this.advice.flatMap((advice) => advice.methodsWith(annotation));
    const own = methodNamesWith(annotation, this.type).map((name) => HandlerMethod.ofClass(this.type, name));
    return [...advised, ...own].map((method) => [method, own.includes(method)]);
  }
}

const planBinder: Planner = ({ parameter }) => {
  const type = parameter.getParameterType();
  const isBinder = type === WebDataBinder || (type === undefined && parameter.getParameterIndex() === 0);
  return isBinder ? { argument: (_call, binder) => binder } : undefined;
};

function isFormObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && fieldsOf(classOf(value)).length > 0;
}

/** A method that takes another's attribute runs after it. In a cycle, the order of writing stands. */
function dependenciesFirst(methods: readonly ModelMethod[]): ModelMethod[] {
  const waiting = [...methods];
  const needs = ({ invocable }: ModelMethod, { name }: ModelMethod): boolean =>
    invocable.parameters.some(({ input, isBound }) => isBound && input?.name === name);
  return methods.map(() => {
    const ready = waiting.findIndex((method) => !waiting.some((other) => other !== method && needs(method, other)));
    return waiting.splice(Math.max(ready, 0), 1)[0]!;
  });
}
