import {
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  Integer,
  ModelAndView,
  PathVariable,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseEntityExceptionHandler,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'webmvc';
import { Item } from './body-controller';

class ShopError extends Error {}
export class OutOfStock extends ShopError {}
class Discontinued extends OutOfStock {}
class Declined extends ShopError {}
export class Expired extends Error {}
class Unlucky extends Error {}
class Negotiated extends Error {}
@ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
class Unpaid extends Error {}
class LongUnpaid extends Unpaid {}

/** Exception resolution: local handlers, advice, annotated errors, problem details. */
@Controller
export class ErrorController {
  @GetMapping('/error/{kind}')
  fail(@PathVariable('kind') kind: string): string {
    switch (kind) {
      case 'shop':
        throw new ShopError('shop');
      case 'stock':
        throw new OutOfStock('stock');
      case 'discontinued':
        throw new Discontinued('discontinued');
      case 'declined':
        throw new Declined('declined');
      case 'wrapped':
        throw new Error('outer', { cause: new OutOfStock('inner') });
      case 'expired':
        throw new Expired();
      case 'unlucky':
        throw new Unlucky();
      case 'negotiated':
        throw new Negotiated();
      case 'unpaid':
        throw new Unpaid();
      case 'long-unpaid':
        throw new LongUnpaid();
      case 'wrapped-unpaid':
        throw new Error('outer', { cause: new Unpaid() });
      case 'status':
        throw new ResponseStatusException(HttpStatus.CONFLICT, 'taken');
      default:
        throw new Error('unexpected');
    }
  }

  @ExceptionHandler(ShopError)
  shop(error: ShopError): ResponseEntity<string> {
    return ResponseEntity.status(400).body(`local shop ${error.message}`);
  }

  @ExceptionHandler(OutOfStock)
  stock(error: OutOfStock): ResponseEntity<string> {
    return ResponseEntity.status(409).body(`local stock ${error.message}`);
  }

  @ExceptionHandler(Unlucky)
  failsItself(): string {
    throw new Error('again');
  }

  @ExceptionHandler({ exception: Negotiated, produces: 'application/json' })
  asJson(): ResponseEntity<object> {
    return ResponseEntity.status(422).body({ as: 'json' });
  }

  @ExceptionHandler({ exception: Negotiated, produces: 'text/html' })
  @ResponseStatus(HttpStatus.UNPROCESSABLE_ENTITY)
  asPage(): string {
    return 'model/negotiated';
  }
}

@ControllerAdvice
export class Advice {
  @ExceptionHandler(Declined)
  declined(): ResponseEntity<string> {
    return ResponseEntity.status(402).body('advice declined');
  }

  @ExceptionHandler(Expired)
  @ResponseStatus(HttpStatus.GONE)
  expired(): ModelAndView {
    return new ModelAndView('model/expired').addObject('by', 'advice');
  }
}

@RestController
@RequestMapping('/problem')
export class Problems {
  @GetMapping('/param')
  param(@RequestParam({ name: 'n', type: Integer }) _n: number): string {
    return 'ok';
  }

  @PostMapping('/body')
  body(@Valid @RequestBody _item: Item): string {
    return 'ok';
  }

  @GetMapping('/status')
  status(): string {
    throw new ResponseStatusException(HttpStatus.CONFLICT, 'taken');
  }

  @GetMapping('/declined')
  declined(): string {
    throw new Declined('x');
  }

  @GetMapping('/own')
  own(): ProblemDetail {
    const problem = ProblemDetail.forStatusAndDetail(HttpStatus.FORBIDDEN, 'no credit');
    problem.setProperty('balance', 30);
    return problem;
  }
}

@RestControllerAdvice({ assignableTypes: Problems })
export class ProblemAdvice extends ResponseEntityExceptionHandler {}
