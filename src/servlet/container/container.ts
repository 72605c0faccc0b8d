import type { IncomingMessage, ServerResponse } from 'node:http';
import { andThen, forEachInTurn, isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { ServletRequestListener } from '../listeners';
import { DispatcherType } from '../request-dispatcher';
import type { ServletContext } from '../servlet-context';
import { SessionTracker } from '../session/session-tracker';
import { breakOff, conclude, fail, giveUp, turnAway } from './conclusion';
import { Exchange } from './exchange';
import { runChain } from './filter-chain';
import { locate, notFound, unreadableTarget } from './locate';
import { isObserved, Observation } from './observation';
import { PendingExchanges } from './pending-exchanges';
import { headerOf } from './request-headers';
import { standInFor } from './stand-ins';

/** Takes Node's requests through a started application. */
export class Container {
  private readonly pending: PendingExchanges;
  private readonly listeners: readonly ServletRequestListener[];
  private state: 'open' | 'draining' | 'closed' = 'open';

  constructor(
    readonly context: ServletContext,
    private readonly accessLog = false,
  ) {
    this.pending = new PendingExchanges(context.getLimits().requestTimeout);
    this.listeners = context.listenersOf(ServletRequestListener);
    context.requestTracking.open();
    context.sessions.open();
  }

  /** Never throws, and leaves no promise that could reject. `mountPath` is what a host took off the URL. */
  handle(incoming: IncomingMessage, outgoing: ServerResponse, mountPath?: string): void {
    let exchange: Exchange;
    try {
      exchange = new Exchange(this.context, incoming, outgoing, locate(this.context, incoming.url!));
    } catch (error) {
      exchange = new Exchange(this.context, incoming, outgoing, unreadableTarget(incoming.url!));
      fail(exchange, error);
    }
    if (mountPath !== undefined) exchange.contextPath = mountPath + exchange.contextPath;
    // Bound, since an arrow function would make every request allocate its scope.
    if (this.accessLog || isObserved())
      new Observation(exchange, this.accessLog).around(this.admit.bind(this, exchange));
    else this.admit(exchange);
  }

  /** From now on, every response is the last on its connection, and event streams are ended. */
  drain(): void {
    if (this.state === 'open') this.state = 'draining';
    this.pending.windDown();
  }

  /** Turns new requests away, waits for the running ones, and gives up on those that are left at the deadline. */
  async close(timeout: number): Promise<void> {
    this.state = 'closed';
    this.drain();
    for (const exchange of await this.pending.close(timeout)) giveUp(exchange, shuttingDown());
  }

  private admit(exchange: Exchange): void {
    if (this.state !== 'open') exchange.endConnection();
    if (this.state === 'closed') return turnAway(exchange, shuttingDown());
    const tracking = this.context.requestTracking;
    if (tracking.isOn) tracking.run(exchange, this.run.bind(this, exchange));
    else this.run(exchange);
  }

  private run(exchange: Exchange): void {
    try {
      // Before anything can fail: an error page that saw no session would replace the client's with a new one.
      const cookie = headerOf(exchange.incoming, 'cookie');
      const resumed = cookie === undefined ? undefined : SessionTracker.resume(exchange, cookie);
      const work = resumed ? resumed.then(() => this.serve(exchange)) : this.serve(exchange);
      if (isPromise(work)) return this.concludeLater(exchange, work);
    } catch (error) {
      fail(exchange, error);
    }
    this.conclude(exchange);
  }

  private serve(exchange: Exchange): MaybePromise<void> {
    if (exchange.failure) return;
    const { request, response, incoming, content } = exchange;
    const { target } = request.dispatch;
    if (!target.mapping) throw notFound(target);
    // It would echo the client's cookies to a script.
    if (incoming.method === 'TRACE') return response.sendError(HttpStatus.METHOD_NOT_ALLOWED, 'TRACE is turned off.');
    if (incoming.method !== 'POST' || !content.isForm()) return this.announce(exchange);
    // A form that cannot be read is refused after the filters.
    const announce = (): MaybePromise<void> => this.announce(exchange);
    return content.loadForm().then(announce, announce);
  }

  private announce(exchange: Exchange): MaybePromise<void> {
    if (this.listeners.length === 0) return this.dispatch(exchange);
    const event = { getServletRequest: () => exchange.request, getServletContext: () => this.context };
    const announced = forEachInTurn(this.listeners, (listener) =>
      andThen(listener.requestInitialized?.(event), () =>
        exchange.afterResponse(() => listener.requestDestroyed?.(event)),
      ),
    );
    return andThen(announced, () => this.dispatch(exchange));
  }

  private dispatch(exchange: Exchange): MaybePromise<void> {
    // The container gave up while it waited, and has told the client so.
    if (exchange.ended) return;
    const { request, response } = exchange;
    const { path, mapping } = request.dispatch.target;
    const { registration } = mapping!;
    const filters = this.context.mappings.filtersFor(DispatcherType.REQUEST, registration, path.decoded);
    return runChain(filters, standInFor(exchange) ?? registration.servlet, request, response);
  }

  private concludeLater(exchange: Exchange, work: Promise<void>): void {
    this.pending.add(exchange);
    work.then(
      () => this.conclude(exchange),
      (error: unknown) => {
        fail(exchange, error);
        this.conclude(exchange);
      },
    );
  }

  private conclude(exchange: Exchange): void {
    let done: MaybePromise<void> = undefined;
    try {
      exchange.observation?.noteOutcome();
      done = exchange.session ? andThen(saveSession(exchange), () => conclude(exchange)) : conclude(exchange);
    } catch (error) {
      breakOff(exchange, error);
    }
    if (!isPromise(done)) return this.pending.remove(exchange);
    this.pending.add(exchange);
    void done.catch((error: unknown) => breakOff(exchange, error)).then(() => this.pending.remove(exchange));
  }
}

function shuttingDown(): ErrorResponseException {
  return new ErrorResponseException(HttpStatus.SERVICE_UNAVAILABLE, 'The server is shutting down.', {
    code: 'WEBMVC_SHUTTING_DOWN',
  });
}

/** Here a failed save can still get its error page, and a body that was flushed early has not yet ended. */
function saveSession(exchange: Exchange): MaybePromise<void> {
  return tryCatch(
    () => exchange.session!.save(),
    (err) => {
      if (exchange.failure) exchange.context.getLogger().error({ err }, 'A session could not be saved');
      else fail(exchange, err);
    },
  );
}
