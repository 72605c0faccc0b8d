export { RequestContextHolder, RequestContextListener } from './scope/request-context-holder';
export { RequestScope, SessionScope } from './scope/web-scopes';
export { Serializable } from './session/format/class-directory';
export { HttpSession } from './session/http-session';
export { MemorySessionStore } from './session/memory-session-store';
export { type SessionCookieConfig, SessionTrackingMode } from './session/session-cookie';
export {
  HttpSessionAttributeListener,
  type HttpSessionBindingEvent,
  type HttpSessionEvent,
  HttpSessionIdListener,
  HttpSessionListener,
} from './session/session-listeners';
export {
  type SessionChanges,
  SessionStore,
  type SessionStoreHost,
  SessionUnavailableException,
  type StoredSession,
} from './session/session-store';
export { WebRequest as RequestAttributes, WebRequest as ServletRequestAttributes } from './web-request';
