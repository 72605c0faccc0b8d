import { toError } from '../../core/errors';
import { DispatcherServlet } from '../../dispatcher/dispatcher-servlet';
import { toUrlPath } from '../../http/uri-encoding';
import type { HttpServletRequest } from '../../servlet/request';
import type { ServletContext } from '../../servlet/servlet-context';
import type { HandlerMapping } from '../../spi/handler-mapping';
import { type KnownRoute, knownRoutesOf } from './known-routes';
import { probe, type Question } from './probe';
import { closestFit, type Mount, readingsOf, whereIs } from './readings';
import type { Respelling } from './respell';
import { prefixesOf } from './route-list';

/** A route that almost takes a request. */
export interface NearMiss {
  readonly methods: readonly string[];
  /** The pattern, with context path and servlet prefix. */
  readonly path: string;
  readonly handler: string;
  readonly reasons: readonly string[];
  /** The path to ask for instead, if it is another. */
  readonly suggestion: string | undefined;
}

/** The mapping that ended the search. */
export interface Decision {
  readonly mapping: HandlerMapping;
  readonly mappingName: string;
  /** As its route has it. Missing if the mapping refused the request. */
  readonly handler: unknown;
}

interface Place extends Mount {
  readonly mapping: HandlerMapping;
  readonly known: KnownRoute;
}

const MOST = 10;
const ANY_PATH = /^\/(\*\*?|\{\*\w+\})$/;

/** Holds a request against every route of every dispatcher. */
export class NearMissSearch {
  private readonly context: ServletContext;

  constructor(
    private readonly question: Question,
    private readonly request: HttpServletRequest,
    private readonly decision: Decision | undefined,
  ) {
    this.context = request.getServletContext();
  }

  /** The closest first. */
  async run(): Promise<NearMiss[]> {
    const readings = readingsOf(this.request);
    const found: NearMiss[] = [];
    for (const place of this.places()) {
      const closest = closestFit(readings, place.known.route.pattern, place);
      const miss = closest && (await this.judge(place, closest));
      if (miss) found.push(miss);
    }
    const distanceOf = ({ reasons, suggestion }: NearMiss): number => reasons.length * 2 + (suggestion ? 1 : 0);
    return found.sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, MOST);
  }

  private *places(): Generator<Place> {
    for (const servlet of this.context.getServletRegistrations().values()) {
      if (!(servlet.servlet instanceof DispatcherServlet)) continue;
      for (const mapping of servlet.servlet.getHandlerMappings()) {
        for (const known of knownRoutesOf(mapping) ?? [])
          yield* prefixesOf(servlet).map((prefix) => ({ servlet, prefix, mapping, known }));
      }
    }
  }

  private async judge(place: Place, fitted: Respelling): Promise<NearMiss | undefined> {
    const { route, methods, handler } = place.known;
    const base = this.context.getContextPath() + place.prefix;
    const isAsSent = fitted.reasons.length === 0;
    const isSameServlet = this.request.dispatch.target.mapping?.registration === place.servlet;
    if (isAsSent && isSameServlet && route.handler === this.decision?.handler) return undefined;
    // It would be near every request.
    if (ANY_PATH.test(route.pattern.text)) return undefined;

    const path = toUrlPath(base + fitted.path) || '/';
    const request = probe(this.context, { ...this.question, url: this.question.url.replace(/^[^?]*/, () => path) });
    const objection = await this.objectionTo(request, place);
    const reasons = [...fitted.reasons, ...(objection === undefined ? [] : [objection])];
    if (reasons.length === 0) reasons.push(this.whyPassedOver(place));
    const suggestion = isAsSent ? undefined : path;
    return { methods, path: base + route.pattern.text, handler, reasons, suggestion };
  }

  private async objectionTo(request: HttpServletRequest, { servlet, known }: Place): Promise<string | undefined> {
    const taker = request.dispatch.target.mapping;
    if (taker?.registration !== servlet) {
      const own = whereIs(servlet);
      return taker
        ? `shadowed: ${own}, and the servlet "${taker.registration.getName()}" on ${taker.pattern.text} takes the URL`
        : `${own}, and does not get the URL`;
    }
    try {
      return await known.objectionTo(request);
    } catch (error) {
      return `its conditions fail: ${toError(error).message}`;
    }
  }

  private whyPassedOver({ mapping }: Place): string {
    const { decision } = this;
    if (!decision) return 'its mapping passed it over';
    if (decision.mapping !== mapping) return `shadowed: ${decision.mappingName} is asked first`;
    return decision.handler === undefined ? 'another route fits as well' : 'shadowed: the chosen handler comes first';
  }
}
