import { createServer, type IncomingMessage, request as sendRequest, type Server } from 'node:http';
import { Duplex } from 'node:stream';
import { HttpHeaders } from '../http/http-headers';
import { answerClientError } from '../servlet/container/client-errors';
import { Container } from '../servlet/container/container';
import type { ServletContext } from '../servlet/servlet-context';

/** A request as it goes over the wire. */
export interface WireRequest {
  readonly method: string;
  readonly target: string;
  readonly headers: HttpHeaders;
  readonly body: Buffer;
  readonly isSecure: boolean;
  readonly remoteAddress: string;
}

/** As much of a response as has come. The status is 0 until its headers have. */
export interface WireResponse {
  status: number;
  readonly headers: HttpHeaders;
  readonly chunks: Buffer[];
}

/** One end of a connection in memory. */
class End extends Duplex {
  private peer!: End;

  static pair(): [End, End] {
    const [first, second] = [new End(), new End()];
    first.peer = second;
    second.peer = first;
    return [first, second];
  }

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    this.deliver(chunk);
    done();
  }

  override _final(done: () => void): void {
    this.deliver(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.writableFinished) this.deliver(null);
    done(error);
  }

  /** Later, as a socket would; by a promise, which a test's fake timers leave alone. */
  private deliver(chunk: Buffer | null): void {
    void Promise.resolve().then(() => this.peer.push(chunk));
  }
}

/** Node's own client and server, joined in memory. The server never listens, so it keeps no process alive. */
export class Wire {
  private readonly container: Container;
  private readonly server: Server;

  constructor(context: ServletContext) {
    const container = (this.container = new Container(context));
    const { headerSize, keepAliveTimeout } = context.getLimits();
    const options = { maxHeaderSize: headerSize, keepAliveTimeout };
    this.server = createServer(options, (incoming, outgoing) => container.handle(incoming, outgoing));
    this.server.maxHeadersCount = 0;
    this.server.on('clientError', (error, socket) => answerClientError(context, error, socket));
  }

  /** Gives up on requests that are still running. */
  close(): Promise<void> {
    return this.container.close(0);
  }

  /** Opens a connection. `socket` is what the application will see as its request's. */
  connect(request: WireRequest, response: WireResponse): { socket: Duplex; received: Promise<void>; hangUp(): void } {
    const [client, socket] = End.pair();
    Object.assign(socket, { encrypted: request.isSecure, remoteAddress: request.remoteAddress });
    this.server.emit('connection', socket);
    const received = new Promise<void>((resolve, reject) => {
      const options = { method: request.method, path: request.target, setHost: false, maxHeaderSize: 2 ** 24 };
      const outgoing = sendRequest({ ...options, createConnection: () => client }, (incoming) => {
        receive(incoming, response);
        incoming.on('end', resolve).on('error', reject);
      });
      outgoing.on('error', reject).removeHeader('Connection');
      for (const [name, values] of request.headers) outgoing.setHeader(name, values.length === 1 ? values[0]! : values);
      outgoing.end(request.body);
    });
    return { socket, received, hangUp: () => void client.destroy() };
  }
}

function receive(incoming: IncomingMessage, response: WireResponse): void {
  const { rawHeaders } = incoming;
  response.status = incoming.statusCode!;
  for (let at = 0; at < rawHeaders.length; at += 2) response.headers.add(rawHeaders[at]!, rawHeaders[at + 1]!);
  incoming.on('data', (chunk: Buffer) => response.chunks.push(chunk));
}

/** A response of which nothing has come yet. */
export function emptyResponse(): WireResponse {
  return { status: 0, headers: new HttpHeaders(), chunks: [] };
}
