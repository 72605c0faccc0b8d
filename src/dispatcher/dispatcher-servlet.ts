import { decapitalize } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { andThen, type MaybePromise, tryFinally } from '../core/maybe-async';
import { NoHandlerFoundException } from '../handler/errors/no-handler-found-exception';
import { HttpStatus } from '../http/http-status';
import type { AttributeSource } from '../servlet/container/attributes';
import { HttpServlet } from '../servlet/http-servlet';
import type { HttpServletRequest } from '../servlet/request';
import { DispatcherType } from '../servlet/request-dispatcher';
import type { HttpServletResponse } from '../servlet/response';
import {
  AnnotationConfigWebApplicationContext,
  type WebApplicationContext,
  WebApplicationContextUtils,
  type WebContextInitializer,
} from '../servlet/web-application-context';
import type { HandlerMapping } from '../spi/handler-mapping';
import { DispatcherAttribute } from '../spi/request-context-utils';
import { assertNoUnresolvedView } from '../spi/unresolved-view';
import { warnOfUnmappedControllers } from './misplaced-beans';
import { RequestFlow } from './request-flow';
import { adapterFor, attributesOf, type Detection, findStrategies, type Strategies } from './strategies';

/** The setters that an init parameter can stand for: `cleanupAfterInclude` for the last. */
const SWITCHES = [
  'setDetectAllHandlerMappings',
  'setDetectAllHandlerAdapters',
  'setDetectAllHandlerExceptionResolvers',
  'setDetectAllViewResolvers',
  'setThrowExceptionIfNoHandlerFound',
  'setCleanupAfterInclude',
] as const;

/** The front controller: it takes each request through the mappings, adapters, resolvers and views of its context. */
export class DispatcherServlet extends HttpServlet {
  /** The request attribute with the dispatcher's context. */
  static readonly WEB_APPLICATION_CONTEXT_ATTRIBUTE: string = DispatcherAttribute.CONTEXT;
  /** The request attribute with the error that the exception resolvers were given. */
  static readonly EXCEPTION_ATTRIBUTE: string = DispatcherAttribute.EXCEPTION;

  /** @internal */ strategies!: Strategies;
  private attributes!: AttributeSource;
  private readonly initializers: WebContextInitializer[] = [];
  private readonly detectAll: Detection = {
    handlerMapping: true,
    handlerAdapter: true,
    handlerExceptionResolver: true,
    viewResolver: true,
  };
  private throwExceptionIfNoHandlerFound = true;
  private cleanupAfterInclude = true;
  private readonly onNoHandler = this.noHandlerFound.bind(this);

  /** A context that is not refreshed yet gets the root context as its parent, and is refreshed at start-up. */
  constructor(private readonly context: AnnotationConfigWebApplicationContext) {
    super();
    if (!(context instanceof AnnotationConfigWebApplicationContext)) {
      throw new WebMvcError(
        'WEBMVC_WRONG_COMPONENT',
        'A DispatcherServlet needs its context: new DispatcherServlet(new AnnotationConfigWebApplicationContext(Config)).',
      );
    }
    // A refresh that nobody awaits may fail before `init`, which then reports it. Node must not end the process first.
    if (context.isRefreshStarted()) context.refresh().catch(() => {});
  }

  setContextInitializers(...initializers: WebContextInitializer[]): void {
    this.initializers.push(...initializers);
  }

  /** With false, only the bean named `handlerMapping` is used. */
  setDetectAllHandlerMappings(detectAll: boolean): void {
    this.detectAll.handlerMapping = detectAll;
  }

  /** With false, only the bean named `handlerAdapter` is used. */
  setDetectAllHandlerAdapters(detectAll: boolean): void {
    this.detectAll.handlerAdapter = detectAll;
  }

  /** With false, only the bean named `handlerExceptionResolver` is used. */
  setDetectAllHandlerExceptionResolvers(detectAll: boolean): void {
    this.detectAll.handlerExceptionResolver = detectAll;
  }

  /** With false, only the bean named `viewResolver` is used. */
  setDetectAllViewResolvers(detectAll: boolean): void {
    this.detectAll.viewResolver = detectAll;
  }

  /** With false, a request without a handler is a 404 that no exception resolver sees. */
  setThrowExceptionIfNoHandlerFound(doThrow: boolean): void {
    this.throwExceptionIfNoHandlerFound = doThrow;
  }

  /** With false, the attributes that an included handler sets stay on the request. */
  setCleanupAfterInclude(cleanUp: boolean): void {
    this.cleanupAfterInclude = cleanUp;
  }

  getWebApplicationContext(): WebApplicationContext {
    return this.context;
  }

  /** In the order in which they are asked. */
  getHandlerMappings(): readonly HandlerMapping[] {
    return this.strategies.handlerMappings;
  }

  override async init(): Promise<void> {
    this.readSwitches();
    const servletContext = this.getServletContext();
    const root = WebApplicationContextUtils.getWebApplicationContext(servletContext);
    await this.context.startIn(servletContext, root, this.initializers);
    this.strategies = await findStrategies(this.context, this.detectAll);
    this.attributes = attributesOf(this.strategies);
    for (const mapping of this.strategies.handlerMappings) {
      for (const handler of mapping.listHandlers?.() ?? [])
        await adapterFor(this.strategies, handler).prepare?.(handler);
    }
    warnOfUnmappedControllers(this.context, this.strategies.handlerMappings);
  }

  override service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    if (request.getDispatcherType() === DispatcherType.INCLUDE) return this.include(request, response);
    const done = this.doDispatch(request, response);
    return request.getMethod() === 'OPTIONS' ? andThen(done, () => allowAllUnlessAnswered(response)) : done;
  }

  protected doDispatch(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    request.exchange.attributes.expose(this.attributes);
    return new RequestFlow(this.strategies, this.onNoHandler, request, response).run();
  }

  protected noHandlerFound(request: HttpServletRequest, response: HttpServletResponse): void {
    assertNoUnresolvedView(request);
    const error = new NoHandlerFoundException(request.getMethod(), request.getRequestURI());
    if (this.throwExceptionIfNoHandlerFound) throw error;
    response.sendError(HttpStatus.NOT_FOUND, error.message);
  }

  private readSwitches(): void {
    for (const setter of SWITCHES) {
      const name = decapitalize(setter.slice('set'.length));
      const value = this.getInitParameter(name)?.trim().toLowerCase();
      if (value === 'true' || value === 'false') this[setter](value === 'true');
      else if (value !== undefined) {
        throw new WebMvcError(
          'WEBMVC_BAD_OPTION',
          `The init parameter ${name} of servlet "${this.getServletName()}" is "${value}". Write "true" or "false".`,
        );
      }
    }
  }

  private include(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const restore = request.exchange.attributes.snapshot(
      (name) => !this.cleanupAfterInclude && !name.startsWith('webmvc.'),
    );
    return tryFinally(() => this.doDispatch(request, response), restore);
  }
}

function allowAllUnlessAnswered(response: HttpServletResponse): void {
  if (response.isCommitted() || response.containsHeader('Allow')) return;
  response.setHeader('Allow', 'GET, HEAD, POST, PUT, DELETE, OPTIONS, PATCH');
}
