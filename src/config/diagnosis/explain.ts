import { DispatcherServlet } from '../../dispatcher/dispatcher-servlet';
import { attributesOf } from '../../dispatcher/strategies';
import { DispatcherType } from '../../servlet/request-dispatcher';
import type { HttpServletRequest } from '../../servlet/request';
import type { ServletContext } from '../../servlet/servlet-context';
import type { HandlerExecutionChain } from '../../spi/handler-execution-chain';
import { HandlerMapping } from '../../spi/handler-mapping';
import { handlerNameOf, mappingNameOf, typeNameOf } from './names';
import { type Decision, type NearMiss, NearMissSearch } from './near-misses';
import { containerVerdict, handlerVerdict, refusalOf, servletVerdict, type Verdict } from './verdicts';
import { probe, type Question } from './probe';

/** What becomes of a request and why, as plain data. */
export interface Explanation extends Verdict {
  readonly method: string;
  readonly url: string;
  readonly servlet?: { name: string; type: string; urlPattern: string; lookupPath: string };
  readonly filters: readonly string[];
  readonly mappings: readonly MappingAnswer[];
  readonly winner?: Winner;
  readonly nearMisses: readonly NearMiss[];
}

/** What one handler mapping said to the request. */
export interface MappingAnswer {
  readonly name: string;
  readonly answer: 'match' | 'no match' | 'refusal' | 'not asked';
  readonly detail?: string;
}

/** The handler that was chosen, and what runs around it. */
export interface Winner {
  readonly handler: string;
  readonly pattern: string | undefined;
  readonly variables: Readonly<Record<string, string>>;
  readonly interceptors: readonly string[];
}

interface Search {
  readonly verdict: Verdict;
  readonly mappings: readonly MappingAnswer[];
  readonly winner?: Winner;
  readonly decision?: Decision;
}

/** Asks the application's own mappings, and runs no filter, interceptor or handler. */
export async function explain(context: ServletContext, question: Question): Promise<Explanation> {
  const { method, url } = question;
  let request: HttpServletRequest;
  try {
    request = probe(context, question);
  } catch (error) {
    return { method, url, ...refusalOf(error), filters: [], mappings: [], nearMisses: [] };
  }
  const { mapping, path, lookupPath } = request.dispatch.target;
  const filters = mapping
    ? context.mappings.filtersFor(DispatcherType.REQUEST, mapping.registration, path.decoded)
    : [];
  const { verdict, mappings, winner, decision } = await search(request);
  const nearMisses = await new NearMissSearch(question, request, decision).run();
  const isServed = winner !== undefined && verdict.status === undefined;
  return {
    method,
    url,
    ...verdict,
    servlet: mapping && {
      name: mapping.registration.getName(),
      type: typeNameOf(mapping.registration.servlet),
      urlPattern: mapping.pattern.text,
      lookupPath: lookupPath.decoded,
    },
    filters: filters.map((filter) => filter.getName()),
    mappings,
    winner,
    nearMisses: nearMisses.filter(({ suggestion }) => !isServed || suggestion === undefined),
  };
}

async function search(request: HttpServletRequest): Promise<Search> {
  const early = containerVerdict(request);
  if (early) return { verdict: early, mappings: [] };
  const { registration } = request.dispatch.target.mapping!;
  if (registration.servlet instanceof DispatcherServlet) return askMappings(registration.servlet, request);
  return { verdict: await servletVerdict(registration, request), mappings: [] };
}

async function askMappings(dispatcher: DispatcherServlet, request: HttpServletRequest): Promise<Search> {
  const mappings: MappingAnswer[] = [];
  let decided: Omit<Search, 'mappings'> | undefined;
  request.exchange.attributes.expose(attributesOf(dispatcher.strategies));
  for (const mapping of dispatcher.getHandlerMappings()) {
    const name = mappingNameOf(mapping, dispatcher);
    if (decided) {
      mappings.push({ name, answer: 'not asked' });
      continue;
    }
    try {
      const chain = await mapping.getHandler(request);
      if (chain) {
        const handler = request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) ?? chain.getHandler();
        const verdict = await handlerVerdict(chain.getHandler(), dispatcher, request);
        decided = { verdict, winner: winnerOf(chain, request), decision: { mapping, mappingName: name, handler } };
      }
      mappings.push(chain ? { name, answer: 'match', detail: decided?.winner?.handler } : { name, answer: 'no match' });
    } catch (error) {
      decided = { verdict: refusalOf(error), decision: { mapping, mappingName: name, handler: undefined } };
      mappings.push({ name, answer: 'refusal', detail: decided.verdict.summary });
    }
  }
  const summary = `No mapping of the servlet "${dispatcher.getServletName()}" has a handler for the request.`;
  return { verdict: { status: 404, summary }, ...decided, mappings };
}

function winnerOf(chain: HandlerExecutionChain, request: HttpServletRequest): Winner {
  return {
    handler: handlerNameOf(chain.getHandler()),
    pattern: request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
    variables: { ...request.getAttribute<Record<string, string>>(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) },
    interceptors: chain.getInterceptorList().map(typeNameOf),
  };
}
