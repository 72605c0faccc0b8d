import type { IncomingMessage, ServerResponse } from 'node:http';
import type { MaybePromise } from '../../core/maybe-async';
import { ClientAbortException } from '../client-abort-exception';
import { type Cookie, parseCookies } from '../cookie';
import { HttpServletRequest } from '../request';
import { DispatcherType } from '../request-dispatcher';
import { HttpServletResponse } from '../response';
import type { ServletContext } from '../servlet-context';
import type { SessionTracker } from '../session/session-tracker';
import { Attributes } from './attributes';
import { Dispatch, type Target } from './dispatch';
import type { Observation } from './observation';
import { type Origin, originOf } from './origin';
import { RequestContent } from './request-content';
import { ResponseOutput } from './response-output';
import { Underway } from './underway';

/** Why the container must answer in the application's place. */
export interface Failure {
  readonly status: number;
  readonly message: string | undefined;
  readonly error: Error | undefined;
}

/** The state of one request and its response, which all wrappers and dispatches share. */
export class Exchange {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly attributes = new Attributes();
  readonly content: RequestContent;
  readonly output: ResponseOutput;
  /** As the client sees it, which a proxy's prefix changes. */
  contextPath: string;
  /** An error or a redirect was sent. */
  decided = false;
  /** The container has taken the response over: whatever the application still does has no effect. */
  ended = false;
  failure: Failure | undefined;
  /** A failed write that the application has not made good by starting the body again. */
  outputError: unknown;
  /** Missing until a cookie names a session, or the application asks for one. */
  session: SessionTracker | undefined;
  /** Work to do once the response is out, whatever became of it. */
  cleanUps: (() => MaybePromise<void>)[] | undefined;
  /** Missing unless someone listens. */
  observation: Observation | undefined;
  /** Its place among the requests that wait on a promise, or -1. */
  pendingIndex = -1;
  /** The last sweep over those requests before this one began, or sent something. */
  quietSince = 0;
  #origin: Origin | undefined;
  #cookies: Cookie[] | undefined;
  #aborter: AbortController | undefined;
  #writes: Underway | undefined;

  constructor(
    readonly context: ServletContext,
    readonly incoming: IncomingMessage,
    readonly outgoing: ServerResponse,
    target: Target,
  ) {
    this.contextPath = context.getContextPath();
    this.content = new RequestContent(incoming, context.getLimits());
    this.output = new ResponseOutput(outgoing);
    this.request = new HttpServletRequest(this, new Dispatch(DispatcherType.REQUEST, target));
    this.response = new HttpServletResponse(this);
  }

  get origin(): Origin {
    return (this.#origin ??= originOf(this.incoming));
  }

  set origin(origin: Origin) {
    this.#origin = origin;
  }

  get cookies(): readonly Cookie[] {
    return (this.#cookies ??= parseCookies(this.incoming.headers.cookie));
  }

  /** Fires when the client leaves, or the container gives up on the request. */
  get signal(): AbortSignal {
    return this.#watchConnection().signal;
  }

  abort(reason: Error): void {
    this.#watchConnection().abort(reason);
  }

  /** Calls back at most once; at once, if it has happened. */
  onAbort(callback: () => void): void {
    if (this.signal.aborted) callback();
    else this.signal.addEventListener('abort', callback, { once: true });
  }

  /** Makes this response the last on its connection, if that can still be said. */
  endConnection(): void {
    this.output.isLast = true;
  }

  /** Whether nobody will get anything more, without the cost of a signal. */
  get isAborted(): boolean {
    return this.#aborter?.signal.aborted ?? false;
  }

  afterResponse(cleanUp: () => MaybePromise<void>): void {
    (this.cleanUps ??= []).push(cleanUp);
  }

  /** A target's URI under the context path that the client sees. */
  outwardUri({ uri, isOutside }: Target): string {
    const own = this.context.getContextPath();
    if (this.contextPath === own) return uri;
    // Outside the application, only what a host has put in front applies.
    if (isOutside) return this.contextPath.slice(0, this.contextPath.length - own.length) + uri;
    // By segments, since the client may have spelt the context path another way.
    const within = uri.split('/').slice(own.split('/').length);
    return [this.contextPath, ...within].join('/');
  }

  /** Keeps the response open until a write or a pipe is done. */
  awaitOutput(work: Promise<void>): void {
    void (this.#writes ??= new Underway()).track(work);
  }

  settleOutput(): MaybePromise<void> {
    return this.#writes?.settle();
  }

  outputFailed(error: unknown): void {
    this.outputError ??= error;
  }

  #watchConnection(): AbortController {
    if (this.#aborter) return this.#aborter;
    const aborter = (this.#aborter = new AbortController());
    const { outgoing } = this;
    const closed = (): void => {
      if (!outgoing.writableFinished) aborter.abort(new ClientAbortException());
    };
    if (outgoing.destroyed) closed();
    else outgoing.once('close', closed);
    return aborter;
  }
}
