import type { Filter, FilterChain, HttpServletRequest, HttpServletResponse, MaybePromise } from 'webmvc';

const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'";

/** A second line of defence: no page runs a script, and an upload is never taken for anything but its type. */
export class SecurityHeadersFilter implements Filter {
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    response.setHeader('Content-Security-Policy', POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    return chain.doFilter(request, response);
  }
}
