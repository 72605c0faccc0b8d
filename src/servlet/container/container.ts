import type { IncomingMessage, ServerResponse } from 'node:http';
import { andThen, forEachInTurn, isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { HttpStatus } from '../../http/http-status';
import { ServletRequestListener } from '../listeners';
import { DispatcherType } from '../request-dispatcher';
import type { ServletContext } from '../servlet-context';
import { SessionTracker } from '../session/session-tracker';
import { conclude, fail } from './conclusion';
import type { Target } from './dispatch';
import { Exchange } from './exchange';
import { runChain } from './filter-chain';
import { locate, notFound, unreadableTarget } from './locate';
import { PendingExchanges } from './pending-exchanges';

/** Takes Node's requests through a started application. */
export class Container {
  readonly pending: PendingExchanges;
  private readonly listeners: readonly ServletRequestListener[];

  constructor(
    readonly context: ServletContext,
    readonly accessLog = false,
  ) {
    this.pending = new PendingExchanges(context.getLimits().requestTimeout);
    this.listeners = context.listenersOf(ServletRequestListener);
    context.requestTracking.open();
    context.sessions.open();
  }

  /** Never throws, and leaves no promise that could reject. */
  handle(incoming: IncomingMessage, outgoing: ServerResponse, mountPath?: string): void {
    let exchange: Exchange;
    try {
      exchange = new Exchange(this.context, incoming, outgoing, locate(this.context, incoming.url!));
    } catch (error) {
      exchange = new Exchange(this.context, incoming, outgoing, unreadableTarget(incoming.url!));
      fail(exchange, error);
    }
    if (mountPath !== undefined) exchange.contextPath = mountPath + exchange.contextPath;
    const tracking = this.context.requestTracking;
    if (tracking.isOn) tracking.run(exchange, () => this.run(exchange));
    else this.run(exchange);
  }

  async close(timeout: number): Promise<void> {
    let deadline: NodeJS.Timeout | undefined;
    await Promise.race([this.pending.emptied(), new Promise((resolve) => (deadline = setTimeout(resolve, timeout)))]);
    clearTimeout(deadline);
  }

  private run(exchange: Exchange): void {
    let work: MaybePromise<void> = undefined;
    try {
      // Before anything can fail: an error page that saw no session would replace the client's with a new one.
      const { cookie } = exchange.incoming.headers;
      const resumed = cookie === undefined ? undefined : SessionTracker.resume(exchange, cookie);
      work = resumed ? resumed.then(() => this.serve(exchange)) : this.serve(exchange);
    } catch (error) {
      fail(exchange, error);
    }
    if (isPromise(work)) this.concludeLater(exchange, work);
    else this.conclude(exchange);
  }

  private serve(exchange: Exchange): MaybePromise<void> {
    if (exchange.failure) return;
    const { request, response, incoming, content } = exchange;
    const { target } = request.dispatch;
    if (target.path.decoded === '' && target.mapping?.pattern.text !== '/*') return redirectToRoot(exchange, target);
    if (!target.mapping) throw notFound(target);
    // It would echo the client's cookies to a script.
    if (incoming.method === 'TRACE') return response.sendError(HttpStatus.METHOD_NOT_ALLOWED, 'TRACE is turned off.');
    if (incoming.method === 'POST' && content.isForm()) return content.loadForm().then(() => this.announce(exchange));
    return this.announce(exchange);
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

  private dispatch({ request, response }: Exchange): MaybePromise<void> {
    const { path, mapping } = request.dispatch.target;
    const { registration } = mapping!;
    const filters = this.context.mappings.filtersFor(DispatcherType.REQUEST, registration, path.decoded);
    return runChain(filters, registration.servlet, request, response);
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
    const done = exchange.session ? andThen(saveSession(exchange), () => conclude(exchange)) : conclude(exchange);
    if (!isPromise(done)) return this.pending.remove(exchange);
    this.pending.add(exchange);
    void done.then(() => this.pending.remove(exchange));
  }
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

/** Without the slash, a browser would resolve the home page's relative links outside the application. */
function redirectToRoot({ response, contextPath }: Exchange, { query }: Target): void {
  response.sendRedirect(`${contextPath}/${query === undefined ? '' : `?${query}`}`);
}
