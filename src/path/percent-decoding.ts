import { MultiValueMap } from '../core/multi-value-map';
import { ErrorResponseException } from '../http/error-response-exception';

/** The 400 for a path that cannot be served. `cause` completes "The request path ...". */
export function badPath(cause: string): ErrorResponseException {
  return new ErrorResponseException(400, `The request path ${cause}.`, { code: 'WEBMVC_MALFORMED_PATH' });
}

/** Decodes once, as UTF-8. A plus sign stays one. */
function percentDecode(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    const malformed = /%(?![\da-f]{2})/i.test(text);
    throw badPath(malformed ? 'has a "%" that two hexadecimal digits do not follow' : 'is not valid UTF-8');
  }
}

/** The decoded text of a raw segment, without its `;` parameters. */
export function decodeSegment(raw: string): string {
  const end = raw.indexOf(';');
  return percentDecode(end < 0 ? raw : raw.slice(0, end));
}

/** The parameters of a raw segment, such as `car;color=red,blue;used`. */
export function decodeParameters(raw: string): MultiValueMap {
  const parameters = new MultiValueMap();
  for (const parameter of raw.split(';').slice(1)) {
    const equals = parameter.indexOf('=');
    const name = percentDecode(equals < 0 ? parameter : parameter.slice(0, equals));
    if (name.trim() === '' || equals === parameter.length - 1) continue;
    const values = equals < 0 ? [''] : parameter.slice(equals + 1).split(',');
    for (const value of values) parameters.add(name, percentDecode(value));
  }
  return parameters;
}
