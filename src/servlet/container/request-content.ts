import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { Limits } from '../../core/limits';
import type { MaybePromise } from '../../core/maybe-async';
import { MultiValueMap } from '../../core/multi-value-map';
import { isKnownCharset } from '../../http/charset';
import { ErrorResponseException } from '../../http/error-response-exception';
import { HttpStatus } from '../../http/http-status';
import { parseUrlEncoded } from '../../http/url-encoded';
import { hasBody, NO_BYTES, readBody } from './request-body';
import { headerOf } from './request-headers';

const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i;
const CHARSET = /;\s*charset="?([^";\s]+)/i;

/** Lenient, and cheaper than parsing the media type. */
export function charsetOf(contentType: string | undefined): string | undefined {
  return contentType === undefined ? undefined : CHARSET.exec(contentType)?.[1];
}

/** What a request carries: its body, and the parameters from its query and form. Each is read once, when first needed. */
export class RequestContent {
  /** Overrides the charset that the request declares. */
  characterEncoding: string | undefined;
  /** Why a posted form could not be read. Nobody may take its parameters for absent. */
  formError: Error | undefined;
  private body: MaybePromise<Buffer> | undefined;
  private form: Buffer | undefined;
  private parsed: MultiValueMap | undefined;

  constructor(
    private readonly incoming: IncomingMessage,
    private readonly limits: Limits,
  ) {}

  isForm(): boolean {
    return FORM_TYPE.test(headerOf(this.incoming, 'content-type') ?? '');
  }

  bytes(): MaybePromise<Buffer> {
    return (this.body ??= hasBody(this.incoming) ? readBody(this.incoming, this.limits.bodySize) : NO_BYTES);
  }

  /** The body, from memory if it was read before. */
  stream(): Readable {
    const { body } = this;
    if (!body) return this.incoming;
    return Readable.from(replay(body), { objectMode: false });
  }

  /** Reads the body, so that its fields can be parameters without anyone waiting. */
  async loadForm(): Promise<void> {
    try {
      this.form = this.body = await this.bytes();
    } catch (error) {
      throw (this.formError = error as Error);
    } finally {
      this.parsed = undefined;
    }
  }

  assertFormIsReadable(): void {
    if (this.formError) throw this.formError;
  }

  parameters(query: string | undefined, request: { getCharacterEncoding(): string | undefined }): MultiValueMap {
    if (this.parsed) return this.parsed;
    this.assertFormIsReadable();
    const parsed = new MultiValueMap();
    if (query) parseUrlEncoded(query, parsed, undefined, this.limits.parameters);
    if (this.form)
      parseUrlEncoded(this.form, parsed, knownCharset(request.getCharacterEncoding()), this.limits.parameters);
    return (this.parsed = parsed);
  }
}

async function* replay(body: MaybePromise<Buffer>): AsyncGenerator<Buffer> {
  yield await body;
}

function knownCharset(charset: string | undefined): string | undefined {
  if (charset === undefined || isKnownCharset(charset)) return charset;
  throw new ErrorResponseException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, `The form's charset "${charset}" is unknown.`, {
    code: 'WEBMVC_UNKNOWN_CHARSET',
  });
}
