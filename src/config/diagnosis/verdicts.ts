import { toError } from '../../core/errors';
import type { DispatcherServlet } from '../../dispatcher/dispatcher-servlet';
import { adapterFor } from '../../dispatcher/strategies';
import { WebContentGenerator } from '../../handler/web-content-generator';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { RequestBody } from '../../method/annotations/parameters';
import { RequestMappingHandlerAdapter } from '../../method/handler-adapter';
import { OptionsHandlerMethod } from '../../method/mapping/near-miss';
import { DefaultServlet } from '../../resource/default-servlet';
import { DefaultServletHttpRequestHandler } from '../../resource/default-servlet-handler';
import { ResourceHttpRequestHandler } from '../../resource/resource-handler';
import { NO_BYTES } from '../../servlet/container/request-body';
import { ServletInputMessage } from '../../servlet/http-messages';
import { HttpServlet } from '../../servlet/http-servlet';
import type { ServletRegistration } from '../../servlet/registrations';
import type { HttpServletRequest } from '../../servlet/request';
import { HandlerMethod } from '../../spi/handler-method';
import { HandlebarsServlet } from '../../view/handlebars/handlebars-servlet';
import { handlerNameOf } from './names';
import { isOutsideContext } from './readings';

/** How a request ends, as far as can be told without running the application. */
export interface Verdict {
  /** Missing where it is up to a handler or servlet. */
  readonly status?: number;
  readonly summary: string;
}

/** How a request ends if this is thrown and nothing handles it. */
export function refusalOf(thrown: unknown): Verdict {
  const error = toError(thrown);
  const status = error instanceof ErrorResponseException ? error.getStatusCode() : HttpStatus.INTERNAL_SERVER_ERROR;
  return { status, summary: error.message };
}

/** For a request that the container lets no servlet see. */
export function containerVerdict(request: HttpServletRequest): Verdict | undefined {
  const { path, mapping } = request.dispatch.target;
  const contextPath = request.getContextPath();
  if (isOutsideContext(request)) return notFound(`The path is outside the context path ${contextPath}.`);
  if (path.decoded === '' && mapping?.pattern.text !== '/*')
    return { status: HttpStatus.FOUND, summary: `The container redirects to ${contextPath}/.` };
  if (!mapping) return notFound('No servlet gets the path. WEB-INF and META-INF are closed to clients.');
  return request.getMethod() === 'TRACE' ? notAllowed('TRACE is turned off.') : undefined;
}

/** For a servlet that is no dispatcher. */
export async function servletVerdict(registration: ServletRegistration, request: HttpServletRequest): Promise<Verdict> {
  const { servlet } = registration;
  const subject = `The servlet "${registration.getName()}"`;
  if (servlet instanceof HandlebarsServlet) return notFound('A template is rendered only for a forward or as a view.');
  if (servlet instanceof DefaultServlet) {
    const status = servlet.refusalOf(request.getMethod());
    if (status) return { status, summary: `${subject} serves files, and does not take ${request.getMethod()}.` };
    if (request.getServletContext().getRealPath('/') === undefined)
      return notFound(`${subject} serves files, and the application has no webRoot.`);
    if (request.getMethod() !== 'OPTIONS' && !(await servlet.hasFileFor(request)))
      return notFound(`${subject} serves files, and the web root has none for the path.`);
  }
  const lacking = servlet instanceof HttpServlet ? lackingMethodOf(servlet, request.getMethod()) : undefined;
  if (!lacking) return { summary: `${subject} takes the request.` };
  const status = lacking === 'doPatch' ? HttpStatus.NOT_IMPLEMENTED : HttpStatus.METHOD_NOT_ALLOWED;
  return { status, summary: `${subject} has no ${lacking}.` };
}

function lackingMethodOf(servlet: HttpServlet, method: string): string | undefined {
  const isInherited = (name: string): boolean =>
    name in HttpServlet.prototype && Reflect.get(servlet, name) === Reflect.get(HttpServlet.prototype, name);
  const own = `do${method.charAt(0)}${method.slice(1).toLowerCase()}`;
  const name = own === 'doHead' && isInherited(own) ? 'doGet' : own;
  return name !== 'doOptions' && isInherited('service') && isInherited(name) ? name : undefined;
}

/** A handler that was chosen can still turn a request down, before any code of the application runs. */
export async function handlerVerdict(
  handler: object,
  dispatcher: DispatcherServlet,
  request: HttpServletRequest,
): Promise<Verdict> {
  const name = handlerNameOf(handler);
  const method = request.getMethod();
  const files = request.getServletContext().getServletRegistration('default');
  if (handler instanceof DefaultServletHttpRequestHandler && files) return servletVerdict(files, request);
  if (handler instanceof ResourceHttpRequestHandler && !(await handler.hasFileFor(request)))
    return notFound('No location of the resource handler has a file for the path.');
  const methods = handler instanceof WebContentGenerator ? handler.getSupportedMethods() : undefined;
  if (methods && method !== 'OPTIONS' && !methods.includes(method))
    return notAllowed(`Wrong method: ${name} takes ${methods.join(', ')}, not ${method}.`);
  try {
    await checkBodyType(handler, dispatcher, request);
  } catch (error) {
    const { status, summary } = refusalOf(error);
    return { status, summary: `No message converter reads the @RequestBody of ${name}. ${summary}` };
  }
  return { summary: `The request goes to ${name}.` };
}

/** Reads an empty body in place of the real one, which is enough for a 415 and calls no converter. */
async function checkBodyType(
  handler: object,
  dispatcher: DispatcherServlet,
  request: HttpServletRequest,
): Promise<void> {
  if (!(handler instanceof HandlerMethod) || handler instanceof OptionsHandlerMethod) return;
  const adapter = adapterFor(dispatcher.strategies, handler);
  const index = handler.getMethodParameters().findIndex((each) => each.getParameterAnnotation(RequestBody));
  if (index < 0 || !(adapter instanceof RequestMappingHandlerAdapter)) return;
  const type = adapter.planOf(handler).invocable.parameters[index]?.input?.type;
  const empty = Object.assign(new ServletInputMessage(request), { readBytes: () => NO_BYTES });
  if (type) await adapter.environment.reader.read(type, empty, request.getMethod());
}

function notFound(summary: string): Verdict {
  return { status: HttpStatus.NOT_FOUND, summary };
}

function notAllowed(summary: string): Verdict {
  return { status: HttpStatus.METHOD_NOT_ALLOWED, summary };
}
