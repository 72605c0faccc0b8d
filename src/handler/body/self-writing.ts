import type { MediaType } from '../../http/media-type';
import type { HttpServletResponse } from '../../servlet/response';
import { takesBody } from '../../servlet/stream-body';
import type { StreamingResponseBody } from './streaming-response-body';

// Bodies that no converter writes: emitters, and a `StreamingResponseBody`.

/** Without a type, a browser would guess one, and could take users' text for a page. */
export function declareType(response: HttpServletResponse, type: MediaType | undefined): void {
  if (response.getContentType() !== undefined) return;
  if (type?.isConcrete()) response.setContentType(type.toString());
  else response.setHeader('X-Content-Type-Options', 'nosniff');
}

/** Lets a body write itself, unless the response can have none. */
export async function writeStreaming(body: StreamingResponseBody, response: HttpServletResponse): Promise<void> {
  if (!takesBody(response)) return;
  const output = response.getOutputStream();
  await body.writeTo(output);
  // It may only have started a pipe, whose failure the exception handlers should see as well.
  await response.exchange.settleOutput();
  if (output.errored) throw output.errored;
}
