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
import { Operation } from 'webmvc/openapi';
import { NewOrder, Order, OrderStatus } from './order';
import { OrderBook } from './order-book';

@RestController
@RequestMapping('/orders')
export class OrderController {
  constructor(private readonly orders: OrderBook) {}

  @GetMapping
  @Operation({ summary: 'List orders', response: [Order] })
  list(
    @RequestParam({ name: 'status', type: OrderStatus, required: false }) status?: OrderStatus,
    @RequestParam({ name: 'since', required: false }) since?: Date,
  ): Order[] {
    return this.orders
      .all()
      .filter((order) => (!status || order.status === status) && (!since || order.placedAt >= since));
  }

  @GetMapping('/{id}')
  @Operation({ summary: 'Show an order', responses: { 404: 'There is no such order.' } })
  show(@PathVariable({ name: 'id', type: Integer }) id: number): Order {
    return this.orders.get(id);
  }

  @PostMapping({ consumes: 'application/json' })
  @Operation({
    summary: 'Place an order',
    responses: { 201: { type: Order, headers: { Location: 'The new order.' } }, 409: 'A product is out of stock.' },
  })
  place(@Valid @RequestBody wanted: NewOrder, uri: UriComponentsBuilder): ResponseEntity<Order> {
    const order = this.orders.place(wanted);
    return ResponseEntity.created(uri.path('/orders/{id}').buildAndExpand(order.id).toUri()).body(order);
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation({ summary: 'Cancel an order', responses: { 404: 'There is no such order.', 409: 'The order is closed.' } })
  cancel(@PathVariable({ name: 'id', type: Integer }) id: number): void {
    this.orders.close(id, OrderStatus.Cancelled);
  }
}
