import { BeanPropertyBindingResult } from '../binding/validation/bean-property-binding-result';
import type { BindingResult } from '../binding/validation/errors';
import { HandlerMethodValidationException } from '../binding/validation/exceptions';
import { type ArgumentsCheck, LocalValidatorFactoryBean } from '../binding/validation/local-validator-factory-bean';
import { decapitalize } from '../core/classes';
import { andThen, isPromise, type MaybePromise } from '../core/maybe-async';
import type { HandlerMethod } from '../spi/handler-method';
import type { Planner } from './arguments/parameter-plan';
import { type PlannedParameter, planParameters } from './arguments/plan-parameters';
import type { Argument, Call, ControllerScope } from './call';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** A method with its arguments planned: a handler, or an `@InitBinder`, `@ModelAttribute` or `@ExceptionHandler`. */
export class Invocable {
  readonly parameters: readonly PlannedParameter[];
  private readonly arguments: readonly Argument[];
  private readonly check: ArgumentsCheck | undefined;
  private readonly name: string;

  /** With `isOfController`, it runs on the call's controller; otherwise on its own bean, an advice. */
  constructor(
    readonly method: HandlerMethod,
    private readonly isOfController: boolean,
    private readonly scope: ControllerScope,
    planGiven?: Planner,
  ) {
    this.name = method.getMethodName();
    this.parameters = planParameters(method, scope, planGiven);
    this.arguments = this.parameters.map(({ argument }) => argument);
    this.check = planConstraints(this.parameters, scope);
  }

  /** Gives the arguments, once all are resolved and meet their constraints. */
  resolve(call: Call, given?: unknown, args: unknown[] = []): MaybePromise<unknown[]> {
    while (args.length < this.arguments.length) {
      const value = this.arguments[args.length]!(call, given);
      if (isPromise(value)) return value.then((later) => this.resolve(call, given, [...args, later]));
      args.push(value);
    }
    return this.check ? this.validate(this.check, args, call) : args;
  }

  apply(call: Call, args: unknown[]): unknown {
    const bean = (this.isOfController ? call.controller : this.method.getBean()) as Methods;
    return bean[this.name]!(...args);
  }

  invoke(call: Call, given?: unknown): unknown {
    return andThen(this.resolve(call, given), (args) => this.apply(call, args));
  }

  private validate(check: ArgumentsCheck, args: unknown[], call: Call): MaybePromise<unknown[]> {
    return andThen(call.locale(), (locale) => {
      const { conversionService, messageCodesResolver } = this.scope.environment;
      const objectName = `${decapitalize(this.method.getBeanType().name)}#${this.name}`;
      let result: BindingResult | undefined;
      const errors = (): BindingResult =>
        (result ??= new BeanPropertyBindingResult(undefined, objectName, {
          conversionService,
          messageCodesResolver,
          locale,
        }));
      return andThen(check(args, errors), () => {
        if (result?.hasErrors()) throw new HandlerMethodValidationException(result);
        return args;
      });
    });
  }
}

/** Constraints on parameters hold whichever validator the application has chosen for objects. */
function planConstraints(
  parameters: readonly PlannedParameter[],
  { environment }: ControllerScope,
): ArgumentsCheck | undefined {
  const inputs = parameters.flatMap(({ parameter, input }, index) => {
    const annotations = parameter.getParameterAnnotations();
    return input ? [{ name: input.name, type: input.type, index, annotations, where: String(parameter) }] : [];
  });
  if (inputs.length === 0) return undefined;
  const { validator } = environment;
  return (validator instanceof LocalValidatorFactoryBean ? validator : new LocalValidatorFactoryBean()).forParameters(
    inputs,
  );
}
