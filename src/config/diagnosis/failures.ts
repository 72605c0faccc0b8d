import type { Insight } from '../../servlet/container/development';
import type { Exchange, Failure } from '../../servlet/container/exchange';
import { explain } from './explain';
import { formatExplanation } from './format';

const ROUTING_STATUSES = [404, 405, 406, 415];

/** What the development error page adds for a request that found no handler. */
export async function explainFailure(exchange: Exchange, { status }: Failure): Promise<Insight | undefined> {
  if (!ROUTING_STATUSES.includes(status)) return undefined;
  const { context, incoming } = exchange;
  const { method = 'GET', url = '/', headers } = incoming;
  const explanation = await explain(context, { method, url, headers, form: formOf(exchange) });
  const text = formatExplanation(explanation);
  const remark = `\nSo the ${status} came later: from a filter, an interceptor, the handler, its result or a forward.\n`;
  if (explanation.status === status) return { text, members: { explanation } };
  // Routing was not the cause, so the problem document stays the application's own.
  return { text: text + remark, members: {} };
}

function formOf({ content, request }: Exchange): string | undefined {
  if (!content.isForm()) return undefined;
  const pairs = [...request.getParameterMap()].flatMap(([name, values]) =>
    values.map((value): [string, string] => [name, value]),
  );
  return new URLSearchParams(pairs).toString();
}
