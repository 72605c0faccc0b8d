import { IncomingMessage, type IncomingHttpHeaders, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { Exchange } from '../../servlet/container/exchange';
import { locate } from '../../servlet/container/locate';
import type { HttpServletRequest } from '../../servlet/request';
import type { ServletContext } from '../../servlet/servlet-context';

/** The request to explain. */
export interface Question {
  readonly method: string;
  /** The encoded path, with any query. */
  readonly url: string;
  /** By names in lower case. */
  readonly headers: IncomingHttpHeaders;
  /** The parameters of a posted form, encoded. */
  readonly form?: string | undefined;
}

/** A request for mappings to look at. It has no connection, so nothing that they do reaches a client. */
export function probe(context: ServletContext, { method, url, headers, form }: Question): HttpServletRequest {
  const target = form ? `${url}${url.includes('?') ? '&' : '?'}${form}` : url;
  const incoming = Object.assign(new IncomingMessage(new Socket()), { method, url: target, headers });
  incoming.headersDistinct = Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, [value ?? []].flat()]),
  );
  incoming.push(null);
  return new Exchange(context, incoming, new ServerResponse(incoming), locate(context, target)).request;
}
