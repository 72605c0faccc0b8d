import { ErrorResponseException } from '../../http/error-response-exception';
import { describeValue } from '../wording';

/** A value from a request does not convert to its declared type. Answers 400. */
export class TypeMismatchException extends ErrorResponseException {
  /**
   * @param what names the value at the start of a sentence, as in `Parameter 'id'`
   * @param expected follows "must be", as in `a whole number`
   */
  constructor(
    what: string,
    private readonly value: unknown,
    readonly expected: string,
    options?: ErrorOptions,
  ) {
    super(400, `${what} must be ${expected}, not ${describeValue(value)}.`, {
      code: 'WEBMVC_TYPE_MISMATCH',
      cause: options?.cause,
    });
  }

  /** The value that was refused: of a list, the element. */
  getValue(): unknown {
    return this.value;
  }
}
