import { toError, WebMvcError } from '../../core/errors';
import { lazy } from '../../core/lazy';
import type { MaybePromise } from '../../core/maybe-async';
import { defaultPortOf, parseHost } from '../container/origin';
import type { FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { HttpServletRequestWrapper } from '../wrappers';
import { FORWARDED_HEADERS, type ForwardedHeaderName, readForwarding, type Trust } from './forwarded-headers';
import { OncePerRequestFilter } from './once-per-request-filter';

// eslint-disable-next-line @typescript-eslint/no-require-imports
const proxyAddr = lazy(() => require('proxy-addr') as typeof import('proxy-addr'));

/** Whom and what a `ForwardedHeaderFilter` believes. */
export interface ForwardedHeaderOptions {
  /** Addresses, CIDR ranges, or the names `loopback`, `linklocal` and `uniquelocal`. */
  trustedProxies: readonly string[];
  /** The headers that those proxies write; by default all six. A proxy passes any other on as the client sent it. */
  headers?: readonly ForwardedHeaderName[];
}

const LOWER_CASE_NAMES: readonly string[] = FORWARDED_HEADERS.map((name) => name.toLowerCase());

/** Makes a request show the address, scheme, host, port and path prefix that the client used in front of a proxy. */
export class ForwardedHeaderFilter extends OncePerRequestFilter {
  private readonly trust: Trust;
  private readonly believed: ReadonlySet<ForwardedHeaderName>;

  constructor(options: ForwardedHeaderOptions) {
    super();
    this.trust = compileTrust(options?.trustedProxies);
    this.believed = new Set(options.headers?.map(knownHeader) ?? FORWARDED_HEADERS);
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    if (LOWER_CASE_NAMES.every((name) => request.getHeader(name) === undefined))
      return chain.doFilter(request, response);
    if (this.trust(request.getRemoteAddr())) this.adopt(request);
    return chain.doFilter(new RequestWithoutForwardedHeaders(request), response);
  }

  /** It changes the exchange rather than wrap the request, so that error pages and the session's cookie follow too. */
  private adopt(request: HttpServletRequest): void {
    const { exchange } = request;
    const { origin } = exchange;
    const told = readForwarding((name) => (this.believed.has(name) ? request.getHeader(name) : undefined), this.trust);
    const scheme = told.scheme ?? origin.scheme;
    const hostsPort = told.host === undefined ? parseHost(request.getHeader('host') ?? '')?.port : undefined;
    exchange.origin = {
      scheme,
      host: told.host ?? origin.host,
      port: told.port ?? hostsPort ?? defaultPortOf(scheme),
      remoteAddress: told.client ?? origin.remoteAddress,
    };
    exchange.contextPath = told.prefix ?? exchange.contextPath;
  }
}

/** Later code cannot then apply them twice, or believe what this filter did not. */
class RequestWithoutForwardedHeaders extends HttpServletRequestWrapper {
  override getHeader(name: string): string | undefined {
    return isForwardedHeader(name) ? undefined : super.getHeader(name);
  }

  override getHeaders(name: string): string[] {
    return isForwardedHeader(name) ? [] : super.getHeaders(name);
  }

  override getHeaderNames(): string[] {
    return super.getHeaderNames().filter((name) => !isForwardedHeader(name));
  }
}

function isForwardedHeader(name: string): boolean {
  return LOWER_CASE_NAMES.includes(name.toLowerCase());
}

function compileTrust(proxies: readonly string[] | undefined): Trust {
  const advice = "Write new ForwardedHeaderFilter({ trustedProxies: ['loopback', '10.0.0.0/8'] }).";
  if (!Array.isArray(proxies)) {
    throw new WebMvcError(
      'WEBMVC_BAD_OPTION',
      `ForwardedHeaderFilter must be told which proxies to believe. ${advice}`,
    );
  }
  try {
    const trust = proxyAddr().compile(proxies as string[]);
    return (address) => trust(address, 0);
  } catch (cause) {
    throw new WebMvcError('WEBMVC_BAD_OPTION', `trustedProxies has an ${toError(cause).message}. ${advice}`, {
      cause,
    });
  }
}

function knownHeader(name: string): ForwardedHeaderName {
  const known = FORWARDED_HEADERS[LOWER_CASE_NAMES.indexOf(name.toLowerCase())];
  if (known) return known;
  throw new WebMvcError(
    'WEBMVC_BAD_OPTION',
    `ForwardedHeaderFilter cannot read the header "${name}". Choose among ${FORWARDED_HEADERS.join(', ')}.`,
  );
}
