import type { Socket } from 'node:net';

/** Only the handle knows how much of one large write is still to go. Node's own idle timer asks it too. */
type Connection = Socket & { _handle?: { writeQueueSize?: number } | null };

interface Stall {
  readonly sent: number;
  readonly since: number;
}

/** A server's open sockets. Node knows only those that have sent a request, and lets a client hold one by not reading. */
export class Connections {
  private readonly sockets = new Map<Connection, Stall | undefined>();

  get size(): number {
    return this.sockets.size;
  }

  add(socket: Socket): void {
    this.sockets.set(socket, undefined);
    socket.once('close', () => this.sockets.delete(socket));
  }

  /** Whether any has bytes that its client has yet to take. */
  areSending(): boolean {
    return [...this.sockets.keys()].some((socket) => socket.writableLength > 0);
  }

  /** Cuts off the clients that have taken nothing of what waits for them for `timeout`. */
  closeStalled(timeout: number): void {
    const now = performance.now();
    for (const [socket, stall] of this.sockets) {
      if (socket.writableLength === 0) {
        if (stall) this.sockets.set(socket, undefined);
        continue;
      }
      const sent = socket.bytesWritten - socket.writableLength - (socket._handle?.writeQueueSize ?? 0);
      if (sent !== stall?.sent) this.sockets.set(socket, { sent, since: now });
      else if (now - stall.since >= timeout) socket.destroy();
    }
  }

  /** Browsers open connections that they may never use. */
  closeUnused(): void {
    for (const socket of this.sockets.keys()) if (socket.bytesRead === 0) socket.destroy();
  }

  closeAll(): void {
    for (const socket of this.sockets.keys()) socket.destroy();
  }
}
