import { decapitalize } from '../core/classes';
import { toArray } from '../core/records';
import { capitalize, compareText } from '../core/text';
import type { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import { claimName, groupBy } from './components';
import { type Endpoint, endpointsOf } from './endpoints';
import { inputsOf } from './inputs';
import { mergeOperations } from './merge';
import type { OpenApiDocument, OpenApiOptions, OperationObject } from './model';
import { describeResponses } from './responses';
import { Schemas } from './schemas';

interface Described {
  readonly endpoint: Endpoint;
  readonly operation: OperationObject;
}

/** The document for some started dispatchers. Nothing in it depends on the order in which beans were found. */
export function describeDispatchers(
  dispatchers: readonly DispatcherServlet[],
  contextPath: string,
  { title, version, description, customize }: OpenApiOptions,
): OpenApiDocument {
  const served = dispatchers.filter((dispatcher) => endpointsOf(dispatcher, '').length > 0);
  const [prefix = '', otherPrefix] = new Set(served.map(prefixOf));
  const isShared = otherPrefix === undefined;
  const endpoints = served.flatMap((dispatcher) => endpointsOf(dispatcher, isShared ? '' : prefixOf(dispatcher)));

  const schemas = new Schemas();
  const described = withSharedVariableNames(sortBy(endpoints, keyOf)).map((endpoint) => ({
    endpoint,
    operation: operationOf(endpoint, schemas),
  }));
  const components = { schemas: schemas.components.finish() };
  const linked: OpenApiDocument = {
    openapi: '3.1.0',
    info: { title, version, description },
    servers: [{ url: contextPath + (isShared ? prefix : '') || '/' }],
    paths: pathsOf(described),
    components,
  };
  // This turns references into text, and leaves no part shared between two places.
  const document = JSON.parse(JSON.stringify(linked)) as OpenApiDocument;
  customize?.(document);
  return document;
}

/** The `/app` of a dispatcher on `/app/*`. */
function prefixOf(dispatcher: DispatcherServlet): string {
  const registrations = [...dispatcher.getServletContext().getServletRegistrations().values()];
  const patterns = registrations.find(({ servlet }) => servlet === dispatcher)?.getMappings() ?? [];
  return patterns.includes('/') ? '' : (patterns.find((pattern) => pattern.endsWith('/*'))?.slice(0, -2) ?? '');
}

function keyOf({ controller, path, verb, handler }: Endpoint): string {
  return `${controller} ${path.toString()} ${verb} ${handler.getMethodName()}`;
}

function sortBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  return items.toSorted((a, b) => compareText(key(a), key(b)));
}

/** OpenAPI forbids `/a/{id}` beside `/a/{name}`. */
function withSharedVariableNames(endpoints: readonly Endpoint[]): Endpoint[] {
  const firsts = new Map(endpoints.toReversed().map(({ path }) => [path.shape, path]));
  return endpoints.map((endpoint) => ({ ...endpoint, path: endpoint.path.namedAs(firsts.get(endpoint.path.shape)!) }));
}

function operationOf(endpoint: Endpoint, schemas: Schemas): OperationObject {
  const { controller, described, handler, info, verb } = endpoint;
  schemas.components.user = controller;
  const { parameters, requestBody } = inputsOf(endpoint, schemas);
  const descriptions = new Map(Object.entries(described.parameters ?? {}));
  for (const parameter of parameters) parameter.description = descriptions.get(parameter.name) ?? parameter.description;
  const id = described.operationId ?? decapitalize(controller) + capitalize(handler.getMethodName());
  const has = { parameters: parameters.length > 0, body: requestBody !== undefined };
  return {
    operationId: info.methods.length === 1 ? id : id + capitalize(verb.toLowerCase()),
    summary: described.summary,
    description: described.description,
    tags: toArray(described.tags ?? controller),
    deprecated: described.deprecated || undefined,
    parameters: has.parameters ? parameters : undefined,
    requestBody,
    responses: describeResponses(endpoint, has, schemas),
  };
}

function pathsOf(described: readonly Described[]): OpenApiDocument['paths'] {
  const pathOf = ({ endpoint }: Described): string => endpoint.path.toString();
  const paths: OpenApiDocument['paths'] = {};
  const ids = new Set<string>();
  for (const rivals of groupBy(sortBy(described, pathOf), (each) => `${each.endpoint.verb} ${pathOf(each)}`)) {
    const merged = mergeOperations(rivals.map(({ operation }) => operation));
    const item = (paths[pathOf(rivals[0]!)] ??= {});
    item[rivals[0]!.endpoint.verb.toLowerCase()] = { ...merged, operationId: claimName(merged.operationId, ids) };
  }
  return paths;
}
