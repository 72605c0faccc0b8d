import { Readable, Writable } from 'node:stream';
import { Locale } from '../../core/locale';
import { HttpMethod } from '../../http/http-method';
import { UriComponentsBuilder } from '../../http/uri-components-builder';
import { MultipartHttpServletRequest } from '../../multipart/multipart-request';
import { HttpServletRequest } from '../../servlet/request';
import { HttpServletResponse } from '../../servlet/response';
import { PrintWriter, ServletOutputStream } from '../../servlet/response-body';
import { HttpSession } from '../../servlet/session/http-session';
import { WebRequest } from '../../servlet/web-request';
import { Model } from '../../spi/model';
import type { Argument, Call } from '../call';
import { SessionStatus } from '../model-and-view-container';
import { RedirectAttributes } from '../redirect-attributes';
import { ServletUriComponentsBuilder } from '../servlet-uri-components-builder';
import type { ParameterPlan, Site } from './parameter-plan';
import { uploadsOf } from './uploads';

/** A handler that takes the response, and returns nothing, has answered by itself. */
function responseOf({ container, response }: Call): HttpServletResponse {
  container.setRequestHandled(true);
  return response;
}

const ARGUMENTS = new Map<unknown, Argument>([
  [HttpServletRequest, ({ request }) => request],
  [MultipartHttpServletRequest, (call) => uploadsOf(call, true)],
  [WebRequest, ({ webRequest }) => webRequest],
  [HttpSession, ({ request }) => request.getSession()],
  [HttpMethod, ({ request }) => HttpMethod.valueOf(request.getMethod())],
  [Locale, (call) => call.locale()],
  [AbortSignal, ({ request }) => request.getSignal()],
  [Readable, ({ request }) => request.getInputStream()],
  [UriComponentsBuilder, ({ request }) => ServletUriComponentsBuilder.fromServletMapping(request)],
  [HttpServletResponse, responseOf],
  [Writable, (call) => responseOf(call).getOutputStream()],
  [ServletOutputStream, (call) => responseOf(call).getOutputStream()],
  [PrintWriter, (call) => responseOf(call).getWriter()],
  [Model, ({ container }) => container.getDefaultModel()],
  [RedirectAttributes, ({ container }) => container.getRedirectModel()],
  [SessionStatus, ({ container }) => container.getSessionStatus()],
]);

/** The framework's own objects, which need no annotation. */
export function planByType({ parameter }: Site): ParameterPlan | undefined {
  const argument = ARGUMENTS.get(parameter.getParameterType());
  return argument && { argument };
}
