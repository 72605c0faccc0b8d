import { LimitExceededException } from '../../http/exceptions';
import { isEventStreamType } from '../../http/header-syntax';
import { HttpStatus } from '../../http/http-status';
import { endEarly, giveUp } from './conclusion';
import type { Exchange } from './exchange';

const LONGEST_SWEEP_INTERVAL = 1000;
const WIND_DOWN_INTERVAL = 20;

/** The requests that wait on a promise. One timer watches them all, which is far cheaper than one each. */
export class PendingExchanges {
  /** Each knows its index. A `Map` that is filled and emptied at this rate costs the collector dearly. */
  private readonly exchanges: Exchange[] = [];
  private readonly interval: number;
  private sweeps = 0;
  private timer: NodeJS.Timeout | undefined;
  private windDownTimer: NodeJS.Timeout | undefined;
  private onEmpty: (() => void) | undefined;

  constructor(private readonly timeout: number) {
    this.interval = Math.min(LONGEST_SWEEP_INTERVAL, timeout / 4);
  }

  add(exchange: Exchange): void {
    if (exchange.pendingIndex < 0) exchange.pendingIndex = this.exchanges.push(exchange) - 1;
    exchange.quietSince = this.sweeps;
    this.timer ??= setInterval(() => this.sweep(), this.interval).unref();
  }

  remove(exchange: Exchange): void {
    const index = exchange.pendingIndex;
    if (index < 0) return;
    const last = this.exchanges.pop()!;
    if (last !== exchange) this.exchanges[(last.pendingIndex = index)] = last;
    exchange.pendingIndex = -1;
    if (this.exchanges.length === 0) this.onEmpty?.();
  }

  /** An event stream has no end to wait for, and its client reconnects. A request may yet turn out to be one. */
  windDown(): void {
    for (const exchange of [...this.exchanges]) {
      exchange.endConnection();
      if (isEventStream(exchange)) endEarly(exchange);
    }
    this.windDownTimer ??= setInterval(() => this.windDown(), WIND_DOWN_INTERVAL).unref();
  }

  /** Waits until no request is left, or for `timeout`. Resolves to those that are left, and lets go of them. */
  async close(timeout: number): Promise<Exchange[]> {
    let deadline: NodeJS.Timeout | undefined;
    if (this.exchanges.length > 0)
      await new Promise<void>((resolve) => (deadline = setTimeout((this.onEmpty = resolve), timeout)));
    for (const timer of [deadline, this.timer, this.windDownTimer]) clearTimeout(timer);
    const left = [...this.exchanges];
    for (const exchange of left) this.remove(exchange);
    return left;
  }

  private sweep(): void {
    this.sweeps++;
    for (const exchange of [...this.exchanges]) {
      noticeLostConnection(exchange);
      if (exchange.output.hasAdvanced() || isQuietEventStream(exchange)) exchange.quietSince = this.sweeps;
      else if ((this.sweeps - exchange.quietSince - 1) * this.interval >= this.timeout) this.expire(exchange);
    }
    if (this.exchanges.length > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private expire(exchange: Exchange): void {
    const { complete, readableFlowing, readableDidRead } = exchange.incoming;
    const waitsForClient = !complete && (readableFlowing === true || readableDidRead);
    const status = waitsForClient ? HttpStatus.REQUEST_TIMEOUT : HttpStatus.SERVICE_UNAVAILABLE;
    giveUp(exchange, new LimitExceededException('requestTimeout', this.timeout, status));
    this.remove(exchange);
  }
}

function isEventStream({ output }: Exchange): boolean {
  return isEventStreamType(String(output.headers.get('Content-Type')));
}

/** It may have nothing to say for hours, as long as its client takes what it does say. */
function isQuietEventStream(exchange: Exchange): boolean {
  const { headersSent, destroyed, writableEnded, writableNeedDrain } = exchange.outgoing;
  return headersSent && !destroyed && !writableEnded && !writableNeedDrain && isEventStream(exchange);
}

/** Node tells nothing to a pipelined response whose connection closes before its turn. */
function noticeLostConnection({ incoming, outgoing }: Exchange): void {
  if (outgoing.socket === null && !outgoing.destroyed && incoming.socket.destroyed) outgoing.destroy().emit('close');
}
