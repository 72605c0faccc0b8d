import { entriesOf, type MapLike } from '../core/records';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpSession } from '../servlet/session/http-session';

/** Carries a session from request to request, as a browser would: through a change of id, and through a sign-out. */
export class MockHttpSession {
  /** What the test has changed since the last request. */
  private readonly changes = new Map<string, unknown>();
  private attributes = new Map<string, unknown>();
  private id: string | undefined;
  private hasEnded = false;

  constructor(attributes: MapLike<unknown> = {}) {
    for (const [name, value] of entriesOf(attributes)) this.setAttribute(name, value);
  }

  /** @internal */
  static continuing(session: HttpSession): MockHttpSession {
    const mock = new MockHttpSession();
    mock.id = session.getId();
    return mock;
  }

  /** There is none before the first request. */
  getId(): string | undefined {
    return this.id;
  }

  getAttribute<T = unknown>(name: string): T | undefined {
    return this.attributes.get(name) as T | undefined;
  }

  getAttributeNames(): string[] {
    return [...this.attributes.keys()];
  }

  setAttribute(name: string, value: unknown): void {
    this.changes.set(name, value);
    if (value == null) this.attributes.delete(name);
    else this.attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, undefined);
  }

  /** Whether the last request invalidated the session, and made no other. */
  isInvalid(): boolean {
    return this.hasEnded;
  }

  /** @internal */
  beforeRequest(request: HttpServletRequest): void {
    if (this.hasEnded && this.changes.size === 0) return;
    const session = request.getSession();
    for (const [name, value] of this.changes) session.setAttribute(name, value);
    this.changes.clear();
  }

  /** @internal */
  afterRequest(request: HttpServletRequest): void {
    const session = sessionOf(request);
    this.id = session?.getId();
    this.hasEnded = !session;
    this.attributes = new Map(Object.entries(attributesOf(session)));
  }
}

/** A look that does not count as a use. */
export function sessionOf(request: HttpServletRequest | undefined): HttpSession | undefined {
  return request?.exchange.session?.peek()?.session;
}

/** A copy; an empty one without a session. */
export function attributesOf(session: HttpSession | undefined): Record<string, unknown> {
  return Object.fromEntries(session?.getAttributeNames().map((name) => [name, session.getAttribute(name)]) ?? []);
}
