import type { RedisOptions } from 'ioredis';
import { WebMvcError } from '../core/errors';
import {
  type SessionChanges,
  SessionStore,
  type SessionStoreHost,
  type StoredSession,
} from '../servlet/session/session-store';
import { Connection, loadClient } from './connection';
import { ATTRIBUTE_PREFIX, CREATE, LOAD, UPDATE, VERSION } from './scripts';

/** Where and how a `RedisSessionStore` connects. */
export interface RedisSessionStoreOptions {
  /** `redis://` or, for TLS, `rediss://`, with any password and database. By default `redis://127.0.0.1:6379`. */
  url?: string;
  /** By default `webmvc:session:`. Applications that share a Redis and a prefix accept each other's sessions. */
  keyPrefix?: string;
  /** How long Redis may take to answer, in milliseconds. By default 1000. */
  timeout?: number;
  /** Further options for ioredis, such as `tls` or `sentinels`. */
  connection?: RedisOptions;
}

/** Keeps sessions in Redis, so that several processes can serve one client. */
export class RedisSessionStore extends SessionStore {
  private readonly Client = loadClient();
  private readonly url: string;
  private readonly keyPrefix: string;
  private readonly timeout: number;
  private readonly clientOptions: RedisOptions | undefined;
  private connection: Connection | undefined;

  /** It connects when its server starts, and that start succeeds even if Redis is down. */
  constructor(urlOrOptions: string | RedisSessionStoreOptions = {}) {
    super();
    const options = typeof urlOrOptions === 'string' ? { url: urlOrOptions } : urlOrOptions;
    this.url = options.url ?? 'redis://127.0.0.1:6379';
    this.keyPrefix = options.keyPrefix ?? 'webmvc:session:';
    this.timeout = options.timeout ?? 1000;
    this.clientOptions = options.connection;
    // The URL is not quoted, since it may hold a password.
    if (!/^rediss?:\/\//.test(this.url) || !URL.canParse(this.url)) throw badSetting('url', 'like redis://host:6379');
    if (!(this.timeout > 0)) throw badSetting('timeout', 'a number of milliseconds above 0');
  }

  override open(host: SessionStoreHost): void {
    if (this.connection) {
      throw new WebMvcError('WEBMVC_BAD_SESSION_SETTING', 'Two servers have one RedisSessionStore. Give each its own.');
    }
    this.connection = new Connection(this.Client, this.url, this.clientOptions, this.timeout, host.getLogger());
  }

  async loadSession(id: string): Promise<StoredSession | undefined> {
    const fields = (await this.evaluate(LOAD, [id], [Date.now()])) as string[];
    return fields.length === 0 ? undefined : sessionFrom(fields);
  }

  async createSession(id: string, session: StoredSession): Promise<void> {
    const { creationTime, lastAccessedTime, maxInactiveInterval } = session;
    const facts = Object.entries({ version: VERSION, creationTime, lastAccessedTime, maxInactiveInterval });
    const attributes = [...session.attributes].map(([name, text]) => [ATTRIBUTE_PREFIX + name, text]);
    await this.evaluate(CREATE, [id], [...facts, ...attributes].flat());
  }

  async updateSession(id: string, { attributes, maxInactiveInterval, newId = id }: SessionChanges): Promise<boolean> {
    const removals: string[] = [];
    const writes = maxInactiveInterval === undefined ? [] : ['maxInactiveInterval', maxInactiveInterval];
    for (const [name, text] of attributes) {
      if (text === undefined) removals.push(ATTRIBUTE_PREFIX + name);
      else writes.push(ATTRIBUTE_PREFIX + name, text);
    }
    return (await this.evaluate(UPDATE, [id, newId], [removals.length, ...removals, ...writes])) === 1;
  }

  async deleteSession(id: string): Promise<boolean> {
    return (await this.connected().run((client) => client.del(this.keyPrefix + id))) === 1;
  }

  async claimAttribute(id: string, name: string): Promise<boolean> {
    return (await this.connected().run((client) => client.hdel(this.keyPrefix + id, ATTRIBUTE_PREFIX + name))) === 1;
  }

  /** Disconnects. The sessions stay, for other processes and the next start. */
  override close(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  /** The scripts are short, and sending them whole needs no second try after Redis has restarted. */
  private evaluate(script: string, ids: string[], args: (string | number)[]): Promise<unknown> {
    const keys = ids.map((id) => this.keyPrefix + id);
    return this.connected().run((client) => client.call('eval', [script, keys.length, ...keys, ...args]));
  }

  private connected(): Connection {
    if (this.connection) return this.connection;
    throw new WebMvcError(
      'WEBMVC_REDIS_UNAVAILABLE',
      'The RedisSessionStore is not open. Give it to a running server.',
    );
  }
}

function sessionFrom(fields: string[]): StoredSession {
  const facts = new Map<string, string>();
  const attributes = new Map<string, string>();
  for (let index = 0; index < fields.length; index += 2) {
    const [field, value] = [fields[index]!, fields[index + 1]!];
    if (field.startsWith(ATTRIBUTE_PREFIX)) attributes.set(field.slice(ATTRIBUTE_PREFIX.length), value);
    else facts.set(field, value);
  }
  if (facts.get('version') !== VERSION) {
    throw new WebMvcError(
      'WEBMVC_UNKNOWN_SESSION_VERSION',
      `A session in Redis has the version ${facts.get('version')}. Upgrade webmvc, or choose another keyPrefix.`,
    );
  }
  return {
    creationTime: Number(facts.get('creationTime')),
    lastAccessedTime: Number(facts.get('lastAccessedTime')),
    maxInactiveInterval: Number(facts.get('maxInactiveInterval')),
    attributes,
  };
}

function badSetting(option: string, expected: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_SESSION_SETTING', `The ${option} of RedisSessionStore must be ${expected}.`);
}
