import { channel } from 'node:diagnostics_channel';
import type { HttpServletRequest } from '../request';
import { RequestDispatcher } from '../request-dispatcher';
import type { HttpServletResponse } from '../response';
import type { Exchange } from './exchange';

/** What the channels `webmvc:request:start` and `webmvc:request:end` carry: one object for both, completed for the end. */
export interface RequestEvent {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  /** The pattern that matched, after the context path and the servlet's prefix, such as `/shop/orders/{id}`. */
  route?: string;
  /** What the client was sent. Missing if it left before that. */
  status?: number;
  /** Whether the connection ended before the response did. */
  aborted?: boolean;
  /** What was thrown, whether or not an exception handler dealt with it. */
  error?: Error;
  /** In milliseconds, until the last byte was handed to the system. */
  duration?: number;
}

const START = channel('webmvc:request:start');
const END = channel('webmvc:request:end');

// The attributes in which a dispatcher leaves these.
const PATTERN = 'webmvc.HandlerMapping.bestMatchingPattern';
const HANDLED_ERROR = 'webmvc.DispatcherServlet.exception';

/** Whether anyone listens on the diagnostics channels. */
export function isObserved(): boolean {
  return START.hasSubscribers || END.hasSubscribers;
}

/** Follows one request for the diagnostics channels and the access log. */
export class Observation {
  private readonly event: RequestEvent;
  private readonly began = performance.now();
  private isNoted = false;

  constructor(
    private readonly exchange: Exchange,
    private readonly accessLog: boolean,
  ) {
    this.event = { request: exchange.request, response: exchange.response };
    exchange.observation = this;
  }

  /** A tracer that has bound an `AsyncLocalStorage` to the start channel finds its span throughout the work. */
  around(work: () => void): void {
    const { exchange, event } = this;
    // A closed socket no longer knows its peer.
    void exchange.origin;
    exchange.outgoing.once('close', () => this.end());
    START.runStores(event, work);
  }

  /** Called before an error page can put its own route in the place of the request's. */
  noteOutcome(): void {
    if (this.isNoted) return;
    this.isNoted = true;
    const { attributes, context, request } = this.exchange;
    const pattern = attributes.earliest(PATTERN) as string | undefined;
    const servlet = request.dispatch.target.mapping?.pattern;
    const prefix = context.getContextPath() + (servlet?.kind === 'prefix' ? servlet.value : '');
    this.event.route = pattern === undefined ? undefined : prefix + pattern;
    this.event.error =
      this.exchange.failure?.error ??
      request.getAttribute(HANDLED_ERROR) ??
      request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
  }

  private end(): void {
    const { event } = this;
    const { outgoing } = this.exchange;
    this.noteOutcome();
    event.status = outgoing.headersSent ? outgoing.statusCode : undefined;
    event.aborted = !outgoing.writableFinished;
    event.duration = performance.now() - this.began;
    END.publish(event);
    if (this.accessLog) this.log(event);
  }

  /** The query is left out: it is where tokens and searches are. */
  private log({ request, route, status, aborted, duration }: RequestEvent): void {
    const [address, method, path] = [request.getRemoteAddr(), request.getMethod(), request.getRequestURI()];
    const millis = Math.round(duration! * 10) / 10;
    const text = `${address} ${method} ${path} ${status ?? '-'} ${millis} ms${aborted ? ' aborted' : ''}`;
    this.exchange.context.getLogger().info({ address, method, path, route, status, aborted, duration: millis }, text);
  }
}
