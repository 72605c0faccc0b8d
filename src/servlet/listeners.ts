import { defineContract } from '../core/contract';
import type { MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from './request';
import type { ServletContext } from './servlet-context';
import { HttpSessionAttributeListener, HttpSessionIdListener, HttpSessionListener } from './session/session-listeners';

/** The start or end of an application. */
export interface ServletContextEvent {
  getServletContext(): ServletContext;
}

/** Hears of the application's start, before any filter or servlet, and of its end, after them all. */
export abstract class ServletContextListener {
  contextInitialized?(event: ServletContextEvent): MaybePromise<void>;
  contextDestroyed?(event: ServletContextEvent): MaybePromise<void>;
}
defineContract(ServletContextListener, { any: ['contextInitialized', 'contextDestroyed'] });

/** The start or end of a request. */
export interface ServletRequestEvent extends ServletContextEvent {
  getServletRequest(): HttpServletRequest;
}

/** Hears of each request, before the first filter and after the response. */
export abstract class ServletRequestListener {
  requestInitialized?(event: ServletRequestEvent): MaybePromise<void>;
  requestDestroyed?(event: ServletRequestEvent): MaybePromise<void>;
}
defineContract(ServletRequestListener, { any: ['requestInitialized', 'requestDestroyed'] });

/** Every kind of listener that `ServletContext.addListener` takes. */
export const LISTENER_TYPES = [
  ServletContextListener,
  ServletRequestListener,
  HttpSessionListener,
  HttpSessionIdListener,
  HttpSessionAttributeListener,
];

/** A listener of any of those kinds. */
export type ServletListener = InstanceType<(typeof LISTENER_TYPES)[number]>;
