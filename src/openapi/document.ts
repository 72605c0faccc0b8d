import { WebMvcError } from '../core/errors';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import type { ServletContext } from '../servlet/servlet-context';
import { dispatchersIn, OpenApiConfigurer } from './configurer';
import { describeDispatchers } from './describe';
import type { OpenApiDocument, OpenApiOptions } from './model';

const UNNAMED: OpenApiOptions = { title: 'API', version: '0.0.0' };

/** The document of a started application, or of one of its dispatchers. By default with its `OpenApiConfigurer`'s options. */
export function createOpenApiDocument(
  source: ServletContext | DispatcherServlet,
  options?: OpenApiOptions,
): OpenApiDocument {
  const isDispatcher = source instanceof DispatcherServlet;
  const dispatchers = isDispatcher ? [source] : dispatchersIn(source);
  if (dispatchers.some(({ strategies }) => !strategies)) {
    throw new WebMvcError(
      'WEBMVC_SERVLET_NOT_STARTED',
      'There is no OpenAPI document before the application has started.',
    );
  }
  const [configurer] = dispatchers.flatMap((each) =>
    each.getWebApplicationContext().getOrderedBeans(OpenApiConfigurer),
  );
  const contextPath = (isDispatcher ? source.getServletContext() : source).getContextPath();
  return describeDispatchers(dispatchers, contextPath, options ?? configurer?.options ?? UNNAMED);
}
