import { type Class, classOf, lineageOf } from '../../core/classes';
import { entriesOf, type MapLike } from '../../core/records';
import type { HttpServletRequest } from '../../servlet/request';
import type { HttpServletResponse } from '../../servlet/response';
import { ModelAndView } from '../../spi/model-and-view';
import { AbstractHandlerExceptionResolver } from './abstract-resolver';

/** Maps the names of error classes to views. */
export class SimpleMappingExceptionResolver extends AbstractHandlerExceptionResolver {
  private mappings: [string, string][] = [];
  private excluded: readonly Class[] = [];
  private defaultErrorView: string | undefined;
  private readonly statusCodes = new Map<string, number>();
  private defaultStatusCode: number | undefined;
  private exceptionAttribute: string | undefined = 'exception';

  /** From a part of a class's name to a view name. The closest class wins, then the longest key. */
  setExceptionMappings(mappings: MapLike<string>): void {
    this.mappings = entriesOf(mappings).sort(([a], [b]) => b.length - a.length);
  }

  /** Errors of exactly these classes are left to other resolvers. */
  setExcludedExceptions(...classes: Class<Error>[]): void {
    this.excluded = classes;
  }

  setDefaultErrorView(viewName: string): void {
    this.defaultErrorView = viewName;
  }

  addStatusCode(viewName: string, status: number): void {
    this.statusCodes.set(viewName, status);
  }

  setStatusCodes(statuses: MapLike<number>): void {
    for (const [viewName, status] of entriesOf(statuses)) this.addStatusCode(viewName, status);
  }

  setDefaultStatusCode(status: number): void {
    this.defaultStatusCode = status;
  }

  /** The error's name in the model; with none, it is left out. */
  setExceptionAttribute(name: string | null | undefined): void {
    this.exceptionAttribute = name ?? undefined;
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | undefined,
    error: Error,
  ): ModelAndView | undefined {
    const viewName = this.determineViewName(error);
    if (viewName === undefined) return undefined;
    const status = this.statusCodes.get(viewName) ?? this.defaultStatusCode;
    if (status !== undefined) response.setStatus(status);
    // A friendly page must not be all that is left of a fault.
    if (status === undefined ? viewName === this.defaultErrorView : status >= 500) {
      const text = `${request.getMethod()} ${request.getRequestURI()} failed, and got the view "${viewName}"`;
      request.getServletContext().getLogger().error({ err: error }, text);
    }
    return new ModelAndView(viewName, this.exceptionAttribute ? { [this.exceptionAttribute]: error } : undefined);
  }

  protected determineViewName(error: Error): string | undefined {
    if (this.excluded.includes(classOf(error))) return undefined;
    for (const { name } of lineageOf(classOf(error))) {
      const mapping = this.mappings.find(([key]) => name.includes(key));
      if (mapping) return mapping[1];
    }
    return this.defaultErrorView;
  }
}
