import { once } from 'node:events';
import { createServer, type RequestListener, type Server, type ServerOptions } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { toError, WebMvcError } from '../../core/errors';
import { lazy } from '../../core/lazy';
import { inBatches } from './batching';
import { answerClientError } from './client-errors';
import { Connections } from './connections';
import type { Container } from './container';

// eslint-disable-next-line @typescript-eslint/no-require-imports
const https = lazy(() => require('node:https') as typeof import('node:https'));

const LONGEST_CHECK_INTERVAL = 1000;
/** A request may be on its way over a connection that looks idle, and a proxy does not repeat a POST that was cut. */
const IDLE_GRACE = 250;
const IDLE_SWEEP_INTERVAL = 20;

/** A container on a port. */
export class Connector {
  private readonly server: Server;
  private readonly connections = new Connections();
  private readonly checkInterval: number;
  private stallTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly container: Container,
    tls: TlsOptions | undefined,
  ) {
    const { context } = container;
    const { headerSize, requestTimeout, keepAliveTimeout } = context.getLimits();
    const headersTimeout = Math.min(context.getLimits().headersTimeout, requestTimeout);
    this.checkInterval = Math.min(LONGEST_CHECK_INTERVAL, Math.ceil(headersTimeout / 4));
    const options = {
      maxHeaderSize: headerSize,
      headersTimeout,
      requestTimeout,
      keepAliveTimeout,
      // Node's own 30 seconds would be added to each timeout.
      connectionsCheckingInterval: this.checkInterval,
    };
    const listener = inBatches((incoming, outgoing) => container.handle(incoming, outgoing));
    this.server = tls ? createSecureServer(tls, options, listener) : createServer(options, listener);
    // The size limits the headers. Past Node's count, they would be dropped in silence.
    this.server.maxHeadersCount = 0;
    this.server.on('clientError', (error, socket) => answerClientError(context, error, socket));
    for (const event of ['connection', 'secureConnection'])
      this.server.on(event, (socket: Socket) => this.connections.add(socket));
  }

  /** Resolves to the port, which for 0 the system picks. */
  async listen(port: number, host: string): Promise<number> {
    const { context } = this.container;
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (cause) {
      throw listenError(cause as NodeJS.ErrnoException, `${host}:${port}`);
    }
    this.server.on('error', (err) => context.getLogger().error({ err }, 'A connection could not be accepted'));
    const { requestTimeout } = context.getLimits();
    this.stallTimer = setInterval(() => this.connections.closeStalled(requestTimeout), this.checkInterval).unref();
    return (this.server.address() as AddressInfo).port;
  }

  /** Stops accepting, lets running requests finish, and cuts off what is left at the deadline. */
  async close(timeout: number): Promise<void> {
    const began = performance.now();
    const elapsed = (): number => performance.now() - began;
    this.container.drain();
    // The HTTP server's own `close` would cut idle connections at once.
    const closed = new Promise((resolve) => NetServer.prototype.close.call(this.server, resolve));
    const idleSweep = this.sweepIdle();
    let deadline: NodeJS.Timeout | undefined;
    await Promise.race([closed, new Promise((resolve) => (deadline = setTimeout(resolve, timeout)))]);
    for (const timer of [deadline, idleSweep, this.stallTimer]) clearTimeout(timer);
    await this.container.close(Math.max(0, timeout - elapsed()));
    this.connections.closeAll();
    await closed;
    // It stops Node's timer for the timeouts.
    this.server.close();
  }

  /** Waits while a proxy is still using up its connections. It counts sweeps, so input is read between any two. */
  private sweepIdle(): NodeJS.Timeout {
    let open = this.connections.size;
    let quiet = 0;
    return setInterval(() => {
      quiet = this.connections.size === open ? quiet + IDLE_SWEEP_INTERVAL : 0;
      open = this.connections.size;
      if (quiet >= IDLE_GRACE) this.closeIdle();
    }, IDLE_SWEEP_INTERVAL);
  }

  private closeIdle(): void {
    this.connections.closeUnused();
    // Node counts a connection as idle once its response has ended, however much of that is still to be sent.
    if (!this.connections.areSending()) this.server.closeIdleConnections();
  }
}

function createSecureServer(tls: TlsOptions, options: ServerOptions, listener: RequestListener): Server {
  try {
    if (!(tls.pfx || tls.SNICallback || tls.pskCallback || (tls.key && tls.cert))) throw new Error('no key or no cert');
    return https().createServer({ handshakeTimeout: options.headersTimeout, ...tls, ...options }, listener);
  } catch (cause) {
    const advice = 'Give key and cert, or pfx, as the contents of the files and not as their paths.';
    throw new WebMvcError('WEBMVC_BAD_OPTION', `The tls option is unusable: ${toError(cause).message}. ${advice}`, {
      cause,
    });
  }
}

function listenError(cause: NodeJS.ErrnoException, address: string): WebMvcError {
  if (cause.code === 'EADDRINUSE') {
    const advice = 'Stop the program that has it, or choose another with the port option or $PORT.';
    return new WebMvcError('WEBMVC_PORT_TAKEN', `The port at ${address} is taken. ${advice}`, { cause });
  }
  return new WebMvcError(
    'WEBMVC_CANNOT_LISTEN',
    `Cannot listen at ${address}: ${cause.message}. Check host and port.`,
    { cause },
  );
}
