import {
  DeleteMapping,
  GetMapping,
  HttpStatus,
  Integer,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  RestController,
  UriComponentsBuilder,
  Valid,
} from 'webmvc';
import { NewOrder, type Order, OrderStatus } from './order';
import { OrderBook } from './order-book';

@RestController
@RequestMapping('/orders')
export class OrderController {
  constructor(private readonly orders: OrderBook) {}

  @GetMapping
  list(
    @RequestParam({ name: 'status', type: OrderStatus, required: false }) status?: OrderStatus,
    @RequestParam({ name: 'since', required: false }) since?: Date,
  ): Order[] {
    return this.orders
      .all()
      .filter((order) => (!status || order.status === status) && (!since || order.placedAt >= since));
  }

  @GetMapping('/{id}')
  show(@PathVariable({ name: 'id', type: Integer }) id: number): Order {
    return this.orders.get(id);
  }

  @PostMapping({ consumes: 'application/json' })
  place(@Valid @RequestBody wanted: NewOrder, uri: UriComponentsBuilder): ResponseEntity<Order> {
    const order = this.orders.place(wanted);
    return ResponseEntity.created(uri.path('/orders/{id}').buildAndExpand(order.id).toUri()).body(order);
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(HttpStatus.NO_CONTENT)
  cancel(@PathVariable({ name: 'id', type: Integer }) id: number): void {
    this.orders.close(id, OrderStatus.Cancelled);
  }
}
