import { AnnotationConfigApplicationContext } from '../context/annotation-config-application-context';
import { ApplicationContext } from '../context/application-context';
import type { BeanFactory } from '../context/bean-factory';
import type { ApplicationContextInitializer } from '../context/lifecycle';
import type { Class } from '../core/classes';
import { defineContract, isOfType } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { sortByOrder } from '../core/order';
import { type ServletContextEvent, ServletContextListener } from './listeners';
import { WebBeans } from './scope/web-beans';
import { ServletContext } from './servlet-context';
import { SessionStore } from './session/session-store';

/** An application context that belongs to a web application. */
export abstract class WebApplicationContext extends ApplicationContext {
  /** The `ServletContext` attribute that holds the root context. */
  static readonly ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE = 'webmvc.WebApplicationContext.ROOT';
  static readonly SCOPE_REQUEST = 'request';
  static readonly SCOPE_SESSION = 'session';

  abstract getServletContext(): ServletContext | undefined;
}

/** A bean that is given the `ServletContext` before it is initialised. */
export abstract class ServletContextAware {
  abstract setServletContext(servletContext: ServletContext): void;
}
defineContract(ServletContextAware, { all: ['setServletContext'] });

/** The context of a dispatcher, or the root context. It is closed with its server. */
export class AnnotationConfigWebApplicationContext
  extends AnnotationConfigApplicationContext
  implements WebApplicationContext
{
  private servletContext: ServletContext | undefined;
  private readonly webBeans = new WebBeans(() => this.findBeanFactory());

  constructor(...classes: Class[]) {
    super(...classes);
    this.registerResolvable(WebApplicationContext, () => this);
    this.registerResolvable(ServletContext, () => this.requireServletContext('A bean'));
    for (const [type, proxy] of this.webBeans.proxies()) this.registerResolvable(type, proxy);
    this.registerScope(WebApplicationContext.SCOPE_REQUEST, this.webBeans.requestScope);
    this.registerScope(WebApplicationContext.SCOPE_SESSION, this.webBeans.sessionScope);
  }

  getServletContext(): ServletContext | undefined {
    return this.servletContext;
  }

  setServletContext(servletContext: ServletContext): void {
    this.servletContext = servletContext;
    this.setLogger(servletContext.getLogger());
    this.webBeans.join(servletContext);
  }

  /** @internal Joins an application and refreshes, or waits for the refresh that the user has started. */
  async startIn(
    servletContext: ServletContext,
    parent: ApplicationContext | undefined,
    initializers: readonly WebContextInitializer[],
  ): Promise<void> {
    if (!this.servletContext) this.setServletContext(servletContext);
    if (!this.isRefreshStarted()) {
      if (!this.getParent() && parent !== this) this.setParent(parent);
      for (const initializer of sortByOrder(initializers)) await initializer.initialize(this);
    } else if (initializers.length > 0) {
      throw new WebMvcError(
        'WEBMVC_CONTEXT_ALREADY_REFRESHED',
        'Context initializers cannot run after refresh(). Leave the call out.',
      );
    }
    this.closeWithServer();
    await this.refresh();
  }

  /** @internal */
  protected override onRefresh(): void {
    this.closeWithServer();
  }

  /** @internal */
  protected override prepareBean(bean: object): void {
    if (isOfType(bean, ServletContextAware)) bean.setServletContext(this.requireServletContext(bean.constructor.name));
    if (isOfType(bean, SessionStore)) this.servletContext?.setSessionStore(bean);
  }

  private closeWithServer(): void {
    this.servletContext?.deployment.onStop('A context', () => this.close());
  }

  /** There is none before the refresh, or after the close. */
  private findBeanFactory(): BeanFactory | undefined {
    try {
      return this.getBeanFactory();
    } catch {
      return undefined;
    }
  }

  private requireServletContext(user: string): ServletContext {
    if (this.servletContext) return this.servletContext;
    throw new WebMvcError(
      'WEBMVC_NO_SERVLET_CONTEXT',
      `${user} needs the ServletContext. Call context.setServletContext(servletContext) before refresh().`,
    );
  }
}

/** Adjusts the root context, or a dispatcher's, before it is refreshed. */
export type WebContextInitializer = ApplicationContextInitializer<AnnotationConfigWebApplicationContext>;

/** Starts the root context, whose beans every dispatcher sees, before any filter or servlet. */
export class ContextLoaderListener extends ServletContextListener {
  private readonly initializers: WebContextInitializer[] = [];

  constructor(private readonly context: AnnotationConfigWebApplicationContext) {
    super();
    // A refresh that nobody awaits may fail before the start, which then reports it. Node must not end the process first.
    if (context.isRefreshStarted()) context.refresh().catch(() => {});
  }

  setContextInitializers(...initializers: WebContextInitializer[]): void {
    this.initializers.push(...initializers);
  }

  override async contextInitialized(event: ServletContextEvent): Promise<void> {
    const servletContext = event.getServletContext();
    if (WebApplicationContextUtils.getWebApplicationContext(servletContext)) {
      throw new WebMvcError(
        'WEBMVC_DUPLICATE_ROOT_CONTEXT',
        'There are two ContextLoaderListeners. Register all root classes with one.',
      );
    }
    await this.context.startIn(servletContext, undefined, this.initializers);
    servletContext.setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, this.context);
  }
}

/** Reaches the root context from a plain servlet, filter or listener. */
export class WebApplicationContextUtils {
  static getWebApplicationContext(servletContext: ServletContext): WebApplicationContext | undefined {
    return servletContext.getAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE);
  }

  static getRequiredWebApplicationContext(servletContext: ServletContext): WebApplicationContext {
    const context = WebApplicationContextUtils.getWebApplicationContext(servletContext);
    if (context) return context;
    throw new WebMvcError('WEBMVC_NO_ROOT_CONTEXT', 'There is no root context. Add a ContextLoaderListener.');
  }
}
