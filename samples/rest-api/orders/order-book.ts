import { HttpStatus, ResponseStatusException, Service } from 'webmvc';
import { Catalogue } from '../products/catalogue';
import { type NewOrder, type Order, type OrderLine, OrderStatus } from './order';

export class OrderClosed extends Error {
  constructor({ id, status }: Order) {
    super(`Order ${id} is ${status} already.`);
  }
}

type Listener = (order: Order) => void;

@Service
export class OrderBook {
  private readonly orders = new Map<number, Order>();
  private readonly listeners = new Set<Listener>();

  constructor(private readonly catalogue: Catalogue) {}

  count(): number {
    return this.orders.size;
  }

  all(): Order[] {
    return [...this.orders.values()];
  }

  get(id: number): Order {
    const order = this.orders.get(id);
    if (!order) throw new ResponseStatusException(HttpStatus.NOT_FOUND, `There is no order ${id}.`);
    return order;
  }

  place(wanted: NewOrder): Order {
    this.catalogue.take(wanted.lines);
    const priceOf = ({ sku, quantity }: OrderLine): number => this.catalogue.find(sku)!.priceInCents * quantity;
    const totalInCents = wanted.lines.reduce((sum, line) => sum + priceOf(line), 0);
    const id = this.orders.size + 1;
    return this.save({ id, ...wanted, status: OrderStatus.Placed, totalInCents, placedAt: new Date() });
  }

  /** Doing it twice is harmless, since clients and payment providers retry. */
  close(id: number, status: OrderStatus.Paid | OrderStatus.Cancelled): void {
    const order = this.get(id);
    if (order.status === status) return;
    if (order.status !== OrderStatus.Placed) throw new OrderClosed(order);
    if (status === OrderStatus.Cancelled) this.catalogue.putBack(order.lines);
    this.save({ ...order, status });
  }

  /** Returns the function that stops the listening. */
  listen(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private save(order: Order): Order {
    this.orders.set(order.id, order);
    for (const listener of this.listeners) listener(order);
    return order;
  }
}
