import {
  AnnotationConfigWebApplicationContext,
  type Class,
  ContextLoaderListener,
  DispatcherServlet,
  type Filter,
  FormContentFilter,
  HiddenHttpMethodFilter,
  HttpServlet,
  type HttpServletRequest,
  type HttpServletResponse,
  MultipartConfigElement,
  RequestDispatcher,
  type ServletContext,
  ShallowEtagHeaderFilter,
  type WebApplicationInitializer,
} from 'webmvc';
import { AppConfig } from './app-config';
import { ClassicConfig } from './classic-config';
import { writeJson } from './json';
import { RootConfig } from './root-config';
import { SiteConfig } from './site-config';

/** One root context, three dispatchers, plain servlets and filters. */
export class ShowcaseInitializer implements WebApplicationInitializer {
  onStartup(servletContext: ServletContext): void {
    // The Tomcat of the recordings was set up without any.
    servletContext.setWelcomeFiles();
    servletContext.addListener(new ContextLoaderListener(context(servletContext, RootConfig)));

    const app = servletContext.addServlet('app', new DispatcherServlet(context(servletContext, AppConfig)));
    app.addMapping('/app/*');
    app.setLoadOnStartup(1);
    app.setAsyncSupported(true);
    app.setMultipartConfig(new MultipartConfigElement('', 1024, 8192, 0));

    servletContext
      .addServlet('classic', new DispatcherServlet(context(servletContext, ClassicConfig)))
      .addMapping('*.do');
    servletContext.addServlet('site', new DispatcherServlet(context(servletContext, SiteConfig))).addMapping('/');

    servletContext.addServlet('exact', new PathServlet()).addMapping('/plain/exact');
    servletContext.addServlet('prefix', new PathServlet()).addMapping('/plain/*');
    servletContext.addServlet('longerPrefix', new PathServlet()).addMapping('/plain/deep/*');
    servletContext.addServlet('extension', new PathServlet()).addMapping('*.echo');

    filter(servletContext, 'first', marker('first'), '/plain/*');
    filter(servletContext, 'second', marker('second'), '/plain/deep/*', '*.echo');
    filter(servletContext, 'hiddenMethod', new HiddenHttpMethodFilter(), '/app/filtered/*');
    filter(servletContext, 'formContent', new FormContentFilter(), '/app/filtered/*');
    filter(servletContext, 'etag', new ShallowEtagHeaderFilter(), '/app/filtered/*');
  }
}

function context(servletContext: ServletContext, config: Class): AnnotationConfigWebApplicationContext {
  const context = new AnnotationConfigWebApplicationContext();
  context.setServletContext(servletContext);
  context.register(config);
  return context;
}

function filter(servletContext: ServletContext, name: string, filter: Filter, ...patterns: string[]): void {
  servletContext.addFilter(name, filter).addMappingForUrlPatterns(null, true, ...patterns);
}

function marker(name: string): Filter {
  return {
    doFilter(request, response, chain) {
      response.addHeader('X-Filters', name);
      return chain.doFilter(request, response);
    },
  };
}

/** Answers GET only, with how the container split the path. */
class PathServlet extends HttpServlet {
  protected override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    writeJson(response, {
      servlet: this.getServletName(),
      contextPath: request.getContextPath(),
      servletPath: request.getServletPath(),
      pathInfo: request.getPathInfo(),
      requestURI: request.getRequestURI(),
      query: request.getQueryString(),
      q: request.getParameterValues('q'),
      name: request.getAttribute('name'),
      dispatcherType: request.getDispatcherType(),
      forwardedFrom: request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI),
    });
  }
}
