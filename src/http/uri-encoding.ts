/** Every byte as `%XX`. */
export function percentEncode(bytes: Buffer): string {
  return bytes.toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** Percent-encodes, as UTF-8, whatever the pattern matches. */
function encoder(illegal: RegExp): (text: string) => string {
  return (text) => text.replace(illegal, (run) => percentEncode(Buffer.from(run)));
}

/** Leaves only letters, digits and `-._~`, so the result is plain data in any part of a URI. */
export const encodeUriVariable = encoder(/[^\w.~-]+/g);

/** One segment of a path: `/` is encoded, and so is `;`, which would start matrix variables. */
export const encodePathSegment = encoder(/[^\w.~!$&'()*+,=:@-]+/g);

/** A whole path: `/` and `;` stay. */
export const encodePath = encoder(/[^\w.~!$&'()*+,;=:@/-]+/g);

/** A name or value in a query. `+` is encoded, since servers read it as a space. */
export const encodeQueryParam = encoder(/[^\w.~!$'()*,;:@/?-]+/g);

/** A fragment. */
export const encodeFragment = encoder(/[^\w.~!$&'()*+,;=:@/?-]+/g);

/** For text that is a URI already: its delimiters and escapes stay, and only what no URI may have is encoded. */
export const encodeIllegalCharacters = encoder(/[^\w.~!$&'()*+,;=:@/?#[\]%-]+|%(?![\da-f]{2})/gi);

/** A host name or a bracketed IPv6 address. */
export const encodeHost = encoder(/[^\w.~:[\]-]+/g);

/** A decoded path as it is written in a URL. */
export function toUrlPath(path: string): string {
  return path.split('/').map(encodePathSegment).join('/');
}
