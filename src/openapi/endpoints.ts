import { findAnnotation } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { emittedReturnType } from '../core/emitted-types';
import type { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import { adapterFor } from '../dispatcher/strategies';
import { ResponseBodyEmitter } from '../handler/body/emitter';
import { HttpEntity } from '../http/http-entity';
import { ProblemDetail } from '../http/problem-detail';
import { ResponseBody } from '../method/annotations/controllers';
import { MatrixVariable, type NamedValueAttributes } from '../method/annotations/parameters';
import type { PlannedParameter } from '../method/arguments/plan-parameters';
import { RequestMappingHandlerAdapter } from '../method/handler-adapter';
import type { Environment } from '../method/handler-method-support';
import { RequestMappingHandlerMapping } from '../method/mapping/handler-mapping';
import type { Registration } from '../method/mapping/registration';
import type { RequestMappingInfo } from '../method/mapping/request-mapping-info';
import type { HandlerMethod } from '../spi/handler-method';
import { ModelAndView } from '../spi/model-and-view';
import { Operation, type OperationAttributes } from './operation';
import { PathTemplate } from './path-template';

/** One handler, on one path, for one method. */
export interface Endpoint {
  readonly path: PathTemplate;
  readonly verb: string;
  readonly info: RequestMappingInfo;
  readonly handler: HandlerMethod;
  /** The controller's name without "Controller". */
  readonly controller: string;
  readonly parameters: readonly PlannedParameter[];
  readonly environment: Environment;
  readonly described: OperationAttributes;
  readonly returnType: Class | undefined;
  readonly rendersView: boolean;
}

/** For a mapping that names no method. */
const USUAL_VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** The endpoints of a dispatcher that belong in the document. `prefix` goes before their paths. */
export function endpointsOf(dispatcher: DispatcherServlet, prefix: string): Endpoint[] {
  const { strategies } = dispatcher;
  const mappings = strategies.handlerMappings.filter((mapping) => mapping instanceof RequestMappingHandlerMapping);
  const all = mappings
    .flatMap(({ registry }) => registry.all())
    .flatMap((registration) => {
      const adapter = adapterFor(strategies, registration.method);
      return adapter instanceof RequestMappingHandlerAdapter ? spread(registration, adapter, prefix) : [];
    });
  const placeOf = ({ verb, path }: Endpoint): string => `${verb} ${path.shape}`;
  const claimed = new Set(all.filter(({ info }) => info.methods.length > 0 && !info.hasConditions).map(placeOf));
  const isShadowed = (endpoint: Endpoint): boolean =>
    endpoint.info.methods.length === 0 && !endpoint.info.hasConditions && claimed.has(placeOf(endpoint));
  return all.filter((endpoint) => !isShadowed(endpoint) && isListed(endpoint));
}

/** Whether a client must send a named value. */
export function isRequired({ required = true, defaultValue }: NamedValueAttributes): boolean {
  return required && defaultValue === undefined;
}

function isListed({ handler, described, rendersView }: Endpoint): boolean {
  return !described.hidden && (!rendersView || handler.hasMethodAnnotation(Operation));
}

function spread(registration: Registration, adapter: RequestMappingHandlerAdapter, prefix: string): Endpoint[] {
  const { info, method: handler } = registration;
  const { parameters } = adapter.planOf(handler).invocable;
  const returnType = emittedReturnType(handler.getBeanType(), handler.getMethodName());
  const shared = {
    info,
    handler,
    controller: handler.getBeanType().name.replace(/(?<=.)Controller$/, ''),
    parameters,
    environment: adapter.environment,
    described: describedOf(handler),
    returnType,
    rendersView: rendersView(handler, returnType),
  };
  const patterns = new Set(registration.routes.map(({ pattern }) => pattern.text.replace(/^\/?/, '/')));
  return [...patterns].flatMap((pattern) => {
    const path = parameters.reduce(withRequiredMatrix, PathTemplate.parse(prefix + pattern));
    return (info.methods.length > 0 ? info.methods : USUAL_VERBS).map((verb) => ({ ...shared, path, verb }));
  });
}

function withRequiredMatrix(path: PathTemplate, { parameter, input }: PlannedParameter): PathTemplate {
  const matrix = parameter.getParameterAnnotation(MatrixVariable);
  return input && matrix && isRequired(matrix) ? path.withMatrix(input.name, matrix.pathVar) : path;
}

function rendersView(handler: HandlerMethod, returnType: Class = Object): boolean {
  if (returnType === ModelAndView) return true;
  const isBody = [HttpEntity, ProblemDetail, ResponseBodyEmitter].some((type) => isSubtype(returnType, type));
  return !isBody && handler.findAnnotation(ResponseBody) === undefined;
}

function describedOf(handler: HandlerMethod): OperationAttributes {
  const { tags, deprecated, hidden, parameters, responses } = findAnnotation(Operation, handler.getBeanType()) ?? {};
  const own = handler.getMethodAnnotation(Operation);
  return {
    ...{ tags, deprecated, hidden, ...own },
    parameters: { ...parameters, ...own?.parameters },
    responses: { ...responses, ...own?.responses },
  };
}
