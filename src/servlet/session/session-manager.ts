import type { BeanFactory } from '../../context/bean-factory';
import { isOfType } from '../../core/contract';
import { WebMvcError } from '../../core/errors';
import { isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { outsideRequest } from '../scope/current-request';
import type { ServletContext } from '../servlet-context';
import { AttributeFormat } from './format/attribute-format';
import { MemorySessionStore } from './memory-session-store';
import { newSessionId, SessionCookieConfig } from './session-cookie';
import { SessionEvents } from './session-events';
import { SessionState } from './session-state';
import { SessionStore, SessionUnavailableException, type StoredSession } from './session-store';

const DEFAULT_TIMEOUT = 30 * 60;

/** An application's sessions: their settings, their store and their listeners. */
export class SessionManager {
  readonly cookie = new SessionCookieConfig();
  readonly events: SessionEvents = new SessionEvents(this);
  /** Those of the application's contexts, whose beans a stored object may hold. */
  readonly factories: (() => BeanFactory | undefined)[] = [];
  /** In seconds. */
  timeout = DEFAULT_TIMEOUT;
  /** Missing while the store keeps objects. */
  format: AttributeFormat | undefined;
  private store: SessionStore<unknown> = new MemorySessionStore();
  private isOpen = false;
  private readonly background = new Set<Promise<void>>();

  constructor(readonly context: ServletContext) {}

  setStore(store: SessionStore<unknown>): void {
    if (this.isOpen) this.context.assertNotStarted('The session store was set');
    if (!isOfType(store, SessionStore)) {
      throw new WebMvcError('WEBMVC_WRONG_COMPONENT', 'The session store lacks methods of SessionStore. Add them all.');
    }
    this.store = store;
  }

  /** Called once everything else has started, so that sessions end first, while their listeners' beans still work. */
  open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    if (!(this.store instanceof MemorySessionStore)) {
      this.format = new AttributeFormat(this.factories.flatMap((factory) => factory() ?? []));
    }
    this.store.open?.({
      getLogger: () => this.context.getLogger(),
      sessionExpired: (id, stored) => this.expired(id, stored),
    });
    this.context.deployment.onStop('The session store', () => this.close());
  }

  create(): SessionState {
    const now = Date.now();
    const stored = {
      creationTime: now,
      lastAccessedTime: now,
      maxInactiveInterval: this.timeout,
      attributes: new Map(),
    };
    return new SessionState(this, newSessionId(), stored, true);
  }

  /** Calls the store, whose every failure is a 503. */
  ask<T>(call: (store: SessionStore<unknown>) => MaybePromise<T>): MaybePromise<T> {
    return tryCatch(() => call(this.store), unavailable);
  }

  /** For work that no request waits for: its failure is logged, and the server waits for it before it stops. */
  inBackground(failure: string, work: () => MaybePromise<void>): void {
    const done = tryCatch(work, (err) => this.context.getLogger().error({ err }, failure));
    if (!isPromise(done)) return;
    const tracked: Promise<void> = done.then(() => void this.background.delete(tracked));
    this.background.add(tracked);
  }

  private async close(): Promise<void> {
    await Promise.all(this.background);
    await this.store.close?.();
    await Promise.all(this.background);
  }

  private expired(id: string, stored: StoredSession<unknown>): void {
    const state = new SessionState(this, id, stored, false);
    state.isValid = false;
    state.storedId = undefined;
    outsideRequest(() => this.events.destroyed(state));
  }
}

function unavailable(cause: unknown): never {
  throw new SessionUnavailableException(cause);
}
