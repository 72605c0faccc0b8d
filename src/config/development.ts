import { inspect } from 'node:util';
import { WebMvcError } from '../core/errors';
import { lazy } from '../core/lazy';
import type { Development } from '../servlet/container/development';
import type { ServletContext } from '../servlet/servlet-context';
import type * as Diagnosis from './diagnosis';

/** Where the `webmvc` command waits for an application. It is global, as the two may have different copies of this file. */
export const INSPECTOR = Symbol.for('webmvc.inspector');

/** Takes an application in place of its server. It never settles, so the code that would serve it does not run. */
export type Inspector = (start: () => Promise<ServletContext>, diagnosis: typeof Diagnosis) => Promise<never>;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a production server never loads it
const diagnosis = lazy(() => require('./diagnosis') as typeof Diagnosis);

const SWITCH_VALUES = new Map<unknown, boolean>([
  ...[true, '1', 'true'].map((value) => [value, true] as const),
  ...[false, '0', 'false', '', undefined].map((value) => [value, false] as const),
]);

/** Development mode, if the option or else the environment asks for it. `NODE_ENV` has no say: it is too often unset. */
export function developmentOf(option: boolean | undefined): Development | undefined {
  const given = option ?? process.env.WEBMVC_DEVELOPMENT;
  const isOn = SWITCH_VALUES.get(given);
  if (isOn === undefined) {
    throw new WebMvcError(
      'WEBMVC_BAD_OPTION',
      `Development mode is set to ${inspect(given)}. Set the option to true or false, or $WEBMVC_DEVELOPMENT to 1 or 0.`,
    );
  }
  return isOn ? { explain: (exchange, failure) => diagnosis().explainFailure(exchange, failure) } : undefined;
}

/** Starts an application to be served, unless the `webmvc` command has run it only to look at it. */
export function startOrHandOver(start: () => Promise<ServletContext>): Promise<ServletContext> {
  const inspector = (globalThis as { [INSPECTOR]?: Inspector })[INSPECTOR];
  return inspector ? inspector(start, diagnosis()) : start();
}
