import { defineContract } from '../../core/contract';
import type { Logger } from '../../core/logger';
import type { MaybePromise, Nullable } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';

/** A session as a store keeps it. Times are in milliseconds since the epoch. */
export interface StoredSession<V = string> {
  readonly creationTime: number;
  readonly lastAccessedTime: number;
  /** In seconds. With zero or less, the session never expires. */
  readonly maxInactiveInterval: number;
  readonly attributes: Map<string, V>;
}

/** What one request has changed in a session. */
export interface SessionChanges<V = string> {
  /** Only the attributes that differ. One without a value was removed. */
  readonly attributes: ReadonlyMap<string, V | undefined>;
  readonly maxInactiveInterval?: number | undefined;
  /** The id to move the session to. */
  readonly newId?: string | undefined;
}

/** What the server offers to its store. */
export interface SessionStoreHost<V = string> {
  getLogger(): Logger;
  /** Has the listeners told of a session that the store has dropped by itself. */
  sessionExpired(id: string, session: StoredSession<V>): void;
}

/**
 * Keeps sessions between requests. Attribute values come as text, which the server has serialised. Each method must be
 * atomic, and must fail promptly rather than wait for a database that is away.
 */
export abstract class SessionStore<V = string> {
  /** The session as it was before this access, which restarts its timeout. */
  abstract loadSession(id: string): MaybePromise<Nullable<StoredSession<V>>>;

  abstract createSession(id: string, session: StoredSession<V>): MaybePromise<void>;

  /** If there is no such session, it writes nothing and returns false. */
  abstract updateSession(id: string, changes: SessionChanges<V>): MaybePromise<boolean>;

  /** Returns whether there was such a session. */
  abstract deleteSession(id: string): MaybePromise<boolean>;

  /** Removes an attribute, and returns true to the one caller that found it there. */
  abstract claimAttribute(id: string, name: string): MaybePromise<boolean>;

  /** Called before any other method. */
  open?(host: SessionStoreHost<V>): void;

  /** Called when the server stops. */
  close?(): MaybePromise<void>;
}
defineContract(SessionStore, {
  all: ['loadSession', 'createSession', 'updateSession', 'deleteSession', 'claimAttribute'],
});

/** A request needed its session, and the store failed. The client gets a 503, and keeps its cookie. */
export class SessionUnavailableException extends ErrorResponseException {
  constructor(cause: unknown) {
    super(HttpStatus.SERVICE_UNAVAILABLE, 'The session store is unavailable. Try again shortly.', {
      code: 'WEBMVC_SESSION_STORE_UNAVAILABLE',
      cause,
    });
  }
}

/** Brings a session's attributes up to date with changes to them. */
export function applyChanges<V>(attributes: Map<string, V>, changes: ReadonlyMap<string, V | undefined>): void {
  for (const [name, value] of changes) {
    if (value === undefined) attributes.delete(name);
    else attributes.set(name, value);
  }
}
