const KIB = 1024;
const MIB = 1024 * KIB;

/** How much one request may ask of the server. Sizes are in bytes, times in milliseconds. */
export interface Limits {
  /** The request line and all headers together. */
  readonly headerSize: number;
  /** A form, JSON or text body. */
  readonly bodySize: number;
  /** Query and form parameters together. */
  readonly parameters: number;
  /** Arrays and objects inside one another in a JSON body. */
  readonly jsonDepth: number;
  /** Steps in a form field's name: `a.b[0]` has three. */
  readonly bindingDepth: number;
  /** The highest list index in a form field's name. */
  readonly listIndex: number;
  /** Objects and list elements created to bind one form. */
  readonly grownObjects: number;
  /** One uploaded file. */
  readonly uploadFileSize: number;
  /** A whole multipart request. */
  readonly uploadRequestSize: number;
  /** Files in one multipart request. */
  readonly uploadFiles: number;
  /** Entries in an `Accept` header. */
  readonly acceptEntries: number;
  /** Ranges in a `Range` header. */
  readonly ranges: number;
  /** Forwards and includes inside one another. */
  readonly nestedDispatches: number;
  /** Time for a client to send its headers. */
  readonly headersTimeout: number;
  /** Time for a client to send its whole request, and for the application to begin its answer. */
  readonly requestTimeout: number;
  /** Time that an idle connection is kept. Longer than the usual 60 s of a load balancer, so that it closes first. */
  readonly keepAliveTimeout: number;
}

/** What holds where the `limits` option says nothing. */
export const DEFAULT_LIMITS: Limits = Object.freeze({
  headerSize: 16 * KIB,
  bodySize: 2 * MIB,
  parameters: 10_000,
  jsonDepth: 200,
  bindingDepth: 32,
  listIndex: 1000,
  grownObjects: 10_000,
  uploadFileSize: 50 * MIB,
  uploadRequestSize: 100 * MIB,
  uploadFiles: 200,
  acceptEntries: 50,
  ranges: 100,
  nestedDispatches: 20,
  headersTimeout: 60_000,
  requestTimeout: 300_000,
  keepAliveTimeout: 72_000,
});

/** In milliseconds. Node fires a longer timer at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;
