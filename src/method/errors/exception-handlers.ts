import { isRefused } from '../../converter/negotiation';
import { type Class, classOf, lineageOf } from '../../core/classes';
import { causeChain, WebMvcError } from '../../core/errors';
import { toArray } from '../../core/records';
import { MediaType } from '../../http/media-type';
import { HandlerMethod } from '../../spi/handler-method';
import { ExceptionHandler } from '../annotations/controllers';
import type { Planner } from '../arguments/parameter-plan';
import { parametersOf } from '../arguments/plan-parameters';
import type { ControllerScope } from '../call';
import { Invocable } from '../invocable';
import { bySpecificity } from '../mapping/media-type-condition';
import { Results } from '../results/results';

/** What an exception handler can ask for besides the request. */
export interface Failure {
  /** The error, then its causes. */
  readonly errors: readonly Error[];
  /** The one of them that chose the method. */
  readonly matched: Error;
  readonly handler: object | undefined;
}

/** An `@ExceptionHandler` method, ready to call. */
export interface ExceptionHandlerMethod {
  readonly invocable: Invocable;
  readonly results: Results;
  readonly produces: readonly MediaType[];
}

interface Entry {
  readonly errorType: Class;
  readonly mediaType: MediaType;
  readonly method: ExceptionHandlerMethod;
}

/** The `@ExceptionHandler` methods of one controller or advice. */
export class ExceptionHandlers {
  private readonly entries: Entry[] = [];

  constructor(
    methods: readonly HandlerMethod[],
    readonly isOfController: boolean,
    scope: ControllerScope,
  ) {
    for (const handler of methods) {
      const produces = MediaType.parseMediaTypes(handler.getMethodAnnotation(ExceptionHandler)!.produces);
      const errorTypes = errorTypesOf(handler);
      const method = {
        invocable: new Invocable(handler, isOfController, scope, planFailure),
        results: new Results(handler, scope),
        produces,
      };
      for (const errorType of errorTypes) {
        for (const mediaType of produces.length > 0 ? produces : [MediaType.ALL])
          this.add({ errorType, mediaType, method });
      }
    }
  }

  /** For the client's first wish that has one: the closest class of the error, else of its causes in turn. */
  find(thrown: Error, accepted: readonly MediaType[]): { method: ExceptionHandlerMethod; matched: Error } | undefined {
    for (const wish of accepted) {
      const offers = this.entries.filter(({ mediaType }) => suits(mediaType, wish, accepted));
      const isWish = ({ mediaType }: Entry): number => Number(mediaType.equalsTypeAndSubtype(wish));
      offers.sort((a, b) => isWish(b) - isWish(a) || bySpecificity(a.mediaType, b.mediaType));
      for (const matched of causeChain(thrown)) {
        for (const type of classesOf(matched)) {
          const entry = offers.find(({ errorType }) => errorType === type);
          if (entry) return { method: entry.method, matched };
        }
      }
    }
    return undefined;
  }

  /** Whether another `Accept` could have got the error another answer. */
  negotiates(thrown: Error): boolean {
    return this.entries.some(
      ({ errorType, mediaType }) =>
        !mediaType.isWildcardType() && causeChain(thrown).some((link) => classesOf(link).includes(errorType)),
    );
  }

  private add(entry: Entry): void {
    const rival = this.entries.find(
      ({ errorType, mediaType }) => errorType === entry.errorType && mediaType.equals(entry.mediaType),
    );
    if (rival) {
      const names = [rival, entry].map(({ method }) => String(method.invocable.method)).join(' and ');
      throw new WebMvcError(
        'WEBMVC_BAD_EXCEPTION_HANDLER',
        `${names} both handle ${entry.errorType.name}. Remove one, or give them different "produces".`,
      );
    }
    this.entries.push(entry);
  }
}

/** Closest first. An error from another realm has an `Error` of its own. */
function classesOf(error: Error): Class[] {
  return [...lineageOf(classOf(error)), Error];
}

function suits(offer: MediaType, wish: MediaType, accepted: readonly MediaType[]): boolean {
  if (offer.isWildcardType()) return true;
  return wish.getQualityValue() > 0 && offer.isCompatibleWith(wish) && !isRefused(offer, accepted);
}

function isErrorClass(type: Class | undefined): type is Class {
  return type !== undefined && lineageOf(type).some(({ name }) => name === 'Error');
}

function errorTypesOf(method: HandlerMethod): Class[] {
  const written = toArray(method.getMethodAnnotation(ExceptionHandler)!.exception);
  const types =
    written.length > 0
      ? written
      : parametersOf(method)
          .map((parameter) => parameter.getParameterType())
          .filter(isErrorClass);
  if (types.length > 0 && types.every(isErrorClass)) return [...new Set(types)];
  throw new WebMvcError(
    'WEBMVC_BAD_EXCEPTION_HANDLER',
    `${String(method)} does not say which errors it handles. Name classes that extend Error: @ExceptionHandler(OutOfStock).`,
  );
}

const planFailure: Planner = ({ parameter }) => {
  const type = parameter.getParameterType();
  if (type === HandlerMethod) return from(({ handler }) => (handler instanceof HandlerMethod ? handler : undefined));
  if (isErrorClass(type))
    return from(({ errors, matched }) =>
      type === Error ? errors[0] : [matched, ...errors].find((each) => each instanceof type),
    );
  // A union of error classes is erased.
  const isErased = (type === undefined || type === Object) && parameter.getParameterIndex() === 0;
  return isErased ? from(({ matched }) => matched) : undefined;
};

function from(pick: (failure: Failure) => unknown): ReturnType<Planner> {
  return { argument: (_call, failure) => pick(failure as Failure) };
}
