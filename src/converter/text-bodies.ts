import { decodeTextExactly, encodeText, isKnownCharset, isUtf8Charset } from '../http/charset';
import { HttpMediaTypeNotSupportedException, HttpMessageNotReadableException } from '../http/exceptions';
import type { HttpInputMessage, HttpOutputMessage } from '../http/messages';

/** The charset that a message declares. One that is not known is a 415. */
export function declaredCharset(input: HttpInputMessage): string | undefined {
  const contentType = input.getHeaders().getContentType();
  const charset = contentType?.getCharset();
  if (charset !== undefined && !isKnownCharset(charset)) throw new HttpMediaTypeNotSupportedException(contentType);
  return charset;
}

/** Bytes that are not of the charset are a 400, since replacing them would lose text. */
export function decodeBody(bytes: Buffer, charset: string | undefined): string {
  const text = decodeTextExactly(bytes, charset);
  if (text !== undefined) return text;
  throw new HttpMessageNotReadableException(
    `The body is not valid ${charset ?? 'UTF-8'}. Name its charset in the Content-Type header.`,
  );
}

/** UTF-8 stays a string, so that it can leave in one write with the headers. */
export function writeText(text: string, charset: string | undefined, output: HttpOutputMessage): void {
  output.write(isUtf8Charset(charset) ? text : encodeText(text, charset));
}
