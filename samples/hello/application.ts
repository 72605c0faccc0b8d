import {
  AnnotationConfigWebApplicationContext,
  CrossOriginProtectionFilter,
  DispatcherServlet,
  ServletContext,
  WebApplicationInitializer,
} from 'webmvc';
import { WebConfig } from './web-config';

/** What `web.xml` did: one dispatcher on `/app/*`, behind a filter that refuses forged cross-site requests. */
export class Application implements WebApplicationInitializer {
  async onStartup(servletContext: ServletContext): Promise<void> {
    const context = new AnnotationConfigWebApplicationContext();
    context.setServletContext(servletContext);
    context.register(WebConfig);
    await context.refresh();
    servletContext.addServlet('app', new DispatcherServlet(context)).addMapping('/app/*');
    servletContext
      .addFilter('crossOrigin', new CrossOriginProtectionFilter())
      .addMappingForUrlPatterns(null, true, '/*');
  }
}
