import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebMvcError } from '../../core/errors';
import type { Limits } from '../../core/limits';
import type { Container } from './container';

/** A container on a port. */
export class Connector {
  private readonly server: Server;

  constructor(
    private readonly container: Container,
    limits: Limits,
  ) {
    const options = {
      maxHeaderSize: limits.headerSize,
      headersTimeout: Math.min(limits.headersTimeout, limits.requestTimeout),
      requestTimeout: limits.requestTimeout,
      keepAliveTimeout: limits.keepAliveTimeout,
    };
    this.server = createServer(options, (incoming, outgoing) => container.handle(incoming, outgoing));
  }

  /** Resolves to the port, which for 0 the system picks. */
  async listen(port: number, host: string): Promise<number> {
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (cause) {
      throw listenError(cause as NodeJS.ErrnoException, `${host}:${port}`);
    }
    return (this.server.address() as AddressInfo).port;
  }

  /** Lets running requests finish, and cuts off those that are left at the deadline. */
  async close(timeout: number): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const { output } of this.container.pending.all()) output.headers.set('Connection', 'close');
    const idleSweep = setInterval(() => this.server.closeIdleConnections(), 20);
    let deadline: NodeJS.Timeout | undefined;
    await Promise.race([
      closed.then(() => this.container.pending.emptied()),
      new Promise((resolve) => (deadline = setTimeout(resolve, timeout))),
    ]);
    clearInterval(idleSweep);
    clearTimeout(deadline);
    this.server.closeAllConnections();
    await closed;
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
