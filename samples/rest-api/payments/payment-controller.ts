import {
  HttpServletRequest,
  HttpStatus,
  PostMapping,
  RequestBody,
  RequestHeader,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  Valid,
} from 'webmvc';
import { Operation } from 'webmvc/openapi';
import { z } from 'zod';
import { OrderStatus } from '../orders/order';
import { OrderBook } from '../orders/order-book';
import { isSigned } from './signature';

const Payment = z.object({
  orderId: z.int().positive(),
  amountInCents: z.int().positive(),
  outcome: z.enum(['succeeded', 'failed']),
});

@RestController
export class PaymentController {
  constructor(private readonly orders: OrderBook) {}

  @PostMapping({ path: '/webhooks/payments', consumes: 'application/json' })
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation({
    summary: 'Report a payment',
    responses: { 403: 'The signature is wrong.', 422: 'The amount is wrong.' },
  })
  async receive(
    @RequestHeader('X-Signature') signature: string,
    @Valid({ schema: Payment }) @RequestBody payment: z.infer<typeof Payment>,
    request: HttpServletRequest,
  ): Promise<void> {
    // The signature is over the bytes as they were sent, which parsing and printing again would not give.
    if (!isSigned(await request.readBytes(), signature)) {
      throw new ResponseStatusException(HttpStatus.FORBIDDEN, 'The signature does not match the body.');
    }
    if (payment.outcome === 'failed') return;
    const { id, totalInCents } = this.orders.get(payment.orderId);
    if (payment.amountInCents !== totalInCents) {
      throw new ResponseStatusException(HttpStatus.UNPROCESSABLE_ENTITY, `Order ${id} costs ${totalInCents} cents.`);
    }
    this.orders.close(id, OrderStatus.Paid);
  }
}
