import { causeChain } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import type { Exchange, Failure } from './exchange';

/** What an error page adds in development mode. */
export interface Insight {
  /** For the HTML page. */
  readonly text: string;
  /** For the problem document. */
  readonly members: object;
}

/** What development mode needs from the folders that know about dispatchers. */
export interface Development {
  explain(exchange: Exchange, failure: Failure): Promise<Insight | undefined>;
}

interface ExplainedFailure extends Failure {
  readonly insight?: Insight | undefined;
}

/** Explaining takes time, so it is done before the page is written. If it fails, the plain page is still due. */
export function explained(exchange: Exchange, failure: Failure): MaybePromise<ExplainedFailure> {
  const { context } = exchange;
  if (!context.development) return failure;
  return context.development.explain(exchange, failure).then(
    (insight) => ({ ...failure, insight }),
    (err: unknown) => {
      context.getLogger().warn({ err }, `A ${failure.status} could not be explained`);
      return failure;
    },
  );
}

/** In development mode: the explanation of a 4xx, or the stack of a 5xx. */
export function insightInto({ context }: Exchange, failure: ExplainedFailure): Insight | undefined {
  const { status, message, error, insight } = failure;
  if (!context.development || status < 500) return insight;
  const traces = error ? causeChain(error).map(traceOf) : [message ?? 'The status was sent without an error.'];
  const text = traces.join('\nCaused by: ');
  return { text, members: { stack: text.split('\n') } };
}

/** A stack does not follow a later change of the message. */
function traceOf({ name, message, stack = '' }: Error): string {
  return stack.includes(message) && stack !== '' ? stack : `${name}: ${message}\n${stack}`;
}
