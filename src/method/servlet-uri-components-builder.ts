import { UriComponentsBuilder } from '../http/uri-components-builder';
import { encodePath } from '../http/uri-encoding';
import { type HttpServletRequest, requestOrigin } from '../servlet/request';
import { RequestContextHolder } from '../servlet/scope/request-context-holder';

/** Starts URLs from a request, as the client has addressed it. The `fromCurrent…` ones need a `RequestContextListener`. */
export class ServletUriComponentsBuilder {
  static fromContextPath(request: HttpServletRequest): UriComponentsBuilder {
    return at(request, request.getContextPath());
  }

  /** With the `/app` of a dispatcher on `/app/*`. */
  static fromServletMapping(request: HttpServletRequest): UriComponentsBuilder {
    const pattern = request.dispatch.target.mapping?.pattern;
    return at(request, request.getContextPath() + (pattern?.kind === 'prefix' ? encodePath(pattern.value) : ''));
  }

  /** Without the query. */
  static fromRequestUri(request: HttpServletRequest): UriComponentsBuilder {
    return at(request, request.getRequestURI());
  }

  static fromRequest(request: HttpServletRequest): UriComponentsBuilder {
    const query = request.getQueryString();
    return at(request, request.getRequestURI() + (query ? `?${query}` : ''));
  }

  static fromCurrentContextPath(): UriComponentsBuilder {
    return ServletUriComponentsBuilder.fromContextPath(current());
  }

  static fromCurrentServletMapping(): UriComponentsBuilder {
    return ServletUriComponentsBuilder.fromServletMapping(current());
  }

  static fromCurrentRequestUri(): UriComponentsBuilder {
    return ServletUriComponentsBuilder.fromRequestUri(current());
  }

  static fromCurrentRequest(): UriComponentsBuilder {
    return ServletUriComponentsBuilder.fromRequest(current());
  }
}

/** Braces from the client must not become template variables. */
function at(request: HttpServletRequest, rest: string): UriComponentsBuilder {
  return UriComponentsBuilder.fromUriString(requestOrigin(request) + rest.replace(/[{}]/g, encodeURIComponent));
}

function current(): HttpServletRequest {
  return RequestContextHolder.currentRequestAttributes().getRequest();
}
