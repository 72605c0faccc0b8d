import { classOf } from '../core/classes';
import { toError, WebMvcError } from '../core/errors';
import { andThen, firstAnswer, isPromise, type MaybePromise, type Nullable, onOutcome } from '../core/maybe-async';
import { MultipartHttpServletRequest } from '../multipart/multipart-request';
import { ClientAbortException } from '../servlet/client-abort-exception';
import type { Dispatch } from '../servlet/container/dispatch';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType, RequestDispatcher } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import { WebRequest } from '../servlet/web-request';
import type { HandlerAdapter } from '../spi/handler-adapter';
import { HandlerExecutionChain } from '../spi/handler-execution-chain';
import type { ModelAndView } from '../spi/model-and-view';
import { DispatcherAttribute } from '../spi/request-context-utils';
import { render } from './render';
import { adapterFor, type Strategies } from './strategies';

type Outcome = ModelAndView | undefined;

/** One request's way through a dispatcher, from top to bottom. It is synchronous until a step returns a promise. */
export class RequestFlow {
  private chain: HandlerExecutionChain | undefined;
  private hasUploads = false;

  constructor(
    private readonly strategies: Strategies,
    private readonly onNoHandler: (request: HttpServletRequest, response: HttpServletResponse) => void,
    private request: HttpServletRequest,
    private readonly response: HttpServletResponse,
  ) {}

  run(): MaybePromise<void> {
    let outcome: MaybePromise<Outcome>;
    try {
      outcome = this.takeFlash();
    } catch (error) {
      return this.recover(error);
    }
    if (!isPromise(outcome)) return this.conclude(outcome);
    return outcome.then(
      (later) => this.conclude(later),
      (error) => this.recover(error),
    );
  }

  private takeFlash(): MaybePromise<Outcome> {
    const found = this.strategies.flashMapManager.retrieveAndUpdate(this.request, this.response);
    if (!found) return this.readUploads();
    return andThen(found, (flashMap) => {
      if (flashMap) this.request.setAttribute(DispatcherAttribute.INPUT_FLASH_MAP, flashMap);
      return this.readUploads();
    });
  }

  private readUploads(): MaybePromise<Outcome> {
    const resolver = this.strategies.multipartResolver;
    if (!resolver?.isMultipart(this.request) || !hasUnreadUploads(this.request)) return this.findHandler(0);
    return andThen(resolver.resolveMultipart(this.request), (withUploads) => {
      this.request = withUploads;
      this.hasUploads = true;
      return this.findHandler(0);
    });
  }

  private findHandler(from: number): MaybePromise<Outcome> {
    const { handlerMappings } = this.strategies;
    for (let index = from; index < handlerMappings.length; index++) {
      const found = handlerMappings[index]!.getHandler(this.request);
      if (isPromise(found)) return found.then((chain) => (chain ? this.adapt(chain) : this.findHandler(index + 1)));
      if (found) return this.adapt(found);
    }
    return void this.onNoHandler(this.request, this.response);
  }

  private adapt(chain: HandlerExecutionChain): MaybePromise<Outcome> {
    if (!(chain instanceof HandlerExecutionChain)) throw notAChain(chain);
    this.chain = chain;
    const adapter = adapterFor(this.strategies, chain.getHandler());
    return adapter.getLastModified ? this.checkLastModified(chain, adapter) : this.preHandle(chain, adapter);
  }

  private checkLastModified(chain: HandlerExecutionChain, adapter: HandlerAdapter): MaybePromise<Outcome> {
    const method = this.request.getMethod();
    if (method !== 'GET' && method !== 'HEAD') return this.preHandle(chain, adapter);
    return andThen(adapter.getLastModified!(this.request, chain.getHandler()), (time) => {
      const isFresh = time >= 0 && new WebRequest(this.request, this.response).checkNotModified(time);
      return isFresh && method === 'GET' ? undefined : this.preHandle(chain, adapter);
    });
  }

