import { AsyncLocalStorage } from 'node:async_hooks';
import { WebMvcError } from '../../core/errors';
import type { Locale } from '../../core/locale';
import { andThen, type MaybePromise } from '../../core/maybe-async';
import type { Exchange } from '../container/exchange';
import type { ServletContext } from '../servlet-context';
import { WebRequest } from '../web-request';

// The holders are static, so these two are the process's. Neither costs anything to a server that does not use them.
const storage = new AsyncLocalStorage<CurrentRequest | undefined>();
const running = new Set<RequestTracking>();

/** What the holders and the scopes know of the request that the running code serves. */
export class CurrentRequest {
  readonly webRequest: WebRequest;
  /** By scope, since two contexts may each have a bean of one name. */
  readonly beans = new Map<object, Map<string, unknown>>();
  readonly destroyers: (() => MaybePromise<void>)[] = [];
  locale: Locale | undefined;
  isOver = false;

  constructor({ request, response }: Exchange) {
    this.webRequest = new WebRequest(request, response);
  }

  end(): MaybePromise<void> {
    const destroy = this.destroyers.pop();
    if (destroy) return andThen(destroy(), () => this.end());
    this.isOver = true;
    this.beans.clear();
  }
}

/** Whether one server follows its requests through async code. That costs throughput, so it is off until asked for. */
export class RequestTracking {
  isOn = false;

  constructor(private readonly context: ServletContext) {}

  open(): void {
    running.add(this);
    this.context.deployment.onStop('Request tracking', () => void running.delete(this));
  }

  run(exchange: Exchange, work: () => void): void {
    const current = new CurrentRequest(exchange);
    exchange.afterResponse(() => current.end());
    // These are called from the connection or a timer, which know of no request, or of another one.
    callWithin(current, exchange.incoming, 'emit');
    callWithin(current, exchange.outgoing, 'emit');
    callWithin(current, exchange, 'abort');
    storage.run(current, work);
  }
}

/** Nothing outside a request. If a running server tracks none, that cannot be told, and it throws. */
export function findCurrentRequest(user: string): CurrentRequest | undefined {
  const current = storage.getStore();
  if (current) return current.isOver ? undefined : current;
  if ([...running].every((tracking) => tracking.isOn)) return undefined;
  throw new WebMvcError(
    'WEBMVC_REQUEST_CONTEXT_OFF',
    `${user} needs the current request, which a server tracks only if asked to. Call ` +
      `servletContext.addListener(new RequestContextListener()), or declare a RequestContextListener bean.`,
  );
}

/** Throws outside a request. `user` is named in the error. */
export function requireCurrentRequest(user: string): CurrentRequest {
  const current = findCurrentRequest(user);
  if (current) return current;
  throw new WebMvcError(
    'WEBMVC_NO_CURRENT_REQUEST',
    `${user} was used ${storage.getStore() ? 'after its request had ended' : 'outside a request'}. ` +
      `Take what is needed from it while the request runs, and pass that on.`,
  );
}

/** For work that one request happens to set off on behalf of another client. */
export function outsideRequest(work: () => void): void {
  if (storage.getStore()) storage.run(undefined, work);
  else work();
}

function callWithin<K extends string>(
  current: CurrentRequest,
  target: Record<K, (...args: never[]) => unknown>,
  method: K,
): void {
  const original = target[method].bind(target);
  target[method] = (...args) => storage.run(current, original, ...args);
}
