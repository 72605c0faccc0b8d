// The types of Node are not loaded unless a tsconfig lists them, and our declarations need them.
/// <reference types="node" preserve="true" />
import { isIPv6 } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { Connector } from '../servlet/container/connector';
import type { ServletContext } from '../servlet/servlet-context';
import { type ApplicationSource, badOption } from './deploy';
import { type RequestListenerOptions, shutdownTimeoutOf, startContainer } from './request-listener';
import { closeOnSignal } from './signals';

/** Where and how to serve an application. */
export interface ServerOptions extends RequestListenerOptions {
  /** By default `$PORT`, else 8080. With 0, the system picks a free one. */
  port?: number;
  /** By default `$HOST`, else 127.0.0.1, which only this machine can reach. */
  host?: string;
  /** Serves HTTPS, with Node's own options: `key` and `cert`, or `pfx`, and any others. */
  tls?: TlsOptions;
  /** With false, SIGTERM and SIGINT do not close the server. */
  handleSignals?: boolean;
}

/** An application that is being served. */
export interface WebServer {
  readonly port: number;
  /** With the context path and no closing slash, such as `http://127.0.0.1:8080/shop`. */
  readonly url: string;
  readonly servletContext: ServletContext;
  /** Lets running requests finish, then destroys servlets, filters and beans. */
  close(): Promise<void>;
}

/** Starts an application, and then opens its port. A mistake in its configuration rejects, with nothing left running. */
export async function startServer(application: ApplicationSource, options: ServerOptions = {}): Promise<WebServer> {
  const wantedPort = portOf(options.port ?? (process.env.PORT || 8080));
  const host = options.host ?? (process.env.HOST || '127.0.0.1');
  const timeout = shutdownTimeoutOf(options);
  const container = await startContainer(application, options);
  const servletContext = container.context;
  let connector: Connector;
  let port: number;
  try {
    connector = new Connector(container, options.tls);
    port = await connector.listen(wantedPort, host);
  } catch (error) {
    await servletContext.deployment.stop();
    throw error;
  }

  const stop = async (): Promise<void> => {
    await connector.close(timeout);
    await servletContext.deployment.stop();
    forgetSignals?.();
  };
  let stopping: Promise<void> | undefined;
  const close = (): Promise<void> => (stopping ??= stop());
  const forgetSignals = options.handleSignals === false ? undefined : closeOnSignal(close);
  const origin = `${options.tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
  return { port, url: origin + servletContext.getContextPath(), servletContext, close };
}

function portOf(given: number | string): number {
  if (/^\d{1,5}$/.test(String(given)) && Number(given) <= 65_535) return Number(given);
  throw badOption(`The port "${given}" must be a whole number from 0 to 65535. Check the port option and $PORT.`);
}