  private preHandle(chain: HandlerExecutionChain, adapter: HandlerAdapter): MaybePromise<Outcome> {
    const goesOn = chain.applyPreHandle(this.request, this.response);
    if (goesOn === true) return this.handle(chain, adapter);
    return andThen(goesOn, (later) => (later ? this.handle(chain, adapter) : undefined));
  }

  private handle(chain: HandlerExecutionChain, adapter: HandlerAdapter): MaybePromise<Outcome> {
    const result = adapter.handle(this.request, this.response, chain.getHandler());
    if (isPromise(result)) return result.then((later) => this.postHandle(chain, later ?? undefined));
    return this.postHandle(chain, result ?? undefined);
  }

  private postHandle(chain: HandlerExecutionChain, outcome: Outcome): MaybePromise<Outcome> {
    // The handler may have started a forward without awaiting it.
    const settling = this.request.settle();
    if (settling) return settling.then(() => this.postHandle(chain, outcome));
    const naming = this.nameView(outcome);
    const intercepted = naming
      ? naming.then(() => chain.applyPostHandle(this.request, this.response, outcome))
      : chain.applyPostHandle(this.request, this.response, outcome);
    return intercepted ? intercepted.then(() => outcome) : outcome;
  }

  private nameView(outcome: Outcome): MaybePromise<void> {
    if (!outcome || outcome.hasView()) return;
    const name = this.strategies.viewNameTranslator.getViewName(this.request);
    return andThen(name, (known: Nullable<string>) => outcome.setViewName(known ?? undefined));
  }

  private resolveError(error: Error): MaybePromise<Outcome> {
    const { request, response } = this;
    if (response.isCommitted() || error instanceof ClientAbortException) throw error;
    if (request.getDispatcherType() !== DispatcherType.INCLUDE) response.discardBody();
    request.setAttribute(DispatcherAttribute.EXCEPTION, error);
    const answer = firstAnswer(this.strategies.exceptionResolvers, (resolver) =>
      resolver.resolveException(request, response, this.chain?.getHandler(), error),
    );
    return andThen(answer, (outcome) => {
      if (!outcome) throw error;
      if (outcome.isEmpty()) return undefined;
      request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, outcome.getStatus() ?? response.getStatus());
      request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, error);
      request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, request.getRequestURI());
      return andThen(this.nameView(outcome), () => outcome);
    });
  }

  private recover(error: unknown): MaybePromise<void> {
    return onOutcome(
      () => this.resolveError(toError(error)),
      (outcome) => this.conclude(outcome),
      (unresolved) => this.fail(unresolved),
    );
  }

  private conclude(outcome: Outcome): MaybePromise<void> {
    // A handler that has sent an error or a redirect by itself leaves nothing for a view to say.
    if (!outcome || outcome.wasCleared() || this.request.exchange.decided) return this.complete(undefined);
    return onOutcome(
      () => andThen(render(outcome, this.strategies, this.request, this.response), () => this.request.settle()),
      () => this.complete(undefined),
      (error) => this.fail(error),
    );
  }

  private fail(error: unknown): MaybePromise<void> {
    return andThen(this.complete(toError(error)), () => {
      throw error;
    });
  }

  private complete(error: Error | undefined): MaybePromise<void> {
    const completed = this.chain?.triggerAfterCompletion(this.request, this.response, error);
    if (!this.hasUploads) return completed;
    return andThen(completed, () => this.strategies.multipartResolver!.cleanupMultipart(this.request));
  }
}

/** The body can be read once: by the dispatcher that the client reached, or the first that it was forwarded to. */
function hasUnreadUploads(request: HttpServletRequest): boolean {
  const leads = ({ type }: Dispatch): boolean => type === DispatcherType.REQUEST || type === DispatcherType.FORWARD;
  return request.dispatch.history().every(leads) && !MultipartHttpServletRequest.find(request);
}

function notAChain(answer: unknown): WebMvcError {
  return new WebMvcError(
    'WEBMVC_WRONG_COMPONENT',
    `A bean's getHandler returned an instance of ${classOf(answer).name}. A bean with that method is a HandlerMapping: ` +
      'return a HandlerExecutionChain, or rename the method.',
  );
}
