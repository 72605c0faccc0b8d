import type { ApplicationContext } from '../../context/application-context';
import type { Class } from '../../core/classes';
import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { Filter, type FilterChain, type FilterConfig } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { WebApplicationContextUtils } from '../web-application-context';

/** Stands in for a filter that is a bean, and so can have services injected. The bean's context destroys it. */
export class DelegatingFilterProxy extends Filter {
  private delegate!: Filter;

  /** `target` is the bean's name or class, by default the filter's own name. `context` is by default the root one. */
  constructor(
    private readonly target?: string | Class<Filter>,
    private readonly context?: ApplicationContext,
  ) {
    super();
  }

  override init(config: FilterConfig): MaybePromise<void> {
    const context = this.context ?? WebApplicationContextUtils.getWebApplicationContext(config.getServletContext());
    if (!context) {
      throw new WebMvcError(
        'WEBMVC_NO_ROOT_CONTEXT',
        `Filter "${config.getFilterName()}" is a bean of the root context, and there is none. ` +
          'Add a ContextLoaderListener, or pass a context to the DelegatingFilterProxy.',
      );
    }
    const target = this.target ?? config.getInitParameter('targetBeanName') ?? config.getFilterName();
    this.delegate = typeof target === 'string' ? context.getBean(target, Filter) : context.getBean(target);
    return this.delegate.init?.(config);
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    return this.delegate.doFilter(request, response, chain);
  }
}
