import { defineContract } from '../../core/contract';
import type { MaybePromise } from '../../core/maybe-async';
import type { HttpSession } from './http-session';

/** Something that happened to a session. */
export interface HttpSessionEvent {
  getSession(): HttpSession;
}

/** Hears of each session's start and end. At the end, its attributes can still be read. */
export abstract class HttpSessionListener {
  sessionCreated?(event: HttpSessionEvent): MaybePromise<void>;
  sessionDestroyed?(event: HttpSessionEvent): MaybePromise<void>;
}
defineContract(HttpSessionListener, { any: ['sessionCreated', 'sessionDestroyed'] });

/** Hears of `request.changeSessionId()`. */
export abstract class HttpSessionIdListener {
  abstract sessionIdChanged(event: HttpSessionEvent, oldSessionId: string): MaybePromise<void>;
}
defineContract(HttpSessionIdListener, { all: ['sessionIdChanged'] });

/** A change of one attribute. */
export interface HttpSessionBindingEvent extends HttpSessionEvent {
  getName(): string;
  /** The value that was added, or the one that was replaced or removed. */
  getValue(): unknown;
}

/** Hears of `setAttribute` and `removeAttribute`, and of the attributes that end with their session. */
export abstract class HttpSessionAttributeListener {
  attributeAdded?(event: HttpSessionBindingEvent): MaybePromise<void>;
  attributeReplaced?(event: HttpSessionBindingEvent): MaybePromise<void>;
  attributeRemoved?(event: HttpSessionBindingEvent): MaybePromise<void>;
}
defineContract(HttpSessionAttributeListener, { any: ['attributeAdded', 'attributeReplaced', 'attributeRemoved'] });
