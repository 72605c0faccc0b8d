import { andThen, type MaybePromise, type Nullable } from '../../core/maybe-async';
import { HttpStatus } from '../../http/http-status';
import { type HttpServletRequest, requestOrigin } from '../../servlet/request';
import type { HttpServletResponse } from '../../servlet/response';
import { addVary } from '../../servlet/vary';
import type { HttpRequestHandler } from '../../spi/controller';
import { HandlerExecutionChain } from '../../spi/handler-execution-chain';
import type { HandlerInterceptor } from '../../spi/handler-interceptor';
import type { CorsConfiguration } from './cors-configuration';
import type { CorsConfigurationSource } from './cors-source';

const VARIES_BY = ['Origin', 'Access-Control-Request-Method', 'Access-Control-Request-Headers'];

/** The method that a browser asks leave for, if the request is a preflight. */
export function preflightMethodOf(request: HttpServletRequest): string | undefined {
  if (request.getMethod() !== 'OPTIONS' || request.getHeader('origin') === undefined) return undefined;
  return request.getHeader('access-control-request-method');
}

/** Puts the CORS check first in a chain. A preflight never reaches the handler itself. */
export function withCors(
  chain: HandlerExecutionChain,
  request: HttpServletRequest,
  source: CorsConfigurationSource | undefined,
  own: CorsConfiguration | undefined,
): MaybePromise<HandlerExecutionChain> {
  const isPreflight = preflightMethodOf(request) !== undefined;
  if (!source && !own && !isPreflight) return chain;
  return andThen(source?.getCorsConfiguration(request), (global) => {
    const configuration = global?.combine(own) ?? own;
    if (!configuration && !isPreflight) return chain;
    const check = new CorsCheck(configuration);
    return new HandlerExecutionChain(isPreflight ? check : chain.getHandler(), [check, ...chain.getInterceptorList()]);
  });
}

class CorsCheck implements HandlerInterceptor, HttpRequestHandler {
  constructor(private readonly configuration: CorsConfiguration | undefined) {}

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    return processCors(this.configuration, request, response);
  }

  /** The headers that `preHandle` has set are the whole answer to a preflight. */
  handleRequest(): void {}
}

/** Sets the CORS headers, or answers 403. It returns whether the request may go on. */
export function processCors(
  rules: Nullable<CorsConfiguration>,
  request: HttpServletRequest,
  response: HttpServletResponse,
): boolean {
  for (const header of VARIES_BY) addVary(response, header);
  const origin = request.getHeader('origin');
  const ownOrigin = requestOrigin(request);
  if (origin === undefined || origin === ownOrigin || response.containsHeader('Access-Control-Allow-Origin'))
    return true;

  const asked = preflightMethodOf(request);
  if (!rules) return asked === undefined || refuse(response, 'no cross-origin request is allowed here');
  const method = asked ?? request.getMethod();
  const allowedOrigin = rules.checkOrigin(origin);
  const methods = rules.checkHttpMethod(method);
  const headers = asked
    ? rules.checkHeaders(request.getHeader('access-control-request-headers')?.match(/[^\s,]+/g) ?? [])
    : [];
  if (!allowedOrigin) return refuse(response, `the origin ${origin} is not allowed`);
  if (!methods) return refuse(response, `the method ${method} is not allowed`);
  if (!headers) return refuse(response, 'the requested headers are not allowed');

  const granted = {
    'Allow-Origin': allowedOrigin,
    'Allow-Methods': asked && methods.join(','),
    'Allow-Headers': headers.join(', '),
    'Expose-Headers': rules.getExposedHeaders()?.join(', '),
    'Allow-Credentials': rules.getAllowCredentials() && 'true',
    'Max-Age': asked && rules.getMaxAge()?.toString(),
  };
  for (const [name, value] of Object.entries(granted)) if (value) response.setHeader(`Access-Control-${name}`, value);
  return true;
}

function refuse(response: HttpServletResponse, reason: string): false {
  response.sendError(HttpStatus.FORBIDDEN, `This cross-origin request is refused: ${reason}.`);
  return false;
}
