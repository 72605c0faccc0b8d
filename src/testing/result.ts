import { WebMvcError } from '../core/errors';
import type { HttpServletRequest } from '../servlet/request';
import { FlashMap } from '../spi/flash-map';
import type { HandlerInterceptor } from '../spi/handler-interceptor';
import type { ModelAndView } from '../spi/model-and-view';
import { DispatcherAttribute } from '../spi/request-context-utils';
import type { Trace } from './observer';
import { MockHttpServletResponse } from './response';
import type { WireRequest, WireResponse } from './wire';

/** A request that has been performed: its response, and what happened on the way. */
export class MvcResult {
  private readonly response: MockHttpServletResponse;

  /** @internal */
  constructor(
    /** @internal */ readonly sent: WireRequest,
    /** @internal */ readonly received: WireResponse,
    /** @internal */ readonly seen: Trace,
  ) {
    this.response = new MockHttpServletResponse(received, seen);
  }

  /** The container's own request, with its attributes and session. */
  getRequest(): HttpServletRequest {
    if (this.seen.request) return this.seen.request;
    throw new WebMvcError(
      'WEBMVC_REQUEST_NOT_DISPATCHED',
      `The container answered ${this.received.status} before any filter or servlet saw the request. Check its URL and size.`,
    );
  }

  getResponse(): MockHttpServletResponse {
    return this.response;
  }

  /** A `HandlerMethod` for an annotated controller. */
  getHandler(): object | undefined {
    return this.seen.chain?.getHandler();
  }

  getInterceptors(): readonly HandlerInterceptor[] {
    return this.seen.chain?.getInterceptorList() ?? [];
  }

  /** As the interceptors left it. There is none where the handler wrote a body. */
  getModelAndView(): ModelAndView | undefined {
    return this.seen.modelAndView;
  }

  /** The error that an exception resolver or `@ExceptionHandler` answered. */
  getResolvedException(): Error | undefined {
    return this.seen.resolvedException;
  }

  /** The error that nothing in the application answered, and that the container made an error page of. */
  getUnresolvedException(): Error | undefined {
    return this.seen.unresolvedException;
  }

  /** What the request left for the target of its redirect. */
  getFlashMap(): FlashMap {
    return this.seen.request?.getAttribute<FlashMap>(DispatcherAttribute.OUTPUT_FLASH_MAP) ?? new FlashMap();
  }
}

/** Checks a result, and throws if it is wrong. Any function will do, with any assertion library inside. */
export type ResultMatcher = (result: MvcResult) => unknown;

/** Does something with a result, such as printing it. */
export type ResultHandler = (result: MvcResult) => unknown;
