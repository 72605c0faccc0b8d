import {
  AbstractAnnotationConfigDispatcherServletInitializer,
  type ApplicationContextInitializer,
  type AnnotationConfigWebApplicationContext,
  type Class,
  CrossOriginProtectionFilter,
  type Filter,
  HiddenHttpMethodFilter,
  type MaybePromise,
  type ServletContext,
} from 'webmvc';
import type { DataFolder } from './services/data-folder';
import { ServiceConfig } from './services/service-config';
import { SecurityHeadersFilter } from './web/security-headers-filter';
import { WebConfig } from './web/web-config';

/** Puts the application together: services in the root context, and controllers in the dispatcher's. */
export class LibraryInitializer extends AbstractAnnotationConfigDispatcherServletInitializer {
  constructor(private readonly data: DataFolder) {
    super();
  }

  override onStartup(servletContext: ServletContext): MaybePromise<void> {
    servletContext.addErrorPage(404, '/WEB-INF/views/errors/404.hbs');
    servletContext.addErrorPage(500, '/WEB-INF/views/errors/500.hbs');
    servletContext.addErrorPage('/WEB-INF/views/errors/other.hbs');
    return super.onStartup(servletContext);
  }

  protected getRootConfigClasses(): Class[] {
    return [ServiceConfig];
  }

  protected override getRootApplicationContextInitializers(): ApplicationContextInitializer<AnnotationConfigWebApplicationContext>[] {
    return [{ initialize: (context) => context.registerBean('dataFolder', this.data) }];
  }

  protected getServletConfigClasses(): Class[] {
    return [WebConfig];
  }

  protected getServletMappings(): string[] {
    return ['/'];
  }

  protected override getServletFilters(): Filter[] {
    return [new SecurityHeadersFilter(), new CrossOriginProtectionFilter(), new HiddenHttpMethodFilter()];
  }
}
