import type { Class } from '../../core/classes';
import { lazy } from '../../core/lazy';
import type { MaybePromise } from '../../core/maybe-async';
import { HttpSession } from './http-session';
import { HttpSessionAttributeListener, HttpSessionIdListener, HttpSessionListener } from './session-listeners';
import type { SessionManager } from './session-manager';
import type { SessionState } from './session-state';

/** Tells an application's session listeners. One that fails is logged, and stops neither the others nor the request. */
export class SessionEvents {
  /** The framework's own, which hear of an end after the application's have. */
  readonly builtIn: HttpSessionListener[] = [];
  private readonly sessionListeners = this.listenersOf(HttpSessionListener);
  private readonly idListeners = this.listenersOf(HttpSessionIdListener);
  private readonly attributeListeners = this.listenersOf(HttpSessionAttributeListener);

  constructor(private readonly manager: SessionManager) {}

  created(session: HttpSession): void {
    this.tell(this.sessionListeners(), (listener) => listener.sessionCreated?.({ getSession: () => session }));
  }

  idChanged(session: HttpSession, oldId: string): void {
    this.tell(this.idListeners(), (listener) => listener.sessionIdChanged({ getSession: () => session }, oldId));
  }

  attributeSet(session: HttpSession, name: string, value: unknown, previous: (() => unknown) | undefined): void {
    if (!previous && value === undefined) return;
    const hook = !previous ? 'attributeAdded' : value === undefined ? 'attributeRemoved' : 'attributeReplaced';
    this.tell(this.attributeListeners(), (listener) =>
      listener[hook]?.({ getSession: () => session, getName: () => name, getValue: previous ?? (() => value) }),
    );
  }

  destroyed(state: SessionState): void {
    const session = new HttpSession(state, true);
    const listeners = [...this.sessionListeners().toReversed(), ...this.builtIn];
    this.tell(listeners, (listener) => listener.sessionDestroyed?.({ getSession: () => session }));
    const { attributes } = state;
    for (const name of attributes.names()) this.attributeSet(session, name, undefined, attributes.capture(name));
  }

  private listenersOf<T>(type: Class<T>): () => T[] {
    return lazy(() => this.manager.context.listenersOf(type));
  }

  private tell<T>(listeners: readonly T[], call: (listener: T) => MaybePromise<void>): void {
    for (const listener of listeners) this.manager.inBackground('A session listener failed', () => call(listener));
  }
}
