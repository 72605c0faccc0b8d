import { defineContract } from '../../core/contract';
import type { MaybePromise } from '../../core/maybe-async';
import type { ServletOutputStream } from '../../servlet/response-body';

/** A body that writes itself. The response ends when `writeTo` is done and what it wrote has left. */
export abstract class StreamingResponseBody {
  abstract writeTo(output: ServletOutputStream): MaybePromise<void>;
}
defineContract(StreamingResponseBody, { all: ['writeTo'] });
