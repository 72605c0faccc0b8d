import type { ContentNegotiationStrategy } from '../../handler/content-negotiation';
import { preflightMethodOf } from '../../handler/cors/cors-processor';
import { ErrorResponseException } from '../../http/error-response-exception';
import { InvalidMediaTypeException, MediaType } from '../../http/media-type';
import type { PathMatching } from '../../path/path-matching';
import type { RouteMatch } from '../../path/route-tree';
import { hasBody } from '../../servlet/container/request-body';
import type { HttpServletRequest } from '../../servlet/request';
import { WebRequest } from '../../servlet/web-request';
import {
  compareConsumes,
  compareProduces,
  matchConsumes,
  matchProduces,
  type MediaTypeRules,
  NO_RULES,
} from './media-type-condition';
import type { MethodRoute, Registration } from './registration';

/** The conditions in the order in which they are checked, which is also that in which a near miss is explained. */
export const CONDITIONS = ['method', 'consumes', 'produces', 'params', 'headers'] as const;
/** A kind of condition that a mapping can have beside its path. */
export type Condition = (typeof CONDITIONS)[number];

/** What conditions ask of a request. A header that cannot be read meets none. */
export class RequestFacts {
  readonly isPreflight: boolean;
  readonly method: string;
  private knownAccepted: readonly MediaType[] | undefined;

  constructor(
    readonly request: HttpServletRequest,
    readonly matching: PathMatching,
    private readonly negotiation: ContentNegotiationStrategy,
  ) {
    const asked = preflightMethodOf(request);
    this.isPreflight = asked !== undefined;
    this.method = asked ?? request.getMethod();
  }

  get contentType(): MediaType | undefined {
    const header = this.request.getContentType();
    return unlessUnreadable(() => (header ? MediaType.parseMediaType(header) : MediaType.APPLICATION_OCTET_STREAM));
  }

  get accepted(): readonly MediaType[] {
    return (this.knownAccepted ??= unlessUnreadable(() => this.negotiate()) ?? []);
  }

  negotiate(): readonly MediaType[] {
    return this.negotiation.resolveMediaTypes(new WebRequest(this.request, this.request.exchange.response));
  }
}

/** A mapping whose path matches, held against the rest of the request. */
export class Candidate {
  /** The first condition that is not met. */
  readonly unmet: Condition | undefined;
  produces: MediaTypeRules = NO_RULES;
  private consumes: MediaTypeRules = NO_RULES;
  private readonly methodRank: number;

  /** `matches` are those of its patterns, best first. */
  private constructor(
    readonly registration: Registration,
    readonly matches: readonly RouteMatch<MethodRoute>[],
    private readonly facts: RequestFacts,
  ) {
    this.methodRank = registration.info.rankMethod(facts.method, facts.isPreflight);
    this.unmet = this.check();
  }

  static allOf(matches: readonly RouteMatch<MethodRoute>[], facts: RequestFacts): Candidate[] {
    const path = facts.request.getLookupPath();
    return [...new Set(matches.map(({ value }) => value.registration))].map((registration) => {
      const own = matches.filter(({ value }) => value.registration === registration);
      return new Candidate(
        registration,
        own.sort((a, b) => facts.matching.compare(a.pattern, b.pattern, path)),
        facts,
      );
    });
  }

  /** A mapping that spells the path out is never ranked against patterns. */
  get isDirect(): boolean {
    const { decoded } = this.facts.request.getLookupPath();
    return this.matches.some(({ pattern }) => pattern.isLiteral && pattern.text === decoded);
  }

  /** Negative if this one is the better. */
  compareTo(other: Candidate): number {
    const [a, b] = [this.registration.info, other.registration.info];
    const byMethod = other.methodRank - this.methodRank;
    return (
      (this.facts.method === 'HEAD' ? byMethod : 0) ||
      this.comparePatterns(other) ||
      a.params.compareTo(b.params) ||
      (this.facts.isPreflight ? 0 : a.headers.compareTo(b.headers)) ||
      compareConsumes(this.consumes, other.consumes) ||
      (this.produces === other.produces ? 0 : compareProduces(this.produces, other.produces, this.facts.accepted)) ||
      byMethod
    );
  }

  private comparePatterns(other: Candidate): number {
    const path = this.facts.request.getLookupPath();
    for (const [index, { pattern }] of this.matches.slice(0, other.matches.length).entries()) {
      const order = this.facts.matching.compare(pattern, other.matches[index]!.pattern, path);
      if (order !== 0) return order;
    }
    return other.matches.length - this.matches.length;
  }

  /** A preflight has none of the real request's headers yet, so it is spared the conditions on them. */
  private check(): Condition | undefined {
    const { request, isPreflight } = this.facts;
    const { params, headers } = this.registration.info;
    if (this.methodRank < 0) return 'method';
    if (!isPreflight && !this.meetsConsumes()) return 'consumes';
    if (!isPreflight && !this.meetsProduces()) return 'produces';
    if (!params.holds((name, asksForValue) => parameterOf(request, name, asksForValue))) return 'params';
    return isPreflight || headers.holds((name) => request.getHeader(name)) ? undefined : 'headers';
  }

  private meetsConsumes(): boolean {
    const { info, requiresBody } = this.registration;
    if (info.consumes.length === 0 || (!requiresBody && !hasBody(this.facts.request.getNativeRequest()))) return true;
    const { contentType } = this.facts;
    const met = contentType && matchConsumes(info.consumes, contentType);
    this.consumes = met ?? NO_RULES;
    return met !== undefined;
  }

  private meetsProduces(): boolean {
    const { produces } = this.registration.info;
    if (produces.length === 0) return true;
    const { accepted } = this.facts;
    const met = accepted.length > 0 ? matchProduces(produces, accepted) : undefined;
    this.produces = met ?? NO_RULES;
    return met !== undefined;
  }
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidMediaTypeException || error instanceof ErrorResponseException) return undefined;
    throw error;
  }
}

/** An image button sends `name.x` and `name.y` in place of `name`. They show that it was pressed, but are not its value. */
function parameterOf(request: HttpServletRequest, name: string, asksForValue: boolean): string | undefined {
  const value = request.getParameter(name);
  if (value !== undefined || asksForValue) return value;
  return request.getParameter(`${name}.x`) ?? request.getParameter(`${name}.y`);
}
