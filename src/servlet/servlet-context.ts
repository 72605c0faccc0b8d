import { join, resolve } from 'node:path';
import type { Class } from '../core/classes';
import { isOfType } from '../core/contract';
import { WebMvcError } from '../core/errors';
import type { Limits } from '../core/limits';
import type { Logger } from '../core/logger';
import { mediaTypeOfFile } from '../http/media-type';
import { Deployment } from './container/deployment';
import type { Development } from './container/development';
import { dispatcherForName, dispatcherForPath } from './container/dispatchers';
import { ErrorPages } from './container/error-pages';
import { Mappings } from './container/mappings';
import { Filter } from './filter';
import { LISTENER_TYPES, type ServletListener } from './listeners';
import { FilterRegistration, ServletRegistration } from './registrations';
import type { RequestDispatcher } from './request-dispatcher';
import { RequestTracking } from './scope/current-request';
import { Servlet } from './servlet';
import { checkedTimeout } from './session/http-session';
import { type SessionCookieConfig, SessionTrackingMode } from './session/session-cookie';
import { SessionManager } from './session/session-manager';
import type { SessionStore } from './session/session-store';

/** An application's options, checked and with their defaults. */
export interface ServletContextSettings {
  readonly contextPath: string;
  readonly webRoot: string | undefined;
  readonly limits: Limits;
  readonly logger: Logger;
  readonly development?: Development | undefined;
}

type InstanceOrClass<T> = T | (new () => T);

/** One web application: its servlets, filters and listeners, and what they share. */
export class ServletContext {
  /** @internal */ readonly mappings = new Mappings();
  /** @internal */ readonly errorPages = new ErrorPages();
  /** @internal */ readonly deployment: Deployment = new Deployment(this);
  /** @internal */ readonly sessions: SessionManager = new SessionManager(this);
  /** @internal */ readonly requestTracking: RequestTracking = new RequestTracking(this);
  private readonly servlets = new Map<string, ServletRegistration>();
  private readonly filters = new Map<string, FilterRegistration>();
  private readonly listeners: ServletListener[] = [];
  private readonly attributes = new Map<string, unknown>();
  private readonly initParameters = new Map<string, string>();
  private welcomeFiles: readonly string[] = ['index.html', 'index.htm'];
  private requestCharacterEncoding: string | undefined;
  private started = false;

  /** @internal */
  constructor(private readonly settings: ServletContextSettings) {}

  /** @internal Missing unless development mode is on. */
  get development(): Development | undefined {
    return this.settings.development;
  }

  /** Empty, or a path such as `/shop`. */
  getContextPath(): string {
    return this.settings.contextPath;
  }

  getLimits(): Limits {
    return this.settings.limits;
  }

  getLogger(): Logger {
    return this.settings.logger;
  }

  /** The file that a path below the web root stands for, or `undefined` without a web root. It never leaves the root. */
  getRealPath(path: string): string | undefined {
    const { webRoot } = this.settings;
    return webRoot === undefined ? undefined : resolve(webRoot, `.${join('/', path)}`);
  }

  getMimeType(file: string): string | undefined {
    return mediaTypeOfFile(file)?.toString();
  }

  addServlet(name: string, servlet: InstanceOrClass<Servlet>): ServletRegistration {
    const registration = new ServletRegistration(name, this, instantiate(servlet, [Servlet], `Servlet "${name}"`));
    return this.register(this.servlets, 'Servlet', registration);
  }

  addFilter(name: string, filter: InstanceOrClass<Filter>): FilterRegistration {
    const registration = new FilterRegistration(name, this, instantiate(filter, [Filter], `Filter "${name}"`));
    return this.register(this.filters, 'Filter', registration);
  }

  addListener(listener: InstanceOrClass<ServletListener>): void {
    this.assertNotStarted('A listener was added');
    this.listeners.push(instantiate<ServletListener>(listener, LISTENER_TYPES, 'A listener'));
  }

  /** Shows the page at `location`, a path within the application, for a status, a class of error or everything else. */
  addErrorPage(location: string): void;
  addErrorPage(statusOrError: number | Class<Error>, location: string): void;
  addErrorPage(first: string | number | Class<Error>, location = ''): void {
    if (typeof first === 'string') this.errorPages.add(undefined, first);
    else this.errorPages.add(first, location);
  }

