import { Readable } from 'node:stream';
import { ContentDisposition, GetMapping, RequestMapping, ResponseEntity, RestController, SseEmitter } from 'webmvc';
import { Operation } from 'webmvc/openapi';
import type { Order } from './order';
import { OrderBook } from './order-book';

/** Orders in bulk: all so far as a file, and those to come as events. */
@RestController
@RequestMapping('/orders')
@Operation({ tags: 'Order' })
export class OrderFeedController {
  constructor(private readonly orders: OrderBook) {}

  @GetMapping({ path: '/export', produces: 'text/csv;charset=UTF-8' })
  @Operation({ summary: 'Export all orders', response: String })
  export(): ResponseEntity<Readable> {
    const disposition = ContentDisposition.attachment().filename('Aufträge.csv').build();
    return ResponseEntity.ok()
      .header('Content-Disposition', disposition.toString())
      .body(Readable.from(rowsOf(this.orders.all())));
  }

  @GetMapping({ path: '/events', produces: 'text/event-stream' })
  @Operation('Follow orders as they change')
  events(): SseEmitter {
    const emitter = new SseEmitter();
    const stop = this.orders.listen((order) => void emitter.send(SseEmitter.event().name(order.status).data(order)));
    emitter.onCompletion(stop);
    return emitter;
  }
}

function* rowsOf(orders: readonly Order[]): Generator<string> {
  // The byte-order mark tells a spreadsheet that the file is UTF-8.
  yield '\uFEFFid,email,status,total,placed\r\n';
  for (const { id, email, status, totalInCents, placedAt } of orders) {
    yield `${id},${cell(email)},${status},${(totalInCents / 100).toFixed(2)},${placedAt.toISOString()}\r\n`;
  }
}

/** The apostrophe keeps a spreadsheet from running a customer's text as a formula. */
function cell(text: string): string {
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}
