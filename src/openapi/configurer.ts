import type { ApplicationContext } from '../context/application-context';
import { annotatedMembersOf, findAnnotation } from '../core/annotation';
import { BoundedCache } from '../core/bounded-cache';
import { WebMvcError } from '../core/errors';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import { ResponseBody } from '../method/annotations/controllers';
import { ParameterType } from '../method/annotations/parameters';
import { RequestMappingHandlerMapping } from '../method/mapping/handler-mapping';
import { RequestMappingInfo } from '../method/mapping/request-mapping-info';
import { HttpServletRequest } from '../servlet/request';
import type { ServletContext } from '../servlet/servlet-context';
import { describeDispatchers } from './describe';
import type { OpenApiDocument, OpenApiOptions } from './model';
import { Operation, responsesOf } from './operation';

/** A document's options, and where to serve it. */
export interface OpenApiConfigurerOptions extends OpenApiOptions {
  /** Below the dispatcher's own prefix. By default `/openapi.json`. */
  path?: string;
}

/** As a bean beside `@EnableWebMvc`, it serves the OpenAPI document of that context's dispatcher. */
export class OpenApiConfigurer {
  /** @internal */ readonly options: OpenApiConfigurerOptions;
  private context!: ApplicationContext;

  constructor(options: OpenApiConfigurerOptions) {
    this.options = options;
    if (typeof options?.title === 'string' && typeof options.version === 'string') return;
    throw new WebMvcError(
      'WEBMVC_BAD_OPTION',
      "OpenApiConfigurer needs texts, as in { title: 'Shop', version: '1.0' }.",
    );
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  afterSingletonsInstantiated(): void {
    const { context, options } = this;
    const [mapping] = context.getOrderedBeans(RequestMappingHandlerMapping);
    if (!mapping) {
      const advice = 'Declare it in the context that has @EnableWebMvc.';
      throw new WebMvcError('WEBMVC_NO_SUCH_BEAN', `OpenApiConfigurer finds no annotated mappings. ${advice}`);
    }
    checkOperations(context);
    // As an ordinary handler, it is behind the application's interceptors and CORS rules.
    const info = RequestMappingInfo.paths(options.path ?? '/openapi.json').methods('GET');
    mapping.registerMapping(info.build(), new OpenApiController(context, options), 'document');
  }
}

class OpenApiController {
  /** By the context path that the client sees, which a proxy's prefix changes. */
  private documents: BoundedCache<string, OpenApiDocument> | undefined;

  constructor(
    private readonly context: ApplicationContext,
    private readonly options: OpenApiOptions,
  ) {}

  @ResponseBody
  @Operation({ hidden: true })
  document(@ParameterType(HttpServletRequest) request: HttpServletRequest): OpenApiDocument {
    if (!this.documents) {
      const own = dispatchersIn(request.getServletContext()).filter(
        (each) => each.getWebApplicationContext() === this.context,
      );
      this.documents = new BoundedCache(8, (contextPath) => describeDispatchers(own, contextPath, this.options));
    }
    return this.documents.get(request.getContextPath());
  }
}

/** In order of registration. */
export function dispatchersIn(context: ServletContext): DispatcherServlet[] {
  const servlets = [...context.getServletRegistrations().values()].map(({ servlet }) => servlet);
  return servlets.filter((servlet) => servlet instanceof DispatcherServlet);
}

/** So that a mistake in an `@Operation` stops the start, rather than the first request for the document. */
function checkOperations(context: ApplicationContext): void {
  for (const type of context.getBeanDefinitionNames().flatMap((name) => context.getType(name) ?? [])) {
    for (const member of [undefined, ...annotatedMembersOf(type)]) {
      responsesOf(findAnnotation(Operation, type, member) ?? {}, member ? `${type.name}.${member}` : type.name);
    }
  }
}
