import { LimitExceededException } from '../../http/exceptions';
import { HttpStatus } from '../../http/http-status';
import { giveUp } from './conclusion';
import type { Exchange } from './exchange';

const LONGEST_SWEEP_INTERVAL = 1000;

/** The requests that wait on a promise. One timer watches them all, which is far cheaper than one each. */
export class PendingExchanges {
  /** With the number of the sweep that came before each. */
  private readonly exchanges = new Map<Exchange, number>();
  private readonly interval: number;
  private sweeps = 0;
  private timer: NodeJS.Timeout | undefined;
  private onEmpty: (() => void) | undefined;

  constructor(private readonly timeout: number) {
    this.interval = Math.min(LONGEST_SWEEP_INTERVAL, timeout / 4);
  }

  add(exchange: Exchange): void {
    this.exchanges.set(exchange, this.sweeps);
    this.timer ??= setInterval(() => this.sweep(), this.interval).unref();
  }

  remove(exchange: Exchange): void {
    if (this.exchanges.size > 0 && this.exchanges.delete(exchange) && this.exchanges.size === 0) this.onEmpty?.();
  }

  all(): Exchange[] {
    return [...this.exchanges.keys()];
  }

  /** Resolves once no request is waiting. */
  emptied(): Promise<void> {
    return this.exchanges.size === 0 ? Promise.resolve() : new Promise((resolve) => (this.onEmpty = resolve));
  }

  private sweep(): void {
    this.sweeps++;
    for (const [exchange, since] of this.exchanges) {
      const isOverdue = (this.sweeps - since - 1) * this.interval >= this.timeout;
      const isStreaming = exchange.outgoing.headersSent && !exchange.outgoing.destroyed;
      if (!isOverdue || isStreaming) continue;
      giveUp(exchange, new LimitExceededException('requestTimeout', this.timeout, HttpStatus.SERVICE_UNAVAILABLE));
      this.remove(exchange);
    }
    if (this.exchanges.size > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
