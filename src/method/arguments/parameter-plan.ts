import type { ResolvedType } from '../../binding/types';
import { WebMvcError } from '../../core/errors';
import type { MethodParameter } from '../../core/method-parameter';
import type { Argument, ControllerScope } from '../call';

/** Where a parameter's value comes from, as start-up has settled it. */
export interface ParameterPlan {
  readonly argument: Argument;
  /** For a value from the client: its name there, and its type. */
  readonly input?: { readonly name: string; readonly type: ResolvedType; readonly isText?: true };
  /** It leaves a result for a `BindingResult` parameter after it. */
  readonly isBound?: true;
}

/** A parameter, with what a planner needs to know around it. */
export interface Site {
  readonly parameter: MethodParameter;
  readonly scope: ControllerScope;
  /** The next parameter takes the errors, so they are no 400. */
  readonly hasErrorsParameter: boolean;
}

/** Plans the parameters of one kind, and passes over the others. */
export type Planner = (site: Site) => ParameterPlan | undefined;

/** `problem` follows "OrderController.list, parameter 2". */
export function badParameter(where: MethodParameter | string, problem: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_HANDLER_PARAMETER', `${String(where)} ${problem}`);
}
