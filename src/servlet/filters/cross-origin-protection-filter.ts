import { WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { PathMatching } from '../../path/path-matching';
import type { RoutePattern } from '../../path/route-pattern';
import { formatOrigin } from '../container/origin';
import type { FilterChain } from '../filter';
import type { HttpServletRequest } from '../request';
import type { HttpServletResponse } from '../response';
import { OncePerRequestFilter } from './once-per-request-filter';

/** The cross-origin requests that a `CrossOriginProtectionFilter` lets through. */
export interface CrossOriginProtectionOptions {
  /** Origins whose pages may change state here, such as `https://shop.example.org`. */
  trustedOrigins?: readonly string[];
  /** Path patterns from the context root, servlet prefix included, that any origin may call: `/app/sso/**`. */
  exemptPaths?: readonly string[];
}

const SAFE_METHODS: ReadonlySet<string> = new Set(['GET', 'HEAD', 'OPTIONS']);
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/\\?#@*\s]+\/?$/i;

/** Stops cross-site request forgery without tokens: 403 for a browser's request that changes state from another origin. */
export class CrossOriginProtectionFilter extends OncePerRequestFilter {
  private readonly trustedOrigins: ReadonlySet<string>;
  private readonly exemptPaths: readonly RoutePattern[];

  constructor({ trustedOrigins = [], exemptPaths = [] }: CrossOriginProtectionOptions = {}) {
    super();
    this.trustedOrigins = new Set(trustedOrigins.map(asBrowsersSendIt));
    this.exemptPaths = exemptPaths.map((pattern) => PathMatching.DEFAULT.compileLenient(pattern));
  }

  protected doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): MaybePromise<void> {
    const evidence = isSafe(request) ? undefined : evidenceOfOtherOrigin(request);
    if (evidence === undefined || this.isExempt(request)) return chain.doFilter(request, response);
    throw new ErrorResponseException(
      HttpStatus.FORBIDDEN,
      `A cross-origin request may not change state: ${evidence}.`,
      {
        code: 'WEBMVC_CROSS_ORIGIN_REQUEST',
      },
    );
  }

  private isExempt(request: HttpServletRequest): boolean {
    if (this.trustedOrigins.has(request.getHeader('origin') ?? '')) return true;
    const { path } = request.dispatch.target;
    return this.exemptPaths.some((pattern) => pattern.match(path));
  }
}

/** Both the method that was sent and the one that an earlier filter made of it count. */
function isSafe(request: HttpServletRequest): boolean {
  return SAFE_METHODS.has(request.getNativeRequest().method!) && SAFE_METHODS.has(request.getMethod());
}

/** A request with neither header is not a browser's, so it carries nobody else's cookies. */
function evidenceOfOtherOrigin(request: HttpServletRequest): string | undefined {
  const site = request.getHeader('sec-fetch-site');
  if (site) return site === 'same-origin' || site === 'none' ? undefined : `its Sec-Fetch-Site is '${site}'`;
  const origin = request.getHeader('origin')?.toLowerCase();
  if (!origin) return undefined;
  const [host, port] = [request.getServerName().toLowerCase(), request.getServerPort()];
  const own = formatOrigin(request.getScheme(), host, port);
  // A proxy that ends TLS and does not say so makes the site's own pages look like another origin.
  const behindTls = request.isSecure() ? own : formatOrigin('https', host, port === 80 ? 443 : port);
  return origin === own || origin === behindTls ? undefined : `its Origin is '${origin}', not '${own}'`;
}

function asBrowsersSendIt(origin: string): string {
  if (ORIGIN.test(origin) && URL.canParse(origin)) {
    const { protocol, host } = new URL(origin);
    return `${protocol}//${host}`;
  }
  throw new WebMvcError(
    'WEBMVC_BAD_OPTION',
    `The trusted origin "${origin}" is no origin. Write scheme, host and port only, as in https://shop.example.org.`,
  );
}
