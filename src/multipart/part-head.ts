import { decodeText, decodeTextExactly, isKnownCharset } from '../http/charset';
import { ContentDisposition } from '../http/content-disposition';
import type { PartHeaders } from './split-parts';

/** What the headers of a part say. */
export interface PartHead {
  readonly name: string;
  /** It makes the part a file, even when it is empty. */
  readonly filename: string | undefined;
  readonly contentType: string | undefined;
}

/** `undefined` for a part that is no named field of a form. `charset` serves for names that are not UTF-8. */
export function readPartHead(headers: PartHeaders, charset: string | undefined): PartHead | undefined {
  const bytes = Buffer.from(headers['content-disposition']?.[0] ?? '', 'latin1');
  const text = decodeTextExactly(bytes) ?? decodeLegacy(bytes, charset);
  // Browsers do not escape backslashes, so one escapes only a quote or another backslash.
  const disposition = ContentDisposition.parse(text.replace(/(\\["\\])|\\/g, (_, pair?: string) => pair ?? '\\\\'));
  const name = disposition.getName();
  if (!disposition.isFormData() || !name) return undefined;
  return { name, filename: disposition.getFilename(), contentType: headers['content-type']?.[0]?.trim() || undefined };
}

function decodeLegacy(bytes: Buffer, charset: string | undefined): string {
  const declared = charset !== undefined && isKnownCharset(charset) ? decodeTextExactly(bytes, charset) : undefined;
  return declared ?? decodeText(bytes, 'windows-1252');
}
