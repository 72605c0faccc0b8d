import { WebMvcError } from '../../core/errors';
import { andThen, firstAnswer, forEachInTurn, type MaybePromise, tryCatch, tryFinally } from '../../core/maybe-async';
import type { Exchange } from '../container/exchange';
import type { HttpSession } from './http-session';
import { isWellFormedId } from './session-cookie';
import type { SessionManager } from './session-manager';
import { SessionState } from './session-state';

/** Ties one request to its session: from the cookie that came in, to the save and the cookie that goes out. */
export class SessionTracker {
  requestedId: string | undefined;
  private readonly manager: SessionManager;
  private state: SessionState | undefined;
  /** The one that the cookie named. */
  private loaded: SessionState | undefined;
  private loadFailure: unknown;
  /** Those that the application was given: several, if it invalidated one and asked again. */
  private used: SessionState[] | undefined;
  private awaitsCommit = false;

  private constructor(private readonly exchange: Exchange) {
    this.manager = exchange.context.sessions;
  }

  static of(exchange: Exchange): SessionTracker {
    return (exchange.session ??= new SessionTracker(exchange));
  }

  /** Loads the session that a request's cookies name. It never fails: only a request that asks for the session does. */
  static resume(exchange: Exchange, cookies: string): MaybePromise<void> {
    const ids = exchange.context.sessions.cookie.valuesIn(cookies);
    if (ids.length === 0) return;
    const tracker = SessionTracker.of(exchange);
    tracker.requestedId = ids[0];
    const found = tryCatch(
      () => firstAnswer(ids, (id) => (isWellFormedId(id) ? tracker.load(id) : undefined)),
      (error) => void (tracker.loadFailure = error),
    );
    return andThen(found, (state) => void (tracker.state = tracker.loaded = state));
  }

  /** The session if it is at hand, for a look that neither counts as a use nor minds a store that is down. */
  peek(): SessionState | undefined {
    return this.state?.isValid ? this.state : undefined;
  }

  get(create: boolean): HttpSession | undefined {
    if (this.loadFailure) throw this.loadFailure;
    const state = this.peek();
    return state ? this.use(state) : create ? this.create() : undefined;
  }

  changeId(): string {
    if (!this.get(false)) {
      throw new WebMvcError('WEBMVC_NO_SESSION', 'changeSessionId() needs a session. Call getSession() first.');
    }
    this.assertCookieCanBeSent('changeSessionId() was called');
    return this.state!.changeId();
  }

  save(): MaybePromise<void> {
    return this.used && forEachInTurn(this.used, (state) => state.save());
  }

  private load(id: string): MaybePromise<SessionState | undefined> {
    return andThen(
      this.manager.ask((store) => store.loadSession(id)),
      (stored) => (stored ? new SessionState(this.manager, (this.requestedId = id), stored, false) : undefined),
    );
  }

  private create(): HttpSession {
    this.assertCookieCanBeSent('A session was to be created');
    const state = (this.state = this.manager.create());
    const session = this.use(state);
    state.changed();
    this.manager.events.created(session);
    return session;
  }

  private use(state: SessionState): HttpSession {
    const { exchange } = this;
    if (!this.used) exchange.afterResponse(() => this.finish());
    if (!(this.used ??= []).includes(state)) this.used.push(state);
    if (exchange.ended) state.savesAtOnce = true;
    if (!this.awaitsCommit && !exchange.output.committed) {
      this.awaitsCommit = true;
      exchange.output.beforeCommit(() =>
        tryFinally(
          () => this.save(),
          () => this.sendCookie(),
        ),
      );
    }
    return state.session;
  }

  /** Set at the last moment, so that it survives a `reset()` and names only what the store really has. */
  private sendCookie(): void {
    this.awaitsCommit = false;
    const id = this.peek()?.storedId;
    if (id === undefined ? !this.loaded?.isDeleted : id === this.requestedId) return;
    this.exchange.output.headers.add('Set-Cookie', this.manager.cookie.headerFor(this.exchange.request, id));
  }

  private finish(): MaybePromise<void> {
    for (const state of this.used!) state.savesAtOnce = true;
    return this.save();
  }

  private assertCookieCanBeSent(event: string): void {
    if (!this.exchange.outgoing.headersSent) return;
    throw new WebMvcError(
      'WEBMVC_RESPONSE_COMMITTED',
      `${event} after the headers had left, so its cookie cannot be sent. Do that before the response is flushed.`,
    );
  }
}
