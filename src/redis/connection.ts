import type { Redis, RedisOptions } from 'ioredis';
import { WebMvcError } from '../core/errors';
import type { Logger } from '../core/logger';

const RETRY_STEP = 100;
const LONGEST_RETRY_DELAY = 1000;

/** A connection that never keeps a request waiting for a Redis that is away, and that comes back by itself. */
export class Connection {
  private readonly client: Redis;
  /** Only a first attempt is waited for: at the start, and after Redis has closed a connection that was idle. */
  private firstAttempt: Promise<void> | undefined;
  private outage: Error | undefined;
  private isClosed = false;

  constructor(
    Client: typeof Redis,
    url: string,
    options: RedisOptions | undefined,
    private readonly timeout: number,
    private readonly logger: Logger,
  ) {
    this.client = new Client(url, {
      retryStrategy: (attempts) => Math.min((attempts - 1) * RETRY_STEP, LONGEST_RETRY_DELAY),
      // After a failover, the old primary answers but cannot write.
      reconnectOnError: (error) => error.message.includes('READONLY'),
      connectTimeout: Math.max(timeout, 2000),
      disconnectTimeout: 0,
      ...options,
      // It ends a handshake that hangs. Requests have a shorter deadline of their own.
      commandTimeout: timeout + 10_000,
      lazyConnect: false,
      // A request that was told of a failure must not have its write applied long afterwards.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
    });
    this.client.on('error', (error) => this.lost(error)).on('ready', () => this.regained());
    this.awaitAttempt();
  }

  async run<T>(command: (client: Redis) => Promise<T>): Promise<T> {
    if (this.firstAttempt) await this.firstAttempt;
    const { client } = this;
    if (client.status !== 'ready') {
      throw new WebMvcError('WEBMVC_REDIS_UNAVAILABLE', 'There is no connection to Redis. Check that it runs.', {
        cause: this.outage,
      });
    }
    return this.withDeadline(command(client));
  }

  close(): void {
    this.isClosed = true;
    this.client.disconnect();
  }

  private withDeadline<T>(reply: Promise<T>): Promise<T> {
    const { stream } = this.client;
    return new Promise((resolve, reject) => {
      let isAnswered = false;
      const giveUp = (): void => {
        if (isAnswered) return;
        const error = new WebMvcError('WEBMVC_REDIS_UNAVAILABLE', `Redis gave no answer in ${this.timeout} ms.`);
        reject(error);
        // While it reconnects, later requests fail at once, rather than each after a timeout of its own.
        stream.destroy(error);
      };
      // If it was this process that stalled, the answer is waiting in the socket, and is read before an immediate.
      const timer = setTimeout(() => setImmediate(giveUp), this.timeout);
      void reply.then(resolve, reject).then(() => {
        isAnswered = true;
        clearTimeout(timer);
      });
    });
  }

  private awaitAttempt(): void {
    const { client } = this;
    this.firstAttempt = new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        client.off('ready', end).off('close', end);
        this.firstAttempt = undefined;
        resolve();
      };
      const timer = setTimeout(end, this.timeout).unref();
      client.on('ready', end).on('close', end);
    });
  }

  private lost(err: Error): void {
    if (!this.outage && !this.isClosed) this.logger.error({ err }, 'Redis is unavailable, and with it the sessions');
    this.outage = err;
  }

  private regained(): void {
    if (this.outage) this.logger.warn({}, 'Redis is available again');
    this.outage = undefined;
    this.client.once('close', () => (this.outage || this.isClosed ? undefined : this.awaitAttempt()));
  }
}

/** ioredis is an optional peer, so its absence deserves a better message than a missing module's. */
export function loadClient(): typeof Redis {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only by those who use the store
    return (require('ioredis') as { Redis: typeof Redis }).Redis;
  } catch (cause) {
    throw new WebMvcError('WEBMVC_MISSING_PEER', 'RedisSessionStore needs ioredis. Run: npm install ioredis', {
      cause,
    });
  }
}
