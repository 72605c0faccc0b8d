import { WebMvcError } from '../../core/errors';
import {
  applyChanges,
  type SessionChanges,
  SessionStore,
  type SessionStoreHost,
  type StoredSession,
} from './session-store';

type Entry = { -readonly [K in keyof StoredSession<unknown>]: StoredSession<unknown>[K] };

const SWEEP_INTERVAL = 30_000;
/** The share of a full store that new sessions may keep, so that people can still sign in. */
const SHARE_FOR_NEW = 0.1;

/** The default store. It keeps the very objects that it is given, so they need not be serialisable. */
export class MemorySessionStore extends SessionStore<unknown> {
  /** Sessions whose client has not come back, as a crawler's never does. They make room first. */
  private readonly fresh = new Map<string, Entry>();
  /** The longest unused comes first. */
  private readonly joined = new Map<string, Entry>();
  private readonly maxSessions: number;
  private host: SessionStoreHost<unknown> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private hasWarned = false;

  constructor({ maxSessions = 50_000 }: { maxSessions?: number } = {}) {
    super();
    if (!(maxSessions >= 1)) {
      throw new WebMvcError('WEBMVC_BAD_SESSION_SETTING', `maxSessions is ${maxSessions}. Make it 1 or more.`);
    }
    this.maxSessions = maxSessions;
  }

  /** How many sessions there are. */
  size(): number {
    return this.fresh.size + this.joined.size;
  }

  override open(host: SessionStoreHost<unknown>): void {
    this.host = host;
  }

  loadSession(id: string): StoredSession<unknown> | undefined {
    const now = Date.now();
    const entry = this.find(id, now);
    if (!entry) return undefined;
    const before = { ...entry };
    entry.lastAccessedTime = now;
    this.remove(id);
    this.joined.set(id, entry);
    return before;
  }

  createSession(id: string, session: StoredSession<unknown>): void {
    if (this.size() >= this.maxSessions) this.makeRoom();
    this.fresh.set(id, { ...session });
    this.timer ??= setInterval(() => this.sweep(), SWEEP_INTERVAL).unref();
  }

  updateSession(id: string, { attributes, maxInactiveInterval, newId }: SessionChanges<unknown>): boolean {
    const entry = this.find(id);
    if (!entry) return false;
    if (newId !== undefined) {
      // A request that still runs under the old id must not see what is set from now on.
      entry.attributes = new Map(entry.attributes);
      (this.fresh.has(id) ? this.fresh : this.joined).set(newId, entry);
      this.remove(id);
    }
    entry.maxInactiveInterval = maxInactiveInterval ?? entry.maxInactiveInterval;
    applyChanges(entry.attributes, attributes);
    return true;
  }

  deleteSession(id: string): boolean {
    return this.find(id) !== undefined && this.remove(id);
  }

  claimAttribute(id: string, name: string): boolean {
    return this.find(id)?.attributes.delete(name) ?? false;
  }

  /** Ends every session. */
  override close(): void {
    this.sweep(() => true);
  }

  private find(id: string, now = Date.now()): Entry | undefined {
    const entry = this.joined.get(id) ?? this.fresh.get(id);
    if (!entry || !isExpired(entry, now)) return entry;
    this.expire(id, entry);
    return undefined;
  }

  private remove(id: string): boolean {
    return this.joined.delete(id) || this.fresh.delete(id);
  }

  private expire(id: string, entry: Entry): void {
    this.remove(id);
    this.host?.sessionExpired(id, entry);
  }

  private makeRoom(): void {
    const [oldest] = this.fresh.size > this.maxSessions * SHARE_FOR_NEW ? this.fresh : this.joined;
    this.expire(...oldest!);
    if (this.hasWarned) return;
    this.hasWarned = true;
    const message = `There are ${this.maxSessions} sessions, so the oldest now end early. Raise maxSessions of MemorySessionStore.`;
    this.host?.getLogger().warn({}, message);
  }

  private sweep(isOver = isExpired): void {
    const now = Date.now();
    for (const sessions of [this.fresh, this.joined]) {
      for (const [id, entry] of sessions) if (isOver(entry, now)) this.expire(id, entry);
    }
    if (this.size() > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}

function isExpired({ lastAccessedTime, maxInactiveInterval }: Entry, now: number): boolean {
  return maxInactiveInterval > 0 && now - lastAccessedTime >= maxInactiveInterval * 1000;
}
