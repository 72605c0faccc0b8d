import { parseAccept } from '../../http/accept';
import { ErrorResponseException } from '../../http/error-response-exception';
import { escapeHtml } from '../../http/escape';
import { reasonPhrase } from '../../http/http-status';
import { addVary } from '../vary';
import { insightInto } from './development';
import type { Exchange, Failure } from './exchange';

/** Writes the container's own answer to a failure: a page for a browser, a problem document for anyone else. */
export function writeErrorReport(exchange: Exchange, failure: Failure): void {
  const { output } = exchange;
  const { status } = failure;
  const html = preferredFormat(exchange) === 'html';
  output.headers.set('Content-Type', html ? 'text/html;charset=UTF-8' : 'application/problem+json');
  output.headers.set('X-Content-Type-Options', 'nosniff');
  addVary(exchange.response, 'Accept');
  const insight = insightInto(exchange, failure);
  const problem = {
    type: 'about:blank',
    title: reasonPhrase(status),
    status,
    instance: exchange.request.getRequestURI(),
    ...causeForClient(failure),
    ...insight?.members,
  };
  output.write(html ? page(`${status} ${problem.title}`, problem.detail, insight?.text) : JSON.stringify(problem));
}

/** What went wrong on the server is for the log alone. */
export function causeForClient({ status, message, error }: Failure): { detail?: string | undefined } {
  if (status >= 500) return {};
  const isOwnProblem = error instanceof ErrorResponseException && error.getStatusCode() === status;
  const problem = isOwnProblem ? error.getBody().toJSON() : {};
  const known = Object.entries({ ...problem, ...(message && { detail: message }) });
  return Object.fromEntries(known.filter(([, value]) => value !== undefined));
}

/** Whichever of the two the client names first in `Accept`, if either. */
export function preferredFormat({ incoming, context }: Exchange): 'html' | 'json' | undefined {
  try {
    const accepted = parseAccept(incoming.headers.accept, context.getLimits().acceptEntries);
    const first = accepted.find((type) => type.getQualityValue() > 0 && /html|json/.test(type.getSubtype()));
    return first && (first.getSubtype().includes('html') ? 'html' : 'json');
  } catch {
    // The header may be the very thing that is being reported.
    return undefined;
  }
}

function page(title: string, detail: string | undefined, insight: string | undefined): string {
  const more = insight ? `<pre>${escapeHtml(insight)}</pre>` : '';
  return `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title></head>
<body><h1>${title}</h1>${detail ? `<p>${escapeHtml(detail)}</p>` : ''}${more}</body>
</html>
`;
}
