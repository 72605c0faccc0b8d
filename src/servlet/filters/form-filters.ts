import type { MaybePromise } from '../../core/maybe-async';
import type { FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { HttpServletRequestWrapper } from '../wrappers';
import { OncePerRequestFilter } from './once-per-request-filter';

/** The methods that change state, and that a browser's form cannot send. */
const BEYOND_FORMS: ReadonlySet<string> = new Set(['PUT', 'PATCH', 'DELETE']);

/** Turns a POST with the parameter `_method` into a PUT, PATCH or DELETE. */
export class HiddenHttpMethodFilter extends OncePerRequestFilter {
  private methodParam = '_method';

  setMethodParam(name: string): void {
    this.methodParam = name;
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const method = request.getMethod() === 'POST' ? request.getParameter(this.methodParam)?.toUpperCase() : undefined;
    return chain.doFilter(
      method && BEYOND_FORMS.has(method) ? new RequestWithMethod(request, method) : request,
      response,
    );
  }
}

/** Makes the form fields of a PUT, PATCH or DELETE parameters, as those of a POST always are. */
export class FormContentFilter extends OncePerRequestFilter {
  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const { content, incoming } = request.exchange;
    if (!BEYOND_FORMS.has(incoming.method!) || !content.isForm()) return chain.doFilter(request, response);
    return content.loadForm().then(() => chain.doFilter(request, response));
  }
}

class RequestWithMethod extends HttpServletRequestWrapper {
  constructor(
    request: HttpServletRequest,
    private readonly method: string,
  ) {
    super(request);
  }

  override getMethod(): string {
    return this.method;
  }
}
