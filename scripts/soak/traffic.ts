import { connect } from 'node:net';
import { Pool } from 'undici';
import type { Random } from '../fuzz/random';
import { loadCases, type Recording, sendRaw, toWire } from '../fuzz/recordings';
import { spoil } from '../fuzz/requests';

const CLIENTS = 32;
const LONG_PATHS = ['/ctx/long/file', '/ctx/long/emitter', '/ctx/long/iterable'];

/** Mostly the showcase's recorded cases, with some requests that are broken and some that are abandoned. */
export class Traffic {
  readonly counts = { ordinary: 0, broken: 0, abandoned: 0 };
  /** The requests that went unanswered, and the ordinary ones that got a 5xx that their recording does not have. */
  readonly failures: string[] = [];
  /** Those for patterns are batches of calls to a matcher, rather than requests that a site would get. */
  private readonly cases = loadCases().filter(([first]) => !first!.path.includes('/patterns/'));
  /** Without those whose handlers keep what they are sent, until a later step collects it or for ever. */
  private readonly requests = this.cases.flat().filter(({ path }) => !/\/chain\/|\/note/.test(path));
  private readonly withBody = this.requests.filter(({ body }) => body !== '');

  constructor(
    private readonly port: number,
    private readonly random: Random,
  ) {}

  get total(): number {
    return this.counts.ordinary + this.counts.broken + this.counts.abandoned;
  }

  /** Sends until the total is reached or something fails, and then closes its connections. */
  async runTo(total: number, brokenPercent = 4): Promise<void> {
    const pool = new Pool(`http://127.0.0.1:${this.port}`, { headersTimeout: 20_000, bodyTimeout: 20_000 });
    const client = async (): Promise<void> => {
      while (this.total < total && this.failures.length === 0) {
        const kind = this.random.below(100);
        const sent =
          kind < brokenPercent ? this.broken() : kind < brokenPercent + 4 ? this.abandoned() : this.ordinary(pool);
        await sent.catch((error: unknown) => this.failures.push(String(error)));
      }
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    await pool.destroy();
  }

  private async ordinary(pool: Pool): Promise<void> {
    let cookie: string | undefined;
    for (const { method, path, headers, body, status } of this.random.pick(this.cases)) {
      this.counts.ordinary++;
      const bytes = body ? Buffer.from(body, 'latin1') : undefined;
      const reply = await pool.request({ method, path, headers: { cookie, ...headers }, body: bytes });
      await reply.body.arrayBuffer();
      cookie = [reply.headers['set-cookie']].flat()[0]?.split(';')[0] ?? cookie;
      if (reply.statusCode >= 500 && status < 500) throw new Error(`${method} ${path} got ${reply.statusCode}`);
    }
  }

  private async broken(): Promise<void> {
    this.counts.broken++;
    await sendRaw(this.port, toWire(spoil(this.random.pick(this.requests), this.random)));
  }

  /** Leaves in the middle of the request, just after it, or in the middle of the response. */
  private abandoned(): Promise<void> {
    const { random } = this;
    this.counts.abandoned++;
    const moment = random.pick(['sending', 'waiting', 'reading'] as const);
    const long: Recording = { method: 'GET', path: random.pick(LONG_PATHS), headers: {}, body: '', status: 200 };
    const request = { sending: random.pick(this.withBody), waiting: random.pick(this.requests), reading: long }[moment];
    const text = toWire(request);
    const sent = moment === 'sending' ? text.slice(0, -1 - random.below(request.body.length + 20)) : text;
    return new Promise((resolve) => {
      const socket = connect(this.port, '127.0.0.1').setTimeout(20_000, () => socket.destroy());
      const leave = (): void => void (socket.destroyed || socket.resetAndDestroy());
      socket.on('error', () => {}).on('close', () => resolve());
      if (moment === 'reading') socket.once('data', leave).write(sent, 'latin1');
      else socket.write(sent, 'latin1', () => setTimeout(leave, random.below(20)));
    });
  }
}