  /** What the default servlet looks for in a folder. By default `index.html`, then `index.htm`. */
  setWelcomeFiles(...names: string[]): void {
    this.welcomeFiles = names;
  }

  getWelcomeFiles(): readonly string[] {
    return this.welcomeFiles;
  }

  /** The charset of forms that declare none. By default UTF-8. */
  setRequestCharacterEncoding(encoding: string): void {
    this.requestCharacterEncoding = encoding;
  }

  getRequestCharacterEncoding(): string | undefined {
    return this.requestCharacterEncoding;
  }

  /** Where sessions are kept. By default in a `MemorySessionStore`. A bean that is a store sets itself. */
  setSessionStore(store: SessionStore | SessionStore<unknown>): void {
    this.sessions.setStore(store);
  }

  /** The minutes without a request after which a session ends. By default 30; with zero or less, never. */
  setSessionTimeout(minutes: number): void {
    this.sessions.timeout = checkedTimeout(minutes * 60);
  }

  getSessionTimeout(): number {
    return this.sessions.timeout / 60;
  }

  getSessionCookieConfig(): SessionCookieConfig {
    return this.sessions.cookie;
  }

  /** For ported code: cookies are the only mode. */
  setSessionTrackingModes(modes: Iterable<SessionTrackingMode>): void {
    if ([...modes].join() === SessionTrackingMode.COOKIE) return;
    throw new WebMvcError('WEBMVC_BAD_SESSION_SETTING', 'Sessions are tracked by cookie only. Give just COOKIE.');
  }

  getServletRegistration(name: string): ServletRegistration | undefined {
    return this.servlets.get(name);
  }

  getServletRegistrations(): ReadonlyMap<string, ServletRegistration> {
    return this.servlets;
  }

  getFilterRegistration(name: string): FilterRegistration | undefined {
    return this.filters.get(name);
  }

  getFilterRegistrations(): ReadonlyMap<string, FilterRegistration> {
    return this.filters;
  }

  /** `path` starts at the context root, and may have a query. */
  getRequestDispatcher(path: string): RequestDispatcher {
    return dispatcherForPath(this, path);
  }

  getNamedDispatcher(name: string): RequestDispatcher | undefined {
    const registration = this.servlets.get(name);
    return registration && dispatcherForName(registration);
  }

  getAttribute<T = unknown>(name: string): T | undefined {
    return this.attributes.get(name) as T | undefined;
  }

  setAttribute(name: string, value: unknown): void {
    if (value == null) this.removeAttribute(name);
    else this.attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.attributes.delete(name);
  }

  getAttributeNames(): string[] {
    return [...this.attributes.keys()];
  }

  getInitParameter(name: string): string | undefined {
    return this.initParameters.get(name);
  }

  setInitParameter(name: string, value: string): void {
    this.initParameters.set(name, value);
  }

  getInitParameterNames(): string[] {
    return [...this.initParameters.keys()];
  }

  /** @internal */
  listenersOf<T>(type: Class<T>): T[] {
    return (this.listeners as unknown[]).filter((listener) => isOfType(listener, type));
  }

  /** @internal */
  markStarted(): void {
    this.started = true;
  }

  /** @internal */
  assertNotStarted(event: string): void {
    if (!this.started) return;
    throw new WebMvcError('WEBMVC_ALREADY_STARTED', `${event} after the start. Do that in onStartup, and await it.`);
  }

  private register<R extends { getName(): string }>(known: Map<string, R>, kind: string, registration: R): R {
    const name = registration.getName();
    this.assertNotStarted(`${kind} "${name}" was added`);
    if (known.has(name)) {
      throw new WebMvcError('WEBMVC_DUPLICATE_REGISTRATION', `${kind} "${name}" was added twice. Rename one.`);
    }
    known.set(name, registration);
    return registration;
  }
}

function instantiate<T>(given: InstanceOrClass<T>, types: readonly Class<T>[], what: string): T {
  const instance = typeof given === 'function' && given.prototype ? new (given as new () => T)() : given;
  if (types.some((type) => isOfType(instance, type))) return instance as T;
  const names = types.map((type) => type.name).join(', ');
  throw new WebMvcError('WEBMVC_WRONG_COMPONENT', `${what} lacks the methods of ${names}. Check their spelling.`);
}
