import type { WebApplicationInitializer } from '../config/initializers';
import { toError } from '../core/errors';
import { andThen, type MaybePromise, onOutcome } from '../core/maybe-async';
import { Ordered } from '../core/order';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import type { Dispatch } from '../servlet/container/dispatch';
import type { FilterChain } from '../servlet/filter';
import type { ServletRequestEvent } from '../servlet/listeners';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import type { ServletContext } from '../servlet/servlet-context';
import type { HandlerExecutionChain } from '../spi/handler-execution-chain';
import type { ModelAndView } from '../spi/model-and-view';

/** What happened inside the application during one request. */
export class Trace {
  /** Missing if the container answered before any filter or servlet. */
  request: HttpServletRequest | undefined;
  chain: HandlerExecutionChain | undefined;
  modelAndView: ModelAndView | undefined;
  resolvedException: Error | undefined;
  unresolvedException: Error | undefined;
  errorMessage: string | undefined;
  forwardedUrl: string | undefined;
  /** Resolves when the container is done with the request, which can be after the response. */
  finished: Promise<void> | undefined;
  finish: (() => void) | undefined;
  /** The first to reach a dispatcher. What a forward or an error page goes on to is not the test's subject. */
  dispatch: Dispatch | undefined;

  constructor(readonly prepare: (request: HttpServletRequest) => void) {}
}

/** Watches an application from a listener, a filter and wrapped strategies, so that a real server needs no hook for it. */
export class Observer implements WebApplicationInitializer, Ordered {
  /** By the socket of the request. */
  readonly traces = new WeakMap<object, Trace>();

  constructor(private readonly followsForwards: boolean) {}

  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  onStartup(context: ServletContext): void {
    const types = [DispatcherType.REQUEST, DispatcherType.FORWARD];
    context.addListener(this);
    context.addFilter('webmvc.testing', this).addMappingForUrlPatterns(types, false, '/*');
  }

  requestInitialized(event: ServletRequestEvent): void {
    const request = event.getServletRequest();
    const seen = this.of(request);
    seen.request = request;
    seen.prepare(request);
    seen.finished = new Promise((resolve) => (seen.finish = resolve));
  }

  requestDestroyed(event: ServletRequestEvent): void {
    this.of(event.getServletRequest()).finish!();
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    const seen = this.of(request);
    if (request.getDispatcherType() === DispatcherType.FORWARD) {
      const { path, query } = request.dispatch.target;
      seen.forwardedUrl ??= query === undefined ? path.decoded : `${path.decoded}?${query}`;
      return this.followsForwards ? chain.doFilter(request, response) : undefined;
    }
    return onOutcome(
      () => chain.doFilter(request, response),
      () => void (seen.errorMessage = request.exchange.failure?.message),
      (error) => {
        seen.unresolvedException = toError(error);
        throw error;
      },
    );
  }

  /** Call it once the application has started. */
  watchDispatchers(context: ServletContext): void {
    for (const { servlet } of context.getServletRegistrations().values()) {
      if (!(servlet instanceof DispatcherServlet)) continue;
      const { handlerMappings, handlerAdapters, exceptionResolvers } = servlet.strategies;
      servlet.strategies = {
        ...servlet.strategies,
        handlerMappings: this.watch(handlerMappings, 'getHandler', (seen, chain?: HandlerExecutionChain) => {
          seen.chain = chain;
        }),
        handlerAdapters: this.watch(handlerAdapters, 'handle', (seen, outcome?: ModelAndView) => {
          seen.modelAndView = outcome;
        }),
        exceptionResolvers: this.watch(
          exceptionResolvers,
          'resolveException',
          (seen, outcome?: ModelAndView, args?) => {
            if (!outcome) return;
            seen.resolvedException = args!.at(-1) as Error;
            seen.modelAndView = outcome.isEmpty() ? undefined : outcome;
          },
        ),
      };
    }
  }

  /** The strategies, still of their classes, with a method whose answers are noted. Its first argument is the request. */
  private watch<S extends object, A>(
    strategies: readonly S[],
    method: keyof S,
    note: (seen: Trace, answer?: A, args?: unknown[]) => void,
  ): S[] {
    const call = (strategy: S, ...args: unknown[]): unknown => {
      const request = args[0] as HttpServletRequest;
      const seen = this.of(request);
      const isSubject = (seen.dispatch ??= request.dispatch) === request.dispatch;
      return andThen((strategy[method] as (...args: unknown[]) => MaybePromise<A>)(...args), (answer) => {
        if (isSubject) note(seen, answer ?? undefined, args);
        return answer;
      });
    };
    const get = (strategy: S, key: string | symbol): unknown => {
      if (key === method) return call.bind(undefined, strategy);
      const member: unknown = Reflect.get(strategy, key);
      return typeof member === 'function' && key !== 'constructor' ? member.bind(strategy) : member;
    };
    return strategies.map((strategy) => new Proxy(strategy, { get }));
  }

  private of(request: HttpServletRequest): Trace {
    return this.traces.get(request.getNativeRequest().socket) ?? new Trace(() => {});
  }
}
