import { WebMvcError } from '../../core/errors';
import type { ServletContext } from '../servlet-context';
import type { SessionState } from './session-state';

/** What the server remembers of one client between requests. Tell two sessions apart by id, not by identity. */
export class HttpSession {
  readonly #state: SessionState;
  readonly #outlivesEnd: boolean;

  /** @internal Listeners get a session that they can still read after its end. */
  constructor(state: SessionState, outlivesEnd = false) {
    this.#state = state;
    this.#outlivesEnd = outlivesEnd;
  }

  getId(): string {
    return this.#state.id;
  }

  /** Whether this request has created the session. */
  isNew(): boolean {
    return this.#valid('isNew').isNew;
  }

  /** In milliseconds since the epoch. */
  getCreationTime(): number {
    return this.#valid('getCreationTime').stored.creationTime;
  }

  /** When the client's previous request came, in milliseconds since the epoch. */
  getLastAccessedTime(): number {
    return this.#valid('getLastAccessedTime').stored.lastAccessedTime;
  }

  /** In seconds. */
  getMaxInactiveInterval(): number {
    return this.#state.maxInactiveInterval;
  }

  /** The seconds without a request after which the session ends. With zero or less, it never does. */
  setMaxInactiveInterval(seconds: number): void {
    this.#state.maxInactiveInterval = checkedTimeout(seconds);
    this.#state.changed();
  }

  getAttribute<T = unknown>(name: string): T | undefined {
    return this.#valid('getAttribute').attributes.get(name) as T | undefined;
  }

  getAttributeNames(): string[] {
    return this.#valid('getAttributeNames').attributes.names();
  }

  /** `null` or `undefined` removes the attribute. Later changes inside the value are saved too. */
  setAttribute(name: string, value: unknown): void {
    this.#put(this.#valid('setAttribute'), name, value ?? undefined);
  }

  removeAttribute(name: string): void {
    this.#put(this.#valid('removeAttribute'), name, undefined);
  }

  /** Ends the session for good. `request.getSession()` then makes a new one. */
  invalidate(): void {
    this.#valid('invalidate').invalidate();
  }

  getServletContext(): ServletContext {
    return this.#state.manager.context;
  }

  #put(state: SessionState, name: string, value: unknown): void {
    const previous = state.attributes.has(name) ? state.attributes.capture(name) : undefined;
    state.attributes.set(name, value);
    state.changed();
    state.manager.events.attributeSet(this, name, value, previous);
  }

  #valid(method: string): SessionState {
    if (this.#state.isValid || this.#outlivesEnd) return this.#state;
    throw new WebMvcError(
      'WEBMVC_SESSION_INVALIDATED',
      `${method}() was called on an invalidated session. Get a new one from request.getSession().`,
    );
  }
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Brings seconds into the range that every store can keep. */
export function checkedTimeout(seconds: number): number {
  if (typeof seconds === 'number' && !Number.isNaN(seconds)) return Math.max(-1, Math.min(seconds, LONGEST_TIMEOUT));
  throw new WebMvcError('WEBMVC_BAD_SESSION_SETTING', `The session timeout is ${String(seconds)}. Give a number.`);
}
