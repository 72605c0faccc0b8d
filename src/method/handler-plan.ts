import { andThen, isPromise, type MaybePromise } from '../core/maybe-async';
import { createRecord } from '../core/records';
import { releaseBody } from '../handler/body/release';
import { withTimeout } from '../handler/body/timeout';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { HandlerMethod } from '../spi/handler-method';
import type { ModelAndView } from '../spi/model-and-view';
import { View } from '../spi/view';
import { ModelAttribute, PathVariable } from './annotations/parameters';
import { Call } from './call';
import type { ControllerPlan } from './controller-plan';
import { Invocable } from './invocable';
import { modelAndViewOf, Results } from './results/results';
import { ScopedHandlerMethod } from './scoped-handler-method';
import { HttpSessionRequiredException } from './session-attributes';

type Outcome = MaybePromise<ModelAndView | undefined>;

/** Everything about calling one handler method that can be known at start-up. A request reads no metadata. */
export class HandlerPlan {
  readonly invocable: Invocable;
  private readonly results: Results;
  private readonly scoped: ScopedHandlerMethod | undefined;
  /** Form objects that must come from the session, if no `@ModelAttribute` method makes them. */
  private readonly expectedInSession: readonly string[];
  /** The arguments that a view gets to see, by index. */
  private readonly pathVariables: readonly [name: string, index: number][];

  constructor(
    private readonly method: HandlerMethod,
    private readonly controller: ControllerPlan,
  ) {
    this.invocable = new Invocable(method, true, controller);
    this.results = new Results(method, controller);
    this.scoped = method instanceof ScopedHandlerMethod ? method : undefined;
    const { parameters } = this.invocable;
    this.expectedInSession = parameters.flatMap(({ parameter, input }) =>
      input &&
      parameter.hasParameterAnnotation(ModelAttribute) &&
      controller.session?.covers(input.name, input.type.class)
        ? [input.name]
        : [],
    );
    this.pathVariables = parameters.flatMap(({ parameter, input }, index): [string, number][] =>
      input && parameter.hasParameterAnnotation(PathVariable) && !this.results.isBody ? [[input.name, index]] : [],
    );
  }

  handle(request: HttpServletRequest, response: HttpServletResponse): Outcome {
    const bean = this.scoped ? this.scoped.takeBean(request) : this.method.getBean();
    const call = new Call(request, response, bean, this.controller);
    if (!this.controller.preparesModel) return this.resolveArguments(call);
    return andThen(this.controller.prepareModel(call), () => {
      const missing = this.expectedInSession.find((name) => !call.container.containsAttribute(name));
      if (missing !== undefined) throw new HttpSessionRequiredException(missing);
      return this.resolveArguments(call);
    });
  }

  private resolveArguments(call: Call): Outcome {
    const args = this.invocable.resolve(call);
    return isPromise(args) ? args.then((later) => this.invoke(call, later)) : this.invoke(call, args);
  }

  private invoke(call: Call, args: unknown[]): Outcome {
    if (this.pathVariables.length > 0) this.exposePathVariables(call, args);
    const value = this.invocable.apply(call, args);
    if (!isPromise(value)) return this.handleResult(call, value);
    const { asyncTimeout } = this.controller.environment;
    const inTime = asyncTimeout ? withTimeout(value, asyncTimeout, (late) => releaseBody(late, call.response)) : value;
    return inTime.then((later) => this.handleResult(call, later));
  }

  private handleResult(call: Call, value: unknown): Outcome {
    const handled = this.results.handle(value, call);
    return isPromise(handled) ? handled.then(() => this.conclude(call)) : this.conclude(call);
  }

  private conclude(call: Call): Outcome {
    const completed = this.controller.completeModel(call);
    return isPromise(completed) ? completed.then(() => modelAndViewOf(call)) : modelAndViewOf(call);
  }

  private exposePathVariables({ request }: Call, args: readonly unknown[]): void {
    const values = createRecord();
    for (const [name, index] of this.pathVariables) if (args[index] !== undefined) values[name] = args[index];
    request.setAttribute(View.PATH_VARIABLES, values);
  }
}
