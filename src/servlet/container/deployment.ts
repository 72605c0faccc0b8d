import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { Ordered, sortByOrder } from '../../core/order';
import { startServlet } from '../http-servlet';
import { ServletContextListener } from '../listeners';
import type { ServletRegistration } from '../registrations';
import type { ServletContext } from '../servlet-context';

/** Starts an application's listeners, filters and servlets, and stops those that did start, in reverse. */
export class Deployment {
  private readonly stops: { what: string; stop: () => MaybePromise<void> }[] = [];

  constructor(private readonly context: ServletContext) {}

  async start(): Promise<void> {
    const { context } = this;
    const event = { getServletContext: () => context };
    for (const listener of context.listenersOf(ServletContextListener)) {
      await listener.contextInitialized?.(event);
      this.onStop(`Listener ${listener.constructor.name}`, () => listener.contextDestroyed?.(event));
    }
    context.markStarted();
    this.checkFilterMappings();
    for (const [name, registration] of context.getFilterRegistrations()) {
      await registration.filter.init?.(registration);
      this.onStop(`Filter "${name}"`, () => registration.filter.destroy?.());
    }
    for (const registration of sortByOrder(context.getServletRegistrations().values(), startupOrderOf)) {
      await startServlet(registration.servlet, registration);
      this.onStop(`Servlet "${registration.getName()}"`, () => registration.servlet.destroy?.());
    }
  }

  onStop(what: string, stop: () => MaybePromise<void>): void {
    this.stops.push({ what, stop });
  }

  /** One that fails to stop does not keep the others running. */
  async stop(): Promise<void> {
    for (const { what, stop } of this.stops.splice(0).reverse()) {
      try {
        await stop();
      } catch (err) {
        this.context.getLogger().error({ err }, `${what} failed to stop`);
      }
    }
  }

  /** A guard on a misspelt name would guard nothing. */
  private checkFilterMappings(): void {
    for (const { registration, servletNames } of this.context.mappings.allFilters()) {
      const unknown = servletNames.find((name) => name !== '*' && !this.context.getServletRegistration(name));
      if (unknown === undefined) continue;
      const known = [...this.context.getServletRegistrations().keys()].join(', ');
      throw new WebMvcError(
        'WEBMVC_UNKNOWN_SERVLET',
        `Filter "${registration.getName()}" is mapped to the servlet "${unknown}", which does not exist. There are: ${known}.`,
      );
    }
  }
}

function startupOrderOf(registration: ServletRegistration): number {
  return registration.getLoadOnStartup() < 0 ? Ordered.LOWEST_PRECEDENCE : registration.getLoadOnStartup();
}
