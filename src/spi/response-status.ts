import { defineAnnotation } from '../core/annotation';

/** The attributes of `@ResponseStatus`. */
export interface ResponseStatusAttributes {
  code?: number;
  /** A text or a message code. With one, the answer is the error page for the status. */
  reason?: string;
}

/** The status of a handler's response, or of the response to an error of this class. */
export const ResponseStatus = defineAnnotation<
  ResponseStatusAttributes & { value?: number },
  'class' | 'method',
  number
>('ResponseStatus', { main: 'code' });
