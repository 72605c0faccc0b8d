import { WebDataBinder } from '../binding/form/web-data-binder';
import type { BindingResult } from '../binding/validation/errors';
import type { Locale } from '../core/locale';
import { andThen, forEachInTurn, type MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { WebRequest } from '../servlet/web-request';
import { RequestContextUtils } from '../spi/request-context-utils';
import type { Advice } from './advice';
import type { WebDataBinderFactory } from './extension-points';
import type { Environment } from './handler-method-support';
import { ModelAndViewContainer } from './model-and-view-container';

/** An `@InitBinder` method. */
export interface BinderInitializer {
  /** With none, it is for every object. */
  readonly names: readonly string[];
  initialize(call: Call, binder: WebDataBinder): unknown;
}

/** What the methods of one controller have in common. */
export interface ControllerScope {
  readonly environment: Environment;
  readonly advice: readonly Advice[];
  readonly binderInitializers: readonly BinderInitializer[];
}

/** Supplies one argument. `given` is the binder for an `@InitBinder` method, or the failure for an exception handler. */
export type Argument = (call: Call, given: unknown) => unknown;

/** The state of one request while its handler, and the methods around it, are called. */
export class Call implements WebDataBinderFactory {
  readonly webRequest: WebRequest;
  readonly container: ModelAndViewContainer;
  /** Of the latest form object or body, for the `BindingResult` parameter after it. */
  bindingResult: BindingResult | undefined;

  constructor(
    readonly request: HttpServletRequest,
    readonly response: HttpServletResponse,
    /** The controller, looked up once, so that all its methods run on one instance whatever its scope. */
    readonly controller: object | undefined,
    private readonly scope: ControllerScope,
  ) {
    this.webRequest = new WebRequest(request, response);
    this.container = new ModelAndViewContainer(request);
  }

  locale(): MaybePromise<Locale> {
    return RequestContextUtils.getLocale(this.request);
  }

  createBinder(_request: WebRequest, target: unknown, objectName: string): MaybePromise<WebDataBinder> {
    const { conversionService, validator, messageCodesResolver } = this.scope.environment;
    const limits = this.request.getServletContext().getLimits();
    return andThen(this.locale(), (locale) => {
      const binder = new WebDataBinder(target, objectName, {
        conversionService,
        validator,
        messageCodesResolver,
        limits,
        locale,
      });
      if (this.scope.binderInitializers.length === 0) return binder;
      const initialized = forEachInTurn(initializersFor(this.scope, objectName), (each) =>
        each.initialize(this, binder),
      );
      return andThen(initialized, () => binder);
    });
  }
}

/** The `@InitBinder` methods for an object of that name. */
export function initializersFor({ binderInitializers }: ControllerScope, objectName: string): BinderInitializer[] {
  return binderInitializers.filter(({ names }) => names.length === 0 || names.includes(objectName));
}
