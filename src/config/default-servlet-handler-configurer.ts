import type { ApplicationContext } from '../context/application-context';
import { Ordered } from '../core/order';
import { SimpleUrlHandlerMapping } from '../handler/url-mappings';
import { DefaultServletHttpRequestHandler } from '../resource/default-servlet-handler';

/** Lets a dispatcher on `/` pass the requests that it has no handler for to the default servlet. */
export class DefaultServletHandlerConfigurer {
  private handler: DefaultServletHttpRequestHandler | undefined;

  /** The name is needed only for a default servlet of your own. */
  enable(defaultServletName?: string): void {
    this.handler = new DefaultServletHttpRequestHandler();
    if (defaultServletName) this.handler.setDefaultServletName(defaultServletName);
  }

  /** @internal */
  async build(context: ApplicationContext): Promise<SimpleUrlHandlerMapping> {
    const urlMap = this.handler && { '/**': await context.initializeBean(this.handler) };
    return new SimpleUrlHandlerMapping(urlMap, Ordered.LOWEST_PRECEDENCE);
  }
}
