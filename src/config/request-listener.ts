import type { IncomingMessage, ServerResponse } from 'node:http';
import { LONGEST_TIMER } from '../core/limits';
import { consoleLogger } from '../core/logger';
import { encodeUriVariable } from '../http/uri-encoding';
import { Container } from '../servlet/container/container';
import type { ServletContext } from '../servlet/servlet-context';
import { type ApplicationOptions, type ApplicationSource, badOption, deploy } from './deploy';
import { startOrHandOver } from './development';

/** How an application takes requests, on a port of its own or in another server. */
export interface RequestListenerOptions extends ApplicationOptions {
  /** Logs each request at the level `info`. */
  accessLog?: boolean;
  /** How long `close` waits for running requests, in milliseconds. By default 30 seconds. */
  shutdownTimeout?: number;
}

/** An application as a function for `http.createServer`, or for Express's `app.use`. */
export interface ApplicationRequestListener {
  (request: IncomingMessage, response: ServerResponse): void;
  readonly servletContext: ServletContext;
  /** Answers new requests with 503, lets running ones finish, then destroys servlets, filters and beans. */
  close(): Promise<void>;
}

/** Starts an application for a server of your own. It opens no port, and listens for no signal. */
export async function createRequestListener(
  application: ApplicationSource,
  options: RequestListenerOptions = {},
): Promise<ApplicationRequestListener> {
  const timeout = shutdownTimeoutOf(options);
  const container = await startContainer(application, options);
  const servletContext = container.context;
  const stop = async (): Promise<void> => {
    await container.close(timeout);
    await servletContext.deployment.stop();
  };
  let stopping: Promise<void> | undefined;
  const listener = (request: IncomingMessage, response: ServerResponse): void =>
    container.handle(request, response, mountPathOf(request));
  return Object.assign(listener, { servletContext, close: () => (stopping ??= stop()) });
}

/** Deploys an application and readies it for requests. If that fails, nothing is left running. */
export async function startContainer(source: ApplicationSource, options: RequestListenerOptions): Promise<Container> {
  const { accessLog = false, logger = accessLog ? consoleLogger('info') : undefined } = options;
  const servletContext = await startOrHandOver(() => deploy(source, { ...options, logger }));
  try {
    return new Container(servletContext, accessLog);
  } catch (error) {
    await servletContext.deployment.stop();
    throw error;
  }
}

/** The option, checked and with its default. */
export function shutdownTimeoutOf({ shutdownTimeout = 30_000 }: RequestListenerOptions): number {
  if (typeof shutdownTimeout === 'number' && shutdownTimeout >= 0) return Math.min(shutdownTimeout, LONGEST_TIMER);
  throw badOption(`The shutdownTimeout must be a number of milliseconds, 0 or more, not ${shutdownTimeout}.`);
}

/** Express takes the path that it matched off `url`. With a parameter in that path, it is the client's text. */
function mountPathOf({ baseUrl }: IncomingMessage & { baseUrl?: string }): string | undefined {
  if (!baseUrl) return undefined;
  return baseUrl.replace(/^\/+/, '/').replace(/[^\w/.~%!$*+,=:@-]+/g, encodeUriVariable);
}
