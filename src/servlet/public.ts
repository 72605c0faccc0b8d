export { ClientAbortException } from './client-abort-exception';
export type { RequestEvent } from './container/observation';
export { Cookie } from './cookie';
export { Filter, type FilterChain, type FilterConfig } from './filter';
export { HttpServlet } from './http-servlet';
export {
  type ServletContextEvent,
  ServletContextListener,
  type ServletRequestEvent,
  ServletRequestListener,
} from './listeners';
export { type FilterRegistration, MultipartConfigElement, type ServletRegistration } from './registrations';
export { HttpServletRequest } from './request';
export { DispatcherType, RequestDispatcher } from './request-dispatcher';
export { HttpServletResponse } from './response';
export { PrintWriter, ServletOutputStream } from './response-body';
export { Servlet, type ServletConfig, ServletException } from './servlet';
export { ServletContext } from './servlet-context';
export {
  AnnotationConfigWebApplicationContext,
  ContextLoaderListener,
  ServletContextAware,
  WebApplicationContext,
  WebApplicationContextUtils,
  type WebContextInitializer,
} from './web-application-context';
export { WebRequest, WebRequest as NativeWebRequest, WebRequest as ServletWebRequest } from './web-request';
export { HttpServletRequestWrapper, HttpServletResponseWrapper } from './wrappers';
