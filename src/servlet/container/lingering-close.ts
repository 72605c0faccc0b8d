import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';

/** Long enough for an answer to cross any network, and to be noticed by a client that is busy sending. */
const LINGER = 5000;

/**
 * Stops sending, and drops whatever still arrives for a short while. Closing a socket with unread input resets the
 * connection, and the client would lose the answer that tells it what was wrong.
 */
export function closeLingering(socket: Duplex): void {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), LINGER).unref();
  socket.once('close', () => clearTimeout(timer));
  socket.end();
}

/** Makes Node close that way, if it closes the connection after the response to a request that is still arriving. */
export function lingerAfterResponse(incoming: IncomingMessage): void {
  const { socket } = incoming;
  socket.destroySoon = () => {
    incoming.unpipe().removeAllListeners('data').resume();
    closeLingering(socket);
  };
}
