import { Server } from 'node:net';

/** For a server of the application's own, such as Express's: the running application may well have that port. */
export function keepPortsClosed(): void {
  Server.prototype.listen = function (this: Server, ...args: unknown[]): Server {
    const callback = args.at(-1);
    if (typeof callback === 'function') this.once('listening', callback as () => void);
    this.address = () => ({ address: '127.0.0.1', family: 'IPv4', port: 0 });
    process.nextTick(() => this.emit('listening'));
    return this;
  };
}
