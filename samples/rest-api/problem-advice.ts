import {
  ExceptionHandler,
  HttpStatus,
  ProblemDetail,
  ResponseEntityExceptionHandler,
  RestControllerAdvice,
} from 'webmvc';
import { OrderClosed } from './orders/order-book';
import { OutOfStock } from './products/catalogue';

/** Gives the shop's own errors a problem type. The base class answers the framework's. */
@RestControllerAdvice
export class ProblemAdvice extends ResponseEntityExceptionHandler {
  @ExceptionHandler
  outOfStock(error: OutOfStock): ProblemDetail {
    const problem = conflict('out-of-stock', 'Out of stock', error);
    problem.setProperty('sku', error.sku);
    problem.setProperty('available', error.available);
    return problem;
  }

  @ExceptionHandler
  orderClosed(error: OrderClosed): ProblemDetail {
    return conflict('order-closed', 'Order closed', error);
  }
}

function conflict(type: string, title: string, error: Error): ProblemDetail {
  const problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, error.message);
  problem.setType(`https://shop.example.org/problems/${type}`);
  problem.setTitle(title);
  return problem;
}
