import { isIPv6 } from 'node:net';
import { Connector } from '../servlet/container/connector';
import { Container } from '../servlet/container/container';
import type { ServletContext } from '../servlet/servlet-context';
import { type ApplicationOptions, type ApplicationSource, badOption, deploy } from './deploy';

/** Where and how to serve an application. */
export interface ServerOptions extends ApplicationOptions {
  /** By default `$PORT`, else 8080. With 0, the system picks a free one. */
  port?: number;
  /** By default `$HOST`, else 127.0.0.1, which only this machine can reach. */
  host?: string;
  /** How long `close` waits for running requests, in milliseconds. By default 30 seconds. */
  shutdownTimeout?: number;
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
  const servletContext = await deploy(application, options);
  const connector = new Connector(new Container(servletContext), servletContext.getLimits());
  const port = await connector.listen(wantedPort, host).catch(async (error: unknown) => {
    await servletContext.deployment.stop();
    throw error;
  });

  const stop = async (): Promise<void> => {
    await connector.close(options.shutdownTimeout ?? 30_000);
    await servletContext.deployment.stop();
  };
  let stopping: Promise<void> | undefined;
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${port}${servletContext.getContextPath()}`;
  return { port, url, servletContext, close: () => (stopping ??= stop()) };
}

function portOf(given: number | string): number {
  if (/^\d{1,5}$/.test(String(given)) && Number(given) <= 65_535) return Number(given);
  throw badOption(`The port "${given}" must be a whole number from 0 to 65535. Check the port option and $PORT.`);
}
